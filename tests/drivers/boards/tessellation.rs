//! A patch for each cell.

use super::{Board, CELLS};
use vkfx_framework::prelude::*;

pub struct Tessellation {
    board: Board,
}

impl Demo for Tessellation {
    const INFO: Info = Info {
        id: "tessellation",
        features: &["tessellationShader"],
        ..Info::DEFAULT
    };
    type Params = ();

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        let board = Board::new(setup, |base| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["patch.vert", "patch.tesc", "patch.tese", "flat.frag"])?,
                topology: vk::PrimitiveTopology::PATCH_LIST,
                patch_control_points: 1,
                ..base
            };
            gpu.create_graphics_pipeline("patches", &desc)
        })?;
        Ok(Self { board })
    }

    fn record(&mut self, frame: &Frame, _: &Self::Params) -> Result<()> {
        let cmd = frame.cmd;
        self.board.record(cmd, || cmd.draw(0..CELLS, 0..1));
        Ok(())
    }
}
