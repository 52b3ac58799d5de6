//! One draw makes every row, each in a layer of its own.

use super::{Board, SIDE, pass_to};
use vkfx_framework::prelude::*;

pub struct Multiview {
    rows: Framebuffer,
    row: Pipeline,
    set: DescriptorSet,
    board: Board,
}

impl Demo for Multiview {
    const INFO: Info = Info {
        id: "multiview",
        features: &["multiview"],
        ..Info::DEFAULT
    };
    type Params = ();

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let desc = ImageDesc::new(vk::Format::R16G16B16A16_SFLOAT, setup.size, usage).array(SIDE);
        let view = gpu.create_image("rows", desc)?.view()?;
        let rows = pass_to(gpu, &view, (1 << SIDE) - 1)?;
        let row = GraphicsPipelineDesc {
            shaders: &setup.shaders(["whole.vert", "view.frag"])?,
            ..GraphicsPipelineDesc::new(&rows.render_pass, 0)
        };
        let row = gpu.create_graphics_pipeline("row", &row)?;
        let sampler = gpu.create_sampler(
            "nearest",
            SamplerDesc::nearest(vk::SamplerAddressMode::REPEAT),
        )?;
        let set = gpu.create_descriptor_set(
            "rows",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &view,
                &sampler,
            )],
        )?;
        Ok(Self {
            board: Board::whole(setup, "rows.frag", &set)?,
            rows,
            row,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, _: &Self::Params) -> Result<()> {
        let cmd = frame.cmd;
        cmd.begin_render_pass("rows", &self.rows, &[Clear::Color([0.0; 4])]);
        cmd.bind_pipeline(&self.row);
        // A timestamp in here would take four queries.
        cmd.scope("within multiview", || cmd.draw(0..3, 0..1));
        cmd.end_render_pass();
        self.board.record_whole(cmd, &self.set);
        Ok(())
    }
}
