//! Smoke in a wind tunnel, by Stam's stable fluids on a staggered grid.
//!
//! `solver.rs` lists the steps and the images between them, and `kernel.rs` runs one step as a
//! render pass or as a dispatch. `game-of-life` is the same idea with one step.

mod kernel;
mod solver;

use crate::kit::vulkan::finish_pass::full_screen_target;
use kernel::{Method, Push};
use solver::Solver;
use vkfx_framework::{demo::TICKS_PER_SECOND, prelude::*};

choices! {
    enum Shown { Smoke = "smoke", Velocity = "velocity", Pressure = "pressure", Divergence = "divergence" }
}

params! {
    struct Params {
        /// A render pass for each step and each iteration, or dispatches that iterate in shared memory.
        method: Method = Method::Fragment, key('m'), rebuild();
        /// The smoke, or a field behind it. The divergence is what the solve has left.
        view: Shown = Shown::Smoke, key('v');
        /// Cells across the grid, which is 16:9. The smoke has twice as many each way.
        columns: u32 = 144, range(48, 512), rebuild();
        /// Jacobi iterations of the pressure in each step, rounded up to a multiple of 8.
        iterations: u32 = 16, range(8, 128), key('i');
        /// The speed of the inflow, in heights of the picture a second.
        wind: f32 = 0.6, range(0.0, 1.5);
        /// How hard warm colours rise and cold ones sink.
        buoyancy: f32 = 0.9, range(0.0, 4.0), key('b');
        /// How hard eddies are spun up again, against the blur of advection.
        confinement: f32 = 9.0, range(0.0, 30.0), key('c');
        /// The radius of the post, in heights of the picture.
        obstacle: f32 = 0.09, range(0.0, 0.25), key('o');
    }
}

/// All that is made anew for another size of picture.
struct Screen {
    framebuffer: Framebuffer,
    pipeline: Pipeline,
}

impl Screen {
    fn new(setup: &Setup, solver: &Solver) -> Result<Self> {
        let framebuffer = full_screen_target(setup.gpu, "show", setup.output)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "show.frag"])?,
            set_layouts: &[&solver.fields],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("show", &desc)?,
            framebuffer,
        })
    }
}

pub struct Fluid {
    solver: Solver,
    screen: Screen,
    /// Where the pointer was in the last step, in cells.
    last_pointer: Option<Vec2>,
}

impl Fluid {
    /// The parameters, in cells and seconds.
    fn push(grid: Vec2, frame_size: vk::Extent2D, time: f32, params: &Params) -> Push {
        // Cells stay square, and the grid covers the picture.
        let span = vec2(frame_size.width as f32, frame_size.height as f32) / grid;
        Push {
            grid,
            in_view: span / span.max_element(),
            pointer: Vec2::ZERO,
            stroke: Vec2::ZERO,
            time,
            time_step: 1.0 / TICKS_PER_SECOND as f32,
            wind: params.wind * grid.y,
            buoyancy: params.buoyancy * grid.y,
            confinement: params.confinement,
            obstacle: params.obstacle * grid.y,
            view: params.view as u32,
        }
    }
}

impl Demo for Fluid {
    const INFO: Info = Info {
        id: "fluid",
        title: "Stable fluids",
        summary: "Coloured smoke around a post: advection, buoyancy, vorticity and a pressure solve, in fragment or compute passes.",
        classic: &["Stable fluids"],
        targets: &["velocity", "dye", "curl", "divergence", "pressure"],
        simulates: true,
        pointer: Some("Stirs the smoke"),
        preview_time: 2.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let grid = UVec2::new(params.columns, params.columns * 9 / 16);
        let solver = Solver::new(
            setup,
            params.method,
            grid,
            &Self::push(grid.as_vec2(), setup.size, 0.0, params),
        )?;
        Ok(Self {
            screen: Screen::new(setup, &solver)?,
            solver,
            last_pointer: None,
        })
    }

    fn simulate(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let mut push = Self::push(
            self.solver.grid,
            frame.size,
            (frame.tick + 1) as f32 / TICKS_PER_SECOND as f32,
            params,
        );
        let pointer = frame
            .pointer
            .map(|at| ((at - 0.5) * push.in_view + 0.5) * push.grid);
        if let (Some(from), Some(to)) = (self.last_pointer, pointer) {
            push.pointer = to;
            push.stroke = to - from;
        }
        self.last_pointer = pointer;
        self.solver.step(frame.cmd, &push, params.iterations);
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let (
            cmd,
            Screen {
                framebuffer,
                pipeline,
            },
        ) = (frame.cmd, &self.screen);
        cmd.begin_render_pass("show", framebuffer, &[]);
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.solver.fields, &[]);
        cmd.push_constants(
            pipeline,
            &Self::push(self.solver.grid, frame.size, frame.time, params),
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }

    fn resize(&mut self, setup: &Setup, _: &Params) -> Result<()> {
        self.screen = Screen::new(setup, &self.solver)?;
        Ok(())
    }
}
