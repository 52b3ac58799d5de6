//! Point sprites whose buffer is written once: the vertex shader finds each one's position from the
//! time alone.
//!
//! `explosion` and `inferno` do without even that buffer.

mod jets;

use crate::kit::stages::yard::{Night, Yard};
use jets::Drop;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How many drops there are.
        count: u32 = 30000, range(1000, 60000), key('n'), rebuild();
        /// Draws only ten of them, enlarged.
        ten: bool = false, key('t');
        /// Holds the particles' clock at one moment.
        freeze: bool = false, key('f');
        /// How far each launch strays from its jet's direction.
        spread: f32 = 1.0, range(0.0, 5.0), key('s');
        /// Multiplies every drop's air resistance.
        drag: f32 = 1.0, range(0.0, 4.0), key('d');
    }
}

block! {
    struct Push {
        world_to_clip: Mat4,
        time: f32,
        spread: f32,
        drag_scale: f32,
        /// A drop's size in pixels at a distance of 1.
        size_scale: f32,
        largest_size: f32,
        brightness: f32,
    }
}

pub struct ParticleFountain {
    yard: Yard,
    pipeline: Pipeline,
    drops: Buffer,
    largest_size: f32,
}

impl Demo for ParticleFountain {
    const INFO: Info = Info {
        id: "particle-fountain",
        title: "Particle fountain",
        summary: "Point sprites from a buffer that is written once, placed by a closed form of gravity and drag.",
        classic: &["Particle System"],
        inputs: &[Input::Texture],
        targets: &["light", "depth"],
        features: &["largePoints"],
        camera: Camera::orbit(10.0, 11.0, 8.6).target(0.0, 1.42, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let yard = Yard::new(setup, jets::masonry(gpu)?)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["drop.vert", "drop.frag"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Drop::BINDING],
            topology: vk::PrimitiveTopology::POINT_LIST,
            // Sums do not depend on their order, so nothing is sorted, and no drop hides another.
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&yard.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("drops", &desc)?,
            drops: gpu.upload_buffer(
                "drops",
                BufferUsage::VERTEX_BUFFER,
                &jets::drops(params.count),
            )?,
            // Without the feature `largePoints` this is 1.
            largest_size: largest_point(setup),
            yard,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let (count, diameter, brightness) = if params.ten {
            (10, 0.25, 4.0)
        } else {
            (params.count, 0.024, (30000.0 / params.count as f32).sqrt())
        };
        let push = Push {
            world_to_clip: view.view_projection,
            time: if params.freeze { 0.5 } else { frame.time },
            spread: params.spread,
            drag_scale: params.drag,
            size_scale: diameter * 0.5 * frame.size.height as f32 * view.projection.y_axis.y.abs(),
            largest_size: self.largest_size,
            brightness,
        };
        let night = Night {
            lamp: vec3(0.0, 2.3, 1.6),
            wetness: 0.6,
            lamp_color: vec4(4.0, 4.4, 5.5, 0.0),
            horizon: vec4(0.028, 0.022, 0.06, 0.0),
            eye: view.eye,
            footprint: 3.2,
        };
        self.yard.record(frame, &night, || {
            cmd.scope("particles", || {
                cmd.bind_pipeline(&self.pipeline);
                cmd.push_constants(&self.pipeline, &push);
                cmd.bind_vertex_buffer(0, &self.drops, 0);
                cmd.draw(0..count, 0..1);
            })
        });
        Ok(())
    }
}

/// In pixels.
fn largest_point(setup: &Setup) -> f32 {
    if !setup.gpu.has("largePoints") {
        setup.note("no largePoints, so each drop is one pixel");
        return 1.0;
    }
    let [_, largest] = setup.gpu.limits().point_size_range;
    largest
}
