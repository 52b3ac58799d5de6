//! A task for each row, and a mesh for each filled cell.

use super::{Board, SIDE};
use vkfx_framework::prelude::*;

choices! {
    enum Call { Direct = "direct", Indirect = "indirect", Counted = "counted" }
}

params! {
    struct Params {
        /// Where the number of tasks comes from.
        call: Call = Call::Direct;
    }
}

pub struct MeshTasks {
    board: Board,
    /// The number of draws, and then one draw.
    arguments: Buffer,
}

impl Demo for MeshTasks {
    const INFO: Info = Info {
        id: "mesh",
        features: &["meshShader", "taskShader", "drawIndirectCount"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        let board = Board::new(setup, |base| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["row.task", "cell.mesh", "flat.frag"])?,
                ..base
            };
            gpu.create_graphics_pipeline("meshes", &desc)
        })?;
        let arguments =
            gpu.upload_buffer("arguments", BufferUsage::INDIRECT_BUFFER, &[1, SIDE, 1, 1])?;
        Ok(Self { board, arguments })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let arguments = &self.arguments;
        self.board.record(cmd, || match params.call {
            Call::Direct => cmd.draw_mesh_tasks(SIDE, 1, 1),
            Call::Indirect => cmd.draw_mesh_tasks_indirect(arguments, 4, 1, 12),
            Call::Counted => cmd.draw_mesh_tasks_indirect_count(arguments, 4, arguments, 0, 1, 12),
        });
        Ok(())
    }
}
