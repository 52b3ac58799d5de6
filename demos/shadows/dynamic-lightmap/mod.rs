//! True soft shadows, baked on the GPU from hundreds of points on the lamp, and then reused for
//! nothing.
//!
//! This file decides when to bake and draws the result; `baker.rs` has the passes. Read
//! `shadow-map` first.

mod art;
mod atlas;
mod baker;

use crate::kit::{
    models::materials::{BRICK, MARBLE, PLANKS},
    stages::textured::Part,
    vulkan::forward_pass::ForwardPass,
};
use art::room::{self, Chart, Finish};
use atlas::Atlas;
use baker::Baker;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Soft = "soft", Hard = "hard", Blurred = "blurred" }
}

choices! {
    enum Shown { Lit = "lit", Shadow = "shadow", Texels = "texels" }
}

params! {
    struct Params {
        /// Many points on the lamp, its centre alone, or its centre with a blur in lightmap space.
        method: Method = Method::Soft, key('m');
        /// The lit room, the lightmap alone, or the lightmap with its texels marked.
        view: Shown = Shown::Lit, key('v');
        /// The lamp's radius.
        radius: f32 = 0.2, range(0.02, 0.6), key('r');
        /// How many points on the lamp are summed.
        samples: u32 = 512, range(1, 512), when("method", "soft");
        /// Texels along each side of the lightmap.
        map_size: u32 = 256, range(96, 384), rebuild();
        /// How fast the lamp goes from one resting place to the next.
        speed: f32 = 1.0, range(0.0, 8.0);
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        eye: Vec3,
        lamp_radius: f32,
        lamp: Vec3,
        brightness: f32,
        sample_weight: f32,
        view: u32,
    }
}

/// In the browser, a frame bakes only this many light positions.
const SAMPLES_PER_FRAME: u32 = 8;

const LIGHTMAP_COORDINATES: VertexBinding = VertexBinding {
    stride: size_of::<Vec2>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(5, vk::Format::R32G32_SFLOAT, 0)],
};

/// Everything that the lightmap depends on.
#[derive(Clone, Copy, PartialEq)]
struct Bake {
    lamp: Vec3,
    radius: f32,
    samples: u32,
    is_blurred: bool,
}

pub struct DynamicLightmap {
    pass: ForwardPass,
    baker: Baker,
    /// Each material's triangles, with their lightmap coordinates.
    parts: Vec<(Part, Buffer)>,
    room: Pipeline,
    lamp: Pipeline,
    /// With the lightmap, and with its blurred copy.
    sets: [DescriptorSet; 2],
    /// What the lightmap is being made for, and how many light positions it has so far.
    progress: Option<(Bake, u32)>,
}

/// Points in the unit ball. However many are taken they are evenly spread (Roberts's R3 sequence),
/// so an unfinished lightmap is already a fair one.
fn point_on_lamp(index: u32) -> Vec3 {
    let Vec3 { x: u, y: v, z: w } =
        (0.5 + index as f32 * vec3(0.819_172_5, 0.671_043_6, 0.549_700_5)).fract();
    let y = 2.0 * u - 1.0;
    let around = Vec2::from_angle(TAU * v) * (1.0 - y * y).sqrt();
    vec3(around.x, y, around.y) * w.cbrt()
}

fn upload_part(
    setup: &Setup,
    charts: &[Chart],
    atlas: &Atlas,
    finish: Finish,
) -> Result<(Part, Buffer)> {
    let mut mesh = Mesh::default();
    let mut coordinates = Vec::new();
    for (index, chart) in charts
        .iter()
        .enumerate()
        .filter(|(_, chart)| chart.finish == finish)
    {
        coordinates.extend(
            chart
                .mesh
                .vertices
                .iter()
                .map(|vertex| atlas.coordinates(index, vertex.uv)),
        );
        mesh.append(
            &chart
                .mesh
                .clone()
                .tiled(chart.size / if finish == Finish::Floor { 2.8 } else { 1.5 }),
        );
    }
    let part = match finish {
        Finish::Floor => match &setup.inputs.texture {
            Some(texture) => Part::smooth(setup.gpu, "floor", &mesh, texture),
            None => Part::new(
                setup.gpu,
                "floor",
                &mesh.colored(vec4(0.6, 0.58, 0.56, 1.0)),
                &MARBLE.get(),
            ),
        },
        Finish::Brick => Part::new(setup.gpu, "walls", &mesh, &BRICK.get()),
        Finish::Marble => Part::new(setup.gpu, "columns", &mesh, &MARBLE.get()),
        Finish::Wood => Part::new(setup.gpu, "timber", &mesh, &PLANKS.get()),
    };
    Ok((
        part?,
        setup.gpu.upload_buffer(
            "lightmap coordinates",
            BufferUsage::VERTEX_BUFFER,
            &coordinates,
        )?,
    ))
}

