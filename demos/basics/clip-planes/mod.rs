//! Moving planes cut nested shells open. Each vertex finds its distance to each plane, and what
//! interpolates to below zero is discarded, or clipped away by the hardware.
//!
//! `cull-fragment` does the same with distances to points.

use crate::kit::{
    inputs::paint::Paint,
    stages::{backdrop::Backdrop, solids::Solids},
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { Discard = "discard", ClipDistance = "clip-distance" }
}

params! {
    struct Params {
        /// Discard fragments, or clip triangles; a device without `shaderClipDistance` always
        /// discards.
        method: Method = Method::Discard, key('m'), rebuild();
        /// How many planes cut.
        count: u32 = 2, range(1, 4), key('c');
        /// Draws a hoop in each plane.
        hoops: bool = true, key('o');
        /// How fast the planes move.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        planes: [Vec4; 4],
    }
}

/// At rest: the normal, towards the side that is kept, and the distance of the origin from the
/// plane.
const PLANES: [Vec4; 4] = [
    vec4(0.6, 0.0, -0.8, 0.55),
    vec4(-0.6, -0.8, 0.0, 0.6),
    vec4(0.0, 1.0, 0.0, 0.6),
    vec4(-0.96, 0.28, 0.0, 0.65),
];
/// As in `section.glsl`.
const COLORS: [Vec3; 4] = [
    vec3(0.05, 0.8, 1.0),
    vec3(1.0, 0.55, 0.05),
    vec3(0.3, 1.0, 0.2),
    vec3(1.0, 0.2, 0.7),
];

pub struct ClipPlanes {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    solids: Solids,
    mesh: MeshBuffers,
    hoop: MeshBuffers,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for ClipPlanes {
    const INFO: Info = Info {
        id: "clip-planes",
        title: "Clip planes",
        summary: "Up to four moving planes cut nested shells open, by discarding fragments or with clip distances.",
        classic: &["Clip-Planes with Texkill", "Cull Fragment Simple"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        features: &["shaderClipDistance"],
        camera: Camera::orbit(0.0, 24.0, 4.0),
        preview_time: 4.3,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let wants_clipping = params.method == Method::ClipDistance;
        let clips = wants_clipping && gpu.has("shaderClipDistance");
        if wants_clipping && !clips {
            setup.note("no shaderClipDistance, so the fragment shader discards");
        }
        let shaders = if clips {
            ["clip.vert", "clip.frag"]
        } else {
            ["discard.vert", "discard.frag"]
        };
        let paint = Paint::new(setup, shaders)?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            // A cut shows the inside, which is made of back faces.
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let hoop = shapes::lathe(96, 6, |v| Vec2::X + Vec2::from_angle(PI - v * TAU) * 0.006);
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("clipped", &desc)?,
            mesh: gpu.upload_mesh("subject", &paint.mesh(nested_shells))?,
            hoop: gpu.upload_mesh("hoop", &hoop)?,
            solids: Solids::new(setup, &pass.render_pass)?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.02, 0.06, 0.11),
                vec3(0.002, 0.005, 0.014),
            )?,
            pass,
            transforms,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let count = params.count as usize;
        let planes: [Vec4; 4] = std::array::from_fn(|index| {
            let swing = |rate: f32| ((rate + 0.17 * index as f32) * time).sin();
            let normal = Quat::from_rotation_y(0.2 * swing(0.4)) * PLANES[index].xyz();
            // Everything is in front of an unused plane.
            if index < count {
                normal.extend(PLANES[index].w - 0.14 * swing(0.8))
            } else {
                Vec4::W
            }
        });

        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.push_constants(&self.pipeline, &Push { planes });
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        for (plane, color) in planes
            .iter()
            .zip(COLORS)
            .take(if params.hoops { count } else { 0 })
        {
            // Where the plane meets the sphere around the subject.
            let radius = (1.3 - plane.w * plane.w).sqrt();
            let turn = Quat::from_rotation_arc(Vec3::Y, plane.xyz());
            let model = Mat4::from_scale_rotation_translation(
                Vec3::splat(radius),
                turn,
                -plane.xyz() * plane.w,
            );
            self.solids
                .draw(frame, &frame.view, &self.hoop, model, color * 2.0);
        }
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}

/// Globes, one within another.
fn nested_shells() -> Mesh {
    let shells = [
        (1.0, 0x1f5fc8),
        (0.88, 0xf2ead8),
        (0.76, 0xd8342a),
        (0.64, 0xf0b23c),
        (0.52, 0x1aa680),
        (0.32, 0xf2ead8),
    ];
    shells
        .into_iter()
        .map(|(radius, color)| shapes::sphere(radius, 48).colored(hex(color).extend(1.0)))
        .collect()
}
