//! A pool whose ripples are simulated on the GPU, and reflect a cube map through their normal map.
//!
//! The solver is `kit/vulkan/waves.rs`, and the reflection is that of `bump-reflection`.

mod pool;

use crate::kit::vulkan::waves::{Step, Waves, raindrop};
use pool::Pool;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Texels along a side of the water.
        resolution: u32 = 192, range(32, 384), rebuild();
        /// Drops a second.
        rain: f32 = 4.0, range(0.0, 30.0), key('r');
        /// The square of the waves' speed, in texels a step.
        tension: f32 = 0.2, range(0.02, 0.45), key('t');
        /// The share of the velocity that each step takes away.
        damping: f32 = 0.008, range(0.002, 0.1), key('d');
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
    }
}

pub struct WaterReflection {
    waves: Waves,
    pool: Pool,
}

impl Demo for WaterReflection {
    const INFO: Info = Info {
        id: "water-reflection",
        title: "Reflecting water",
        summary: "A wave solver in three passes makes the normal map of a reflecting pool.",
        classic: &["Dynamic True-Reflective Bump Mapping"],
        inputs: &[Input::Texture, Input::Environment],
        targets: &["height-a", "velocity-a", "force-a", "normal-map"],
        camera: Camera::orbit(74.0, 25.0, 1.85).fov(50.0),
        simulates: true,
        pointer: Some("Stirs the water"),
        preview_time: 2.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let waves = Waves::new(
            setup,
            params.resolution,
            vk::SamplerAddressMode::CLAMP_TO_EDGE,
        )?;
        Ok(Self {
            pool: Pool::new(setup, &waves)?,
            waves,
        })
    }

    fn simulate(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let finger = frame
            .pointer
            .and_then(|at| pool::texture_coordinates(frame.view.eye, frame.view.ray(at)));
        let drops = [
            raindrop(frame.tick, params.rain, 3.0),
            finger.map_or(Vec4::ZERO, |uv| vec4(uv.x, uv.y, 3.5, 0.5)),
        ];
        self.waves.step(
            frame.cmd,
            &Step {
                weights: Vec4::ONE,
                drops,
                tension: params.tension,
                damping: params.damping,
            },
        );
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        self.waves.draw_normals(frame.cmd);
        self.pool.record(frame, params.bump_scale);
        Ok(())
    }

    fn resize(&mut self, setup: &Setup, _: &Params) -> Result<()> {
        self.pool = Pool::new(setup, &self.waves)?;
        Ok(())
    }
}