impl Demo for DynamicLightmap {
    const INFO: Info = Info {
        id: "dynamic-lightmap",
        title: "Dynamic lightmap",
        summary: "Sums 512 cube shadow maps in lightmap space for true soft shadows, then reuses the result.",
        classic: &["Dynamic lightmapping"],
        inputs: &[Input::Texture],
        targets: &["lightmap", "positions", "shadow-cube"],
        camera: Camera::orbit(27.0, 27.0, 8.0)
            .fov(38.0)
            .target(-0.3, 0.45, -0.3),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let charts = room::charts();
        let atlas = Atlas::pack(&charts, params.map_size)?;
        let casters = charts
            .iter()
            .filter(|chart| chart.casts)
            .map(|chart| chart.mesh.clone())
            .collect();
        let baker = Baker::new(
            setup,
            &casters,
            &atlas.position_maps(&charts),
            params.map_size,
        )?;
        let finishes = [Finish::Marble, Finish::Wood, Finish::Floor, Finish::Brick];
        let parts = finishes
            .iter()
            .map(|&finish| upload_part(setup, &charts, &atlas, finish));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let (any_part, _) = &parts[0];

        let sampler = gpu.create_sampler(
            "lightmap",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let set = |lightmap| {
            let scene = Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            );
            gpu.create_descriptor_set(
                "scene",
                &[
                    scene,
                    Binding::combined_image_sampler(1, Stages::FRAGMENT, lightmap, &sampler),
                ],
            )
        };
        let sets = [set(&baker.lightmap)?, set(&baker.blurred)?];
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let room = GraphicsPipelineDesc {
            shaders: &setup.shaders(["room.vert", "room.frag"])?,
            set_layouts: &[&sets[0], &any_part.material],
            vertex_input: &[Vertex::BINDING, LIGHTMAP_COORDINATES],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let lamp = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lamp.vert", "lamp.frag"])?,
            set_layouts: room.set_layouts,
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let room = gpu.create_graphics_pipeline("room", &room)?;
        let lamp = gpu.create_graphics_pipeline("lamp", &lamp)?;
        Ok(Self {
            pass,
            baker,
            parts,
            room,
            lamp,
            sets,
            progress: None,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let (radius, samples) = if params.method == Method::Soft {
            (params.radius, params.samples)
        } else {
            (0.0, 1)
        };
        let is_blurred = params.method == Method::Blurred;
        let bake = Bake {
            lamp: room::lamp(frame.time * params.speed),
            radius,
            samples,
            is_blurred,
        };
        let done = match self.progress {
            Some((under_way, done)) if under_way == bake => done,
            _ => 0,
        };
        let goal = if frame.interactive {
            samples.min(done + SAMPLES_PER_FRAME)
        } else {
            samples
        };
        if done < goal {
            cmd.scope("bake", || {
                for index in done..goal {
                    self.baker
                        .add(cmd, bake.lamp + radius * point_on_lamp(index), index == 0);
                }
                if is_blurred {
                    self.baker.blur(cmd);
                }
            });
        }
        self.progress = Some((bake, goal));
        frame.report("light positions", goal);

        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            lamp_radius: params.radius,
            lamp: bake.lamp,
            // The map holds visibility and not light, so the flame can flicker without a new bake.
            brightness: 1.0 + 0.05 * (7.0 * frame.time).sin() + 0.04 * (11.3 * frame.time).sin(),
            sample_weight: 1.0 / goal as f32,
            view: params.view as u32,
        });
        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.room);
        cmd.bind_descriptor_set(&self.room, 0, &self.sets[usize::from(is_blurred)], &[scene]);
        for (part, coordinates) in &self.parts {
            cmd.bind_vertex_buffer(1, coordinates, 0);
            part.draw(cmd, &self.room);
        }
        cmd.bind_pipeline(&self.lamp);
        cmd.draw(0..4, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
