//! A square picture on a flat trapezoid: with (s, t) it kinks along the diagonal, with (s, t, r, q)
//! it does not.
//!
//! There is no vertex buffer: `trapezoid.glsl` makes the corners. `projective-texture` divides by q
//! likewise.

use crate::kit::{
    inputs::subject,
    models::slides,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The width of the top edge, as a share of the bottom one.
        taper: f32 = 0.4, range(0.15, 1.0), key('t');
        /// Draws the edge that the two triangles share.
        diagonal: bool = true, key('d');
        /// How fast the top edge widens and narrows.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        top_width: f32,
        show_diagonal: u32,
    }
}

pub struct HomogeneousTexcoords {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    texture_set: DescriptorSet,
    forms: [(&'static str, Pipeline, f32); 2],
}

impl Demo for HomogeneousTexcoords {
    const INFO: Info = Info {
        id: "homogeneous-texcoords",
        title: "Homogeneous texture coordinates",
        summary: "Two triangles kink a picture on a trapezoid, until its coordinates get a fourth component.",
        classic: &["Homogeneous Texture Coordinates"],
        inputs: &[Input::Texture],
        targets: &["color", "texture"],
        camera: Camera::orbit(0.0, 0.0, 4.15),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let texture = subject::texture(setup, "texture", || slides::test_card(1024))?;
        let sampler = gpu.create_sampler(
            "texture",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let texture_set = gpu.create_descriptor_set(
            "texture",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &texture,
                &sampler,
            )],
        )?;
        let form = |name, shaders, x| -> Result<_> {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders::<2>(shaders)?,
                set_layouts: &[&transforms.set, &texture_set],
                push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
                topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            Ok((name, gpu.create_graphics_pipeline(name, &desc)?, x))
        };
        let forms = [
            form("affine", ["affine.vert", "affine.frag"], -1.1)?,
            form("homogeneous", ["homogeneous.vert", "homogeneous.frag"], 1.1)?,
        ];
        let backdrop = Backdrop::new(
            setup,
            &pass.render_pass,
            vec3(0.07, 0.05, 0.13),
            vec3(0.006, 0.005, 0.016),
        )?;
        Ok(Self {
            pass,
            transforms,
            backdrop,
            texture_set,
            forms,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let push = Push {
            top_width: params.taper * (1.0 + 0.45 * (1.2 * time).sin() * (0.6 * time - 1.2).sin()),
            show_diagonal: params.diagonal.into(),
        };
        self.pass.begin(cmd, "scene");
        for (name, pipeline, x) in &self.forms {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                self.transforms.bind(
                    frame,
                    pipeline,
                    &frame.view,
                    Mat4::from_translation(Vec3::X * *x),
                );
                cmd.bind_descriptor_set(pipeline, 1, &self.texture_set, &[]);
                cmd.push_constants(pipeline, &push);
                cmd.draw(0..4, 0..1);
            });
        }
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
