//! Four ways to draw one small mesh thousands of times, and wood whose rings do not alias.
//!
//! The methods differ only in how a piece's place reaches `place.glsl`: compare the three small
//! vertex shaders.

mod art;

use crate::kit::{
    modelling::noise,
    vulkan::{forward_pass::ForwardPass, shadow_pass::ShadowPass},
};
use art::{
    run::{self, Run},
    table::{self, Table},
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { PushConstants = "push-constants", Attribute = "attribute", Batches = "batches", Instancing = "instancing" }
}

choices! {
    enum Rings { Texture = "texture", Arithmetic = "arithmetic" }
}

params! {
    struct Params {
        /// A draw for each piece, with push constants or with an attribute; a draw for each 64; or
        /// one in all.
        method: Method = Method::Instancing, key('m'), rebuild();
        /// How many pieces there are.
        count: u32 = 2000, range(1, 10000), key('n'), rebuild();
        /// The wood's rings: read from the mipmapped noise, or computed.
        rings: Rings = Rings::Texture, key('r'), rebuild();
        /// How often the rings repeat over the noise's range.
        repeat: f32 = 2.5, range(0.5, 12.0);
        /// Blurs the rings, against the aliasing that repeating them brings back.
        lod_bias: f32 = 0.5, range(-4.0, 4.0), key('b'), when("rings", "texture");
        /// How fast the pieces fall.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        eye: Vec3,
        ring_repeat: f32,
        to_light: Vec3,
        lod_bias: f32,
    }
}

block! {
    struct Push {
        place: Vec4,
    }
}

block! {
    struct Batch {
        places: [Vec4; BATCH],
    }
}

const BATCH: usize = 64;
const PLACE: &[(u32, vk::Format, u32)] = &[(5, vk::Format::R32G32B32A32_SFLOAT, 0)];
const PLACE_PER_INSTANCE: VertexBinding = VertexBinding {
    stride: 16,
    rate: vk::VertexInputRate::INSTANCE,
    attributes: PLACE,
};

pub struct Dominoes {
    pass: ForwardPass,
    pipeline: Pipeline,
    scene: DescriptorSet,
    batch: DescriptorSet,
    /// 64 copies of the piece; only `batches` draws more than the first.
    copies: MeshBuffers,
    /// Mapped, with a region for each frame in flight.
    places: Buffer,
    run: Run,
    table: Table,
}

impl Demo for Dominoes {
    const INFO: Info = Info {
        id: "dominoes",
        title: "Dominoes",
        summary: "Thousands of toppling wooden pieces, drawn one by one, in batches from a uniform array, or instanced.",
        classic: &["Domino"],
        targets: &["noise", "shadow-map"],
        camera: Camera::orbit(20.0, 31.0, 11.5)
            .fov(42.0)
            .target(0.0, -0.9, 0.0)
            .planes(0.3, 200.0),
        preview_time: 4.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let shadows = ShadowPass::new(setup, 1536)?;
        let sampler =
            gpu.create_sampler("noise", SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(
                1,
                Stages::FRAGMENT,
                &gpu.upload_texture("noise", &NOISE.get())?,
                &sampler,
            ),
            shadows.binding(2),
        ];
        let scene = gpu.create_descriptor_set("scene", &bindings)?;
        let batch = Binding::uniform_buffer_dynamic::<Batch>(0, Stages::VERTEX, setup.uniforms);
        let batch = gpu.create_descriptor_set("batch", &[batch])?;

        let (shader, vertex_input): (_, &[_]) = match params.method {
            Method::PushConstants => ("pushed.vert", &[Vertex::BINDING]),
            // With a stride of 0 every vertex reads the same value, like OpenGL's current
            // attribute.
            Method::Attribute => (
                "attribute.vert",
                &[
                    Vertex::BINDING,
                    VertexBinding {
                        stride: 0,
                        rate: vk::VertexInputRate::VERTEX,
                        attributes: PLACE,
                    },
                ],
            ),
            Method::Batches => ("batched.vert", &[Vertex::BINDING]),
            Method::Instancing => ("attribute.vert", &[Vertex::BINDING, PLACE_PER_INSTANCE]),
        };
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders([shader, "wood.frag"])?,
            specialization: &[(params.rings == Rings::Texture).into()],
            set_layouts: &[&scene, &batch],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input,
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let copy = |index| {
            let mut piece = shapes::cuboid(run::PIECE, 1);
            for vertex in &mut piece.vertices {
                vertex.uv.x = index as f32;
            }
            piece
        };
        let bytes = (params.count as usize * size_of::<Vec4>() * FRAMES_IN_FLIGHT) as u64;
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("dominoes", &desc)?,
            copies: gpu.upload_mesh("copies", &(0..BATCH).map(copy).collect())?,
            places: gpu.create_buffer(
                "places",
                bytes,
                BufferUsage::VERTEX_BUFFER,
                MemoryLocation::CpuToGpu,
            )?,
            run: Run::new(params.count),
            table: Table::new(setup, &pass.render_pass, shadows, &scene)?,
            pass,
            scene,
            batch,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let pipeline = &self.pipeline;
        let places = self.run.places(frame.time * params.speed);
        let region = (size_of_val(places) * frame.slot) as u64;
        self.places.write(region, places);
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            world_to_light: table::world_to_light(frame.camera.target),
            eye: frame.view.eye,
            ring_repeat: params.repeat,
            to_light: table::TO_LIGHT,
            lod_bias: params.lod_bias,
        });
        let indices = self.copies.index_count / BATCH as u32;
        // These stay bound through both passes.
        self.copies.bind(cmd);
        cmd.bind_vertex_buffer(1, &self.places, region);
        self.table
            .record_shadows(cmd, (&self.scene, scene), indices, params.count);

        self.pass.begin(cmd, "scene");
        cmd.scope("dominoes", || {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.scene, &[scene]);
            match params.method {
                Method::PushConstants => {
                    for &place in places {
                        cmd.push_constants(pipeline, &Push { place });
                        cmd.draw_indexed(0..indices, 0, 0..1);
                    }
                }
                Method::Attribute => {
                    for piece in 0..u64::from(params.count) {
                        cmd.bind_vertex_buffer(
                            1,
                            &self.places,
                            region + piece * size_of::<Vec4>() as u64,
                        );
                        cmd.draw_indexed(0..indices, 0, 0..1);
                    }
                }
                Method::Batches => {
                    for chunk in places.chunks(BATCH) {
                        let mut batch = Batch {
                            places: [Vec4::ZERO; BATCH],
                        };
                        batch.places[..chunk.len()].copy_from_slice(chunk);
                        cmd.bind_descriptor_set(pipeline, 1, &self.batch, &[frame.uniform(&batch)]);
                        cmd.draw_indexed(0..indices * chunk.len() as u32, 0, 0..1);
                    }
                }
                Method::Instancing => cmd.draw_indexed(0..indices, 0, 0..params.count),
            }
        });
        self.table.draw(cmd, (&self.scene, scene));
        cmd.end_render_pass();
        Ok(())
    }
}

/// Slow noise in red, which shapes the rings, and quick noise in green, which is the rings.
static NOISE: Cached<Texture> = Cached::new(|| {
    let texel = |uv| {
        vec4(
            noise::fractal(uv, [4, 4], 2, 1),
            1.6 * noise::fractal(uv, [14, 4], 3, 2),
            0.0,
            1.0,
        ) * 0.5
            + 0.5
    };
    Texture::from_fn(vk::Format::R16G16_SFLOAT, 256, 256, texel).with_mips()
});
