//! A swarm of jellyfish from one short profile. All motion is a cosine in the vertex shader.
//!
//! The instances are a vertex stream that never changes, so a frame uploads the time and nothing
//! else. `membrane` explains the shading.

mod art;

use crate::kit::{stages::sea::Sea, vulkan::forward_pass::ForwardPass};
use art::body;
use std::mem::offset_of;
use vkfx_framework::{content::color::hex, prelude::*};

const MOST: u32 = 500;

params! {
    struct Params {
        /// How many jellyfish swim.
        count: u32 = 60, range(1, MOST), key('n');
        /// How far the bell squeezes.
        pulse: f32 = 0.2, range(0.0, 0.4), key('p');
        /// Pulses in a second.
        speed: f32 = 0.4, range(0.0, 1.5);
    }
}

block! {
    struct Push {
        world_to_clip: Mat4,
        eye: Vec3,
        phase: f32,
        pulse: f32,
    }
}

#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Instance {
    place: Vec3,
    size: f32,
    /// Where the top of the bell points.
    heading: Vec3,
    lead: f32,
    color: Vec3,
}

impl Instance {
    const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::INSTANCE,
        attributes: &[
            (
                5,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, place) as u32,
            ),
            (
                6,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, heading) as u32,
            ),
            (
                7,
                vk::Format::R32G32B32_SFLOAT,
                offset_of!(Self, color) as u32,
            ),
        ],
    };
}

/// The first few are near the camera's target, and get the fine mesh.
const NEAR: [(Vec3, f32, Vec3, u32); 3] = [
    (vec3(0.55, 0.6, 0.0), 0.72, vec3(0.62, 0.74, 0.26), 0xff9a78),
    (vec3(-2.6, 1.35, -2.0), 0.5, vec3(0.3, 0.9, 0.1), 0xc890ff),
    (vec3(3.1, -0.1, -1.8), 0.46, vec3(0.2, 0.9, 0.3), 0x70d8ff),
];

fn swarm() -> Vec<Instance> {
    let mut random = Random::new(12);
    let instance = |index: usize| {
        // The rest fill the water behind, and then all around.
        let bearing =
            random.range(-1.0..1.0) * (0.9 + index.saturating_sub(60) as f32 * 0.02).min(PI);
        let range = random.range(5.0..17.0);
        let place = vec3(
            bearing.sin() * range,
            random.range(-0.4..0.65) * range,
            -bearing.cos() * range,
        );
        let heading = vec3(0.3, 1.0, 0.0) + random.direction() * 0.35;
        let color = [0x70d8ff, 0xc890ff, 0xff9ab0, 0x80b0ff][random.index(4)];
        let (place, size, heading, color) =
            NEAR.get(index)
                .copied()
                .unwrap_or((place, random.range(0.25..0.5), heading, color));
        Instance {
            place,
            size,
            heading: heading.normalize(),
            lead: index as f32 * 2.4,
            color: hex(color),
        }
    };
    (0..MOST as usize).map(instance).collect()
}

pub struct Jellyfish {
    pass: ForwardPass,
    sea: Sea,
    fine: MeshBuffers,
    coarse: MeshBuffers,
    instances: Buffer,
    set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for Jellyfish {
    const INFO: Info = Info {
        id: "jellyfish",
        title: "Jellyfish",
        summary: "A swept bell and generated tentacles, pulsed by a cosine in the vertex shader and instanced by hundreds.",
        classic: &["Jellyfish"],
        targets: &["membrane"],
        camera: Camera::orbit(0.0, -8.0, 4.4),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        // By the cosine between the normal and the eye: a slanted ray passes through more of a thin
        // sheet.
        let membrane = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, 1, |uv| {
            (vec3(0.1, 0.085, 0.11) / (uv.x + 0.06) + vec3(0.1, 0.5, 0.9) * (1.0 - uv.x).powi(6))
                .extend(1.0)
        });
        let sampler = gpu.create_sampler(
            "membrane",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let membrane = gpu.upload_texture("membrane", &membrane)?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &membrane, &sampler);
        let set = gpu.create_descriptor_set("membrane", &[binding])?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["pulse.vert", "membrane.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING, Instance::BINDING],
            // A screen blend never exceeds white and ignores order, so there is no depth test and
            // no sorting.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_COLOR,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("jellyfish", &desc)?,
            sea: Sea::new(setup, &pass.render_pass, vec3(0.25, 0.085, 0.16))?,
            fine: gpu.upload_mesh("fine jellyfish", &body::mesh(4))?,
            coarse: gpu.upload_mesh("coarse jellyfish", &body::mesh(1))?,
            instances: gpu.upload_buffer("instances", BufferUsage::VERTEX_BUFFER, &swarm())?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let phase = (frame.time * params.speed).fract() * TAU;
        let near = params.count.min(NEAR.len() as u32);
        self.pass.begin(cmd, "scene");
        self.sea.draw(cmd, view, phase);
        cmd.scope("jellyfish", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            let push = Push {
                world_to_clip: view.view_projection,
                eye: view.eye,
                phase,
                pulse: params.pulse,
            };
            cmd.push_constants(&self.pipeline, &push);
            cmd.bind_vertex_buffer(1, &self.instances, 0);
            for (mesh, instances) in [(&self.fine, 0..near), (&self.coarse, near..params.count)] {
                mesh.bind(cmd);
                cmd.draw_indexed(0..mesh.index_count, 0, instances);
            }
        });
        cmd.end_render_pass();
        Ok(())
    }
}
