//! A satin sheen from a texture with a bright diagonal, indexed by H·N and L·N at each vertex.
//!
//! `rainbow` makes its coordinates from the same vectors; `minnaert` reads a table per pixel.

use crate::kit::{
    inputs::{paint::Paint, subject},
    modelling::noise::hash,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How narrow the bright diagonal is.
        shininess: f32 = 130.0, range(4.0, 300.0), key('s'), rebuild();
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

pub struct Anisotropic {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    mesh: MeshBuffers,
    table_set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for Anisotropic {
    const INFO: Info = Info {
        id: "anisotropic",
        title: "Anisotropic lighting",
        summary: "H·N and L·N index a texture with a bright diagonal, which draws highlights out into satin bands.",
        classic: &["Anisotropic Rendering"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "table"],
        camera: Camera::orbit(0.0, 0.0, 3.6).target(0.0, 0.0, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["cosines.vert", "table.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let table = subject::texture(setup, "table", || bright_diagonal(params.shininess))?;
        // The table's mips would blur the band wherever the surface curves fast.
        let sampler = gpu.create_sampler(
            "table",
            SamplerDesc {
                max_lod: 0.0,
                ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE)
            },
        )?;
        let table_set = gpu.create_descriptor_set(
            "table",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &table,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &table_set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("anisotropic", &desc)?,
            mesh: gpu.upload_mesh("subject", &paint.mesh(brushed_knot))?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.2, 0.12, 0.065),
                vec3(0.015, 0.008, 0.006),
            )?,
            pass,
            transforms,
            table_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let model =
            Mat4::from_rotation_y(0.6 * (0.5 * time).sin()) * Mat4::from_rotation_z(0.2 * time);
        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.table_set, &[]);
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}

/// Blued steel, over H·N across and L·N down, each from −1 to 1.
fn bright_diagonal(shininess: f32) -> Texture {
    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 256, |uv| {
        let cosines = uv * 2.0 - 1.0;
        let apart = (cosines.x.acos() - cosines.y.acos()).cos().max(0.0);
        let light = (0.5 + 0.5 * cosines.y).powi(3);
        let sheen = vec3(0.1, 0.6, 1.0) * apart.powf(shininess / 3.0)
            + vec3(2.0, 1.8, 1.4) * apart.powf(shininess * 3.0);
        (vec3(0.015, 0.04, 0.16) * (0.08 + light) + sheen * light).extend(1.0)
    })
}

/// A knot with streaks along its length.
fn brushed_knot() -> Mesh {
    let path = |t: f32| {
        let around = Vec2::from_angle(t * TAU * 2.0);
        let through = Vec2::from_angle(t * TAU * 5.0);
        (around * (0.58 + 0.27 * through.x)).extend(0.24 * through.y)
    };
    let mut knot = shapes::sweep(220, 56, Vec3::Z, path, |_, angle| {
        Vec2::from_angle(angle) * 0.145
    });
    for vertex in &mut knot.vertices {
        vertex.color =
            Vec3::splat(0.6 + 0.4 * hash((vertex.uv.y * 56.0).round() as i32 % 56, 0, 0).x)
                .extend(1.0);
    }
    knot
}
