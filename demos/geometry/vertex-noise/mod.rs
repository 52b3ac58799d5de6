//! Perlin's gradient noise in a vertex shader, from a table in a uniform buffer. No texture is
//! read.

use crate::kit::{
    stages::studio::Studio,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Cells of the first octave in a unit of length.
        frequency: f32 = 1.25, range(0.2, 5.0), key('f');
        /// The height of a noise value of 1.
        amplitude: f32 = 0.3, range(0.0, 0.45), key('a');
        /// How many ever finer copies are added.
        octaves: u32 = 4, range(1, 6), key('o');
        /// How fast the patch moves through the noise's third dimension.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    /// A unit gradient in xyz, and the permutation in w.
    struct Table {
        entries: [Vec4; 256],
    }
}

block! {
    struct Push {
        frequency: f32,
        amplitude: f32,
        octaves: u32,
        slice: f32,
    }
}

const SIDE: f32 = 2.4;
const DEPTH: f32 = 0.55;

pub struct VertexNoise {
    pass: ForwardPass,
    transforms: Transforms,
    table: DescriptorSet,
    pipeline: Pipeline,
    mesh: MeshBuffers,
    studio: Studio,
}

impl Demo for VertexNoise {
    const INFO: Info = Info {
        id: "vertex-noise",
        title: "Noise in the vertex shader",
        summary: "Gradient noise from a permutation table in a uniform buffer displaces and colours a flat patch.",
        classic: &["Perlin Noise Generation"],
        targets: &["depth"],
        camera: Camera::orbit(32.0, 29.0, 4.35).target(0.0, -0.45, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let mut random = Random::new(1985);
        let mut permutation: Vec<u8> = (0..=255).collect();
        random.shuffle(&mut permutation);
        let entries: Vec<Vec4> = permutation
            .iter()
            .map(|&next| random.direction().extend(next.into()))
            .collect();
        let table = gpu.upload_buffer("noise table", BufferUsage::UNIFORM_BUFFER, &entries)?;
        let table = gpu.create_descriptor_set(
            "noise",
            &[Binding::uniform_buffer::<Table>(0, Stages::VERTEX, &table)],
        )?;

        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["displace.vert", "relief.frag"])?,
            set_layouts: &[&transforms.set, &table],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let outline = shapes::cuboid(vec3(SIDE, 2.0 * DEPTH, SIDE), 1);
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("noise", &desc)?,
            mesh: gpu.upload_mesh("patch", &patch())?,
            studio: Studio::new(setup, &pass.render_pass, 0, &outline)?,
            pass,
            transforms,
            table,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let &Params {
            frequency,
            amplitude,
            octaves,
            speed,
        } = params;
        self.pass.begin(cmd, "scene");
        cmd.scope("patch", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.table, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    frequency,
                    amplitude,
                    octaves,
                    slice: 0.2 * speed * frame.time,
                },
            );
            self.mesh.draw(cmd);
        });
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}

/// A flat square at y = 0, on four walls that show it in section.
fn patch() -> Mesh {
    const CELLS: u32 = 144;
    let wall = shapes::surface(CELLS, 1, |uv| {
        vec3((uv.x - 0.5) * SIDE, -uv.y * DEPTH, SIDE / 2.0)
    });
    let walls = (0..4).map(|side| {
        wall.clone()
            .transformed(Mat4::from_rotation_y(side as f32 * FRAC_PI_2))
    });
    walls
        .chain([shapes::plane(Vec2::splat(SIDE), CELLS)])
        .collect()
}
