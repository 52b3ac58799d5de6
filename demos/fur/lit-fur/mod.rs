//! Shells whose slices are normal maps, so that a moving lamp lights one side of every hair.
//!
//! The vertex shader takes the lamp into tangent space, as in `dot3-bump`. Read `shell-fur` first.

use crate::kit::{
    inputs::{paint::Paint, subject},
    modelling::noise::{gradient_3d, smoothstep},
    models::strands::{Hair, Slices},
    stages::{glows::Glows, studio::Studio},
    vulkan::{forward_pass::ForwardPass, strand_array, transforms::Transforms},
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { Strands = "strand-normals", Surface = "surface-normal" }
}

params! {
    struct Params {
        /// Lights each hair by its own normal, or all by the normal of the skin.
        method: Method = Method::Strands, key('m');
        /// How many copies of the mesh stand for the fur.
        shells: u32 = 24, range(1, 64), key('n');
        /// From the skin to the outermost shell.
        length: f32 = 0.15, range(0.0, 0.3), key('l');
        /// How often the tile of hairs repeats.
        density: f32 = 1.0, range(0.25, 4.0), key('d');
        /// How fast the lamp circles.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        lamp: Vec3,
        shells: f32,
        fur_length: f32,
        density: f32,
        roundness: f32,
    }
}

pub struct LitFur {
    pass: ForwardPass,
    studio: Studio,
    glows: Glows,
    transforms: Transforms,
    mesh: MeshBuffers,
    set: DescriptorSet,
    skin: Pipeline,
    shells: Pipeline,
    paint: Paint,
}

impl Demo for LitFur {
    const INFO: Info = Info {
        id: "lit-fur",
        title: "Per-pixel lit fur",
        summary: "Blended shells whose layers are normal maps, lit in tangent space by a moving lamp.",
        classic: &["Fur Effect with Dynamic Per Pixel Lighting"],
        inputs: &[Input::Model],
        targets: &["strands", "depth"],
        camera: Camera::orbit(0.0, 8.0, 3.6),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let paint = Paint::new(setup, ["shell.vert", "shell.frag"])?;
        // A hair's normal points away from its axis. Tangent space has y up the image, against v.
        static HAIRS: Cached<Slices> = Cached::new(|| {
            let normal =
                |hair: &Hair, _, within: Vec2| (within * vec2(0.5, -0.5) + 0.5).extend(hair.shade);
            Slices::of(&Hair::coat(10, 9, 0.016), Hair::section, normal)
        });
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let mesh = paint.mesh_with_tangents(striped_ring);
        let transforms = Transforms::new(setup)?;
        let strands = strand_array::upload(gpu, &HAIRS.get())?;
        // Many shells overlap in each pixel, which hides the step from one level to the next.
        let sampler = SamplerDesc {
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,

            ..SamplerDesc::linear(vk::SamplerAddressMode::REPEAT)
        };
        let sampler = gpu.create_sampler("strands", sampler)?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &strands, &sampler);
        let set = gpu.create_descriptor_set("hairs", &[binding])?;
        let skin = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[true.into()],
            set_layouts: &paint.after(&[&transforms.set, &set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let shells = GraphicsPipelineDesc {
            specialization: &[false.into()],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            // Shells come from the innermost out, with their colour multiplied by coverage.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..skin
        };
        let floor = mesh.bounds().min.y - 0.12;
        Ok(Self {
            skin: gpu.create_graphics_pipeline("skin", &skin)?,
            shells: gpu.create_graphics_pipeline("shells", &shells)?,
            studio: Studio::with_copies(setup, &pass.render_pass, 0, &mesh, &[Vec3::ZERO], floor)?
                .tinted(vec3(0.5, 0.5, 0.7)),
            glows: Glows::new(setup, &pass.render_pass)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            pass,
            transforms,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let angle = 0.7 * frame.time * params.speed;
        let push = Push {
            lamp: vec3(1.05 * angle.cos(), 0.6 * angle.sin(), 1.2),
            shells: params.shells as f32,
            fur_length: params.length,
            density: params.density,
            roundness: f32::from(params.method == Method::Strands),
        };
        let draw = |pipeline: &Pipeline, instances| {
            cmd.bind_pipeline(pipeline);
            self.transforms
                .bind(frame, pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(pipeline, 1, &self.set, &[]);
            cmd.push_constants(pipeline, &push);
            self.paint
                .draw_instances(cmd, pipeline, &self.mesh, instances);
        };
        self.pass.begin(cmd, "scene");
        cmd.scope("skin", || draw(&self.skin, 0..1));
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.scope("shells", || draw(&self.shells, 1..params.shells + 1));
        self.glows
            .draw(frame, 0.2, [(push.lamp, vec3(1.0, 0.85, 0.6))]);
        cmd.end_render_pass();
        Ok(())
    }
}

/// A ring on its edge, in a tiger's coat.
fn striped_ring() -> Mesh {
    let mut ring = shapes::surface(96, 20, |uv| {
        let around = Vec2::from_angle(uv.x * TAU);
        let across = Vec2::from_angle(-uv.y * TAU);
        let radius = 0.68 + 0.25 * across.x;
        vec3(around.y * radius, 0.25 * across.y, around.x * radius)
    });
    for vertex in &mut ring.vertices {
        let wave = (vertex.uv.x * TAU * 12.0 + 2.2 * gradient_3d(vertex.position * 3.5)).sin();
        let coat = hex(0xfff0dc).lerp(
            hex(0xff9a2e),
            smoothstep(0.5, 0.72, vertex.position.xz().length()),
        );
        vertex.color = coat
            .lerp(hex(0x3a2620), smoothstep(0.3, 0.65, wave))
            .extend(1.0);
    }
    ring.tiled(vec2(5.0, 2.0))
        .transformed(Mat4::from_rotation_y(0.35) * Mat4::from_rotation_x(1.05))
}
