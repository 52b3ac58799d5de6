//! A cellular automaton whose rules are an image. `board.rs` has the passes, and `rules.rs` the
//! image.
//!
//! `water-reflection` simulates real numbers in the same way.

mod board;
mod patterns;
mod rules;

use crate::kit::vulkan::forward_pass::ForwardPass;
use board::Board;
use rules::Rules;
use std::path::PathBuf;
use vkfx_framework::{demo::TICKS_PER_SECOND, prelude::*};

choices! {
    enum Method { RenderPasses = "render-passes", Compute = "compute" }
}

choices! {
    enum Start { Soup = "soup", Glider = "glider", Guns = "guns" }
}

params! {
    struct Params {
        /// Three passes that draw to textures, or one dispatch.
        method: Method = Method::RenderPasses, key('m');
        /// The built-in rules image.
        rules: Rules = Rules::Life, key('l'), rebuild();
        /// An image of at least 8×2 in its place: neighbours run across, with dead cells above and
        /// live below.
        rules_image: Option<PathBuf> = None, rebuild();
        /// The first generation.
        start: Start = Start::Soup, key('o'), rebuild();
        /// Resets the board, with another soup.
        seed: u32 = 1, range(0, 20), key('r'), rebuild(), when("start", "soup");
        /// Cells across the board, which is 16:9.
        columns: u32 = 96, range(48, 1024), rebuild();
        /// Joins opposite edges, so that the board tiles.
        wrap: bool = true, key('b'), rebuild();
        /// Copies of the board across the picture.
        tiles: u32 = 1, range(1, 4), key('t');
        /// Generations a second.
        rate: u32 = 15, range(1, 60), key('g');
        /// Stops the generations, but not the drawing.
        paused: bool = false, key('p');
        /// Each change of this makes one generation.
        step: bool = false, key('s');
    }
}

block! {
    struct Push { scale: Vec2, }
}

/// All that is made anew for another size of picture.
struct Screen {
    pass: ForwardPass,
    pipeline: Pipeline,
}

impl Screen {
    fn new(setup: &Setup, board: &Board) -> Result<Self> {
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "show.frag"])?,
            set_layouts: &[&board.cells_set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("show", &desc)?,
            pass,
        })
    }
}

/// How many boards the picture spans each way. Cells stay square, and the board covers the picture.
fn boards_in_view(frame: &Frame, board: UVec2, tiles: u32) -> Vec2 {
    let span = vec2(frame.size.width as f32, frame.size.height as f32) / board.as_vec2();
    span / span.max_element() * tiles as f32
}

pub struct GameOfLife {
    board: Board,
    screen: Screen,
    /// Grows by the rate in each tick; a generation takes a second's ticks from it.
    progress: u32,
    /// The `step` parameter in the last tick.
    last_step: bool,
}

impl Demo for GameOfLife {
    const INFO: Info = Info {
        id: "game-of-life",
        title: "Game of Life",
        summary: "A cellular automaton in three passes, with its rules in an 8×2 image.",
        classic: &["Game of Life"],
        inputs: &[],
        targets: &["edge-counts", "counts", "cells", "rules"],
        simulates: true,
        pointer: Some("Draws live cells"),
        preview_time: 3.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let rules = match &params.rules_image {
            Some(path) => rules::load(path)?,
            None => params.rules.image(),
        };
        let size = UVec2::new(params.columns, params.columns * 9 / 16);
        let board = Board::new(
            setup,
            size,
            params.wrap,
            &rules,
            &patterns::first_generation(params.start, size, params.seed),
        )?;
        Ok(Self {
            screen: Screen::new(setup, &board)?,
            board,
            progress: 0,
            last_step: false,
        })
    }

    fn simulate(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        self.progress += if params.paused { 0 } else { params.rate };
        let is_due = self.progress >= TICKS_PER_SECOND;
        self.progress %= TICKS_PER_SECOND;
        let is_asked = std::mem::replace(&mut self.last_step, params.step) != params.step;
        if is_due || is_asked {
            match params.method {
                Method::RenderPasses => self.board.draw_generation(frame.cmd),
                Method::Compute => self.board.compute_generation(frame.cmd),
            }
        }
        if let Some(at) = frame.pointer {
            let uv = (at - 0.5) * boards_in_view(frame, self.board.size, params.tiles) + 0.5;
            self.board.paint(
                frame.cmd,
                (uv.fract_gl() * self.board.size.as_vec2()).as_uvec2(),
            );
        }
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let Screen { pass, pipeline } = &self.screen;
        pass.begin(cmd, "show");
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.board.cells_set, &[]);
        cmd.push_constants(
            pipeline,
            &Push {
                scale: boards_in_view(frame, self.board.size, params.tiles),
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }

    fn resize(&mut self, setup: &Setup, _: &Params) -> Result<()> {
        self.screen = Screen::new(setup, &self.board)?;
        Ok(())
    }
}
