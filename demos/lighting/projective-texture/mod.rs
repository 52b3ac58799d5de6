//! A slide projector: its own view and projection make the texture coordinates of whatever it
//! shines on.
//!
//! The division by q is that of `homogeneous-texcoords`. The furniture is in `art/scenery.rs`.

mod art;

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::{props, slides},
    stages::solids::Solids,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::scenery;
use vkfx_framework::{
    glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4},
    prelude::*,
};

params! {
    struct Params {
        /// The projector's field of view, in degrees.
        angle: f32 = 40.0, range(10.0, 90.0), key('a');
        /// How bright its lamp is.
        strength: f32 = 4.5, range(0.1, 8.0);
        /// Keeps the picture from also appearing, upside down, behind the projector.
        suppress_reverse: bool = true, key('r'), rebuild();
        /// Draws the edges of the beam.
        frustum: bool = true, key('f');
        /// How fast the projector sweeps.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        world_to_slide: Mat4,
        lens: Vec3,
        strength: f32,
    }
}

block! {
    struct FrustumPush {
        slide_to_clip: Mat4,
    }
}

const LENS: Vec3 = vec3(-2.1, 1.3, 1.5);

pub struct ProjectiveTexture {
    pass: ForwardPass,
    transforms: Transforms,
    solids: Solids,
    room: MeshBuffers,
    projector: MeshBuffers,
    stand: MeshBuffers,
    slide_set: DescriptorSet,
    slide_aspect: f32,
    pipeline: Pipeline,
    lines: Pipeline,
    paint: Paint,
}

impl Demo for ProjectiveTexture {
    const INFO: Info = Info {
        id: "projective-texture",
        title: "Projective texture",
        summary: "A sweeping projector throws a rose window over a vase and the walls, and nothing behind itself.",
        classic: &["Simple Projective Texture Mapping"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "slide"],
        camera: Camera::orbit(-19.0, 11.0, 5.9).target(-0.6, 1.25, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["project.vert", "project.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let slide = subject::texture(setup, "slide", || slides::rose_window(512))?;
        // A black border is what ends the beam at the slide's edges.
        let sampler = SamplerDesc {
            border_color: vk::BorderColor::FLOAT_OPAQUE_BLACK,
            ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_BORDER)
        };
        let sampler = gpu.create_sampler("slide", sampler)?;
        let slide_set = gpu.create_descriptor_set(
            "slide",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &slide,
                &sampler,
            )],
        )?;

        let lit = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[params.suppress_reverse.into()],
            set_layouts: &paint.after(&[&transforms.set, &slide_set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let lines = GraphicsPipelineDesc {
            shaders: &setup.shaders(["frustum.vert", "kit/shaded.frag"])?,
            push_constants: Some((Stages::VERTEX, FrustumPush::LAYOUT)),
            topology: vk::PrimitiveTopology::LINE_LIST,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let statue = paint.mesh(|| props::vase(56).transformed(Mat4::from_scale(Vec3::splat(0.9))));
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline(
                if params.suppress_reverse {
                    "forwards"
                } else {
                    "both ways"
                },
                &lit,
            )?,
            lines: gpu.create_graphics_pipeline("frustum", &lines)?,
            solids: Solids::new(setup, &pass.render_pass)?,
            room: gpu.upload_mesh("room", &scenery::room(statue))?,
            projector: gpu.upload_mesh("projector", &scenery::projector())?,
            stand: gpu.upload_mesh("stand", &scenery::tripod(LENS))?,
            slide_aspect: slide.extent().width as f32 / slide.extent().height as f32,
            pass,
            transforms,
            slide_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let aim = vec3(
            0.2 + 0.55 * (0.5 * time).sin(),
            1.25 + 0.15 * (0.8 * time).sin(),
            -1.4,
        );
        let view = look_at_mat4(LENS, aim, Vec3::Y);
        let projection = perspective(params.angle.to_radians(), self.slide_aspect, 0.3, 6.0);
        // Clip space runs from −1 to 1, and a texture from 0 to 1.
        let bias =
            Mat4::from_translation(vec3(0.5, 0.5, 0.0)) * Mat4::from_scale(vec3(0.5, 0.5, 1.0));
        let world_to_slide = bias * projection * view;

        self.pass.begin(cmd, "scene");
        cmd.scope("projector", || {
            self.solids.draw(
                frame,
                &frame.view,
                &self.projector,
                view.inverse(),
                Vec3::splat(0.6),
            );
            self.solids.draw(
                frame,
                &frame.view,
                &self.stand,
                Mat4::IDENTITY,
                Vec3::splat(0.6),
            );
        });
        cmd.scope("room", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.slide_set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    world_to_slide,
                    lens: LENS,
                    strength: params.strength,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &self.room);
        });
        if params.frustum {
            cmd.bind_pipeline(&self.lines);
            cmd.push_constants(
                &self.lines,
                &FrustumPush {
                    slide_to_clip: frame.view.view_projection * world_to_slide.inverse(),
                },
            );
            cmd.draw(0..24, 0..1);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
