//! A second interpolated colour that is added after texturing, beside the form that has only one.
//!
//! Compare `single.vert` with `separate.vert`. The texturing is that of `shading-steps`.

mod art;

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::props,
    stages::studio::Studio,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::lacquer;
use vkfx_framework::prelude::*;

choices! {
    enum Source { Specular = "specular", Vertex = "vertex" }
}

params! {
    struct Params {
        /// The secondary colour: the highlight, or a colour stored with each vertex.
        source: Source = Source::Specular, key('s');
        /// The Blinn-Phong exponent.
        shininess: f32 = 70.0, range(4.0, 128.0), when("source", "specular");
        /// How fast the vases turn.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        shininess: f32,
        use_stored: u32,
    }
}

/// The secondary colours have a buffer of their own, so the mesh's layout stays as it is.
const SECONDARY: VertexBinding = VertexBinding {
    stride: size_of::<Vec3>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(5, vk::Format::R32G32B32_SFLOAT, 0)],
};

const SINGLE: [&str; 2] = ["single.vert", "single.frag"];
const SEPARATE: [&str; 2] = ["separate.vert", "separate.frag"];

pub struct SecondaryColor {
    pass: ForwardPass,
    transforms: Transforms,
    studio: Studio,
    mesh: MeshBuffers,
    secondary: Buffer,
    texture_set: DescriptorSet,
    forms: [(&'static str, Pipeline, Vec3); 2],
    paint: Paint,
}

impl Demo for SecondaryColor {
    const INFO: Info = Info {
        id: "secondary-color",
        title: "Secondary colour",
        summary: "A colour added after texturing keeps its highlight on black lacquer; one colour alone loses it.",
        classic: &["Secondary Color", "Separate Specular"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "texture"],
        camera: Camera::orbit(0.0, 12.0, 5.2)
            .fov(26.0)
            .target(0.0, -0.04, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let paint = Paint::new(setup, SEPARATE)?;
        let mesh = paint.mesh(|| props::vase(88).tiled(vec2(4.0, 4.0)));
        let rainbow = |vertex: &Vertex| {
            vec3(0.0, 2.1, 4.2).map(|phase| 0.18 + 0.18 * (4.0 * vertex.position.y + phase).cos())
        };
        let colors: Vec<Vec3> = mesh.vertices.iter().map(rainbow).collect();
        let secondary =
            gpu.upload_buffer("secondary colors", BufferUsage::VERTEX_BUFFER, &colors)?;

        let texture = subject::texture(setup, "texture", lacquer::blossoms)?;
        let sampler = gpu.create_sampler(
            "texture",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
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

        let apart = Vec3::X * (mesh.bounds().max.x + 0.28);
        let form = |name, shaders, place| -> Result<_> {
            let desc = GraphicsPipelineDesc {
                shaders: &paint.other_shaders::<2>(setup, shaders)?,
                set_layouts: &paint.after(&[&transforms.set, &texture_set]),
                push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING, SECONDARY],
                cull_mode: subject::cull_mode(setup),
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            Ok((name, gpu.create_graphics_pipeline(name, &desc)?, place))
        };
        let forms = [
            form("single", SINGLE, -apart)?,
            form("separate", SEPARATE, apart)?,
        ];
        let studio = Studio::with_copies(
            setup,
            &pass.render_pass,
            0,
            &mesh,
            &[-apart, apart],
            mesh.bounds().min.y,
        )?
        .tinted(vec3(2.6, 1.75, 1.05));
        Ok(Self {
            mesh: gpu.upload_mesh("subject", &mesh)?,
            pass,
            transforms,
            studio,
            secondary,
            texture_set,
            forms,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let push = Push {
            shininess: params.shininess,
            use_stored: (params.source == Source::Vertex).into(),
        };
        self.pass.begin(cmd, "scene");
        for (name, pipeline, place) in &self.forms {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                let model = Mat4::from_translation(*place) * Mat4::from_rotation_y(0.4 * time);
                self.transforms.bind(frame, pipeline, &frame.view, model);
                cmd.bind_descriptor_set(pipeline, 1, &self.texture_set, &[]);
                cmd.push_constants(pipeline, &push);
                cmd.bind_vertex_buffer(1, &self.secondary, 0);
                self.paint.draw(cmd, pipeline, &self.mesh);
            });
        }
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
