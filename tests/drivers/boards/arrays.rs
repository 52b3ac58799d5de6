//! Each pixel picks one texture of an array that is longer than what is bound to it.

use super::{Board, CELLS, color_of};
use vkfx_framework::prelude::*;

pub struct Arrays {
    board: Board,
    set: DescriptorSet,
}

impl Demo for Arrays {
    const INFO: Info = Info {
        id: "arrays",
        features: &[
            "runtimeDescriptorArray",
            "shaderSampledImageArrayNonUniformIndexing",
            "descriptorBindingPartiallyBound",
        ],
        ..Info::DEFAULT
    };
    type Params = ();

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        let mut cells = Vec::new();
        for cell in 0..CELLS {
            let texture =
                Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 1, 1, |_| color_of(cell));
            let view = gpu.upload_texture(&format!("cell {cell}"), &texture)?;
            cells.push(Binding::sampled_image(0, Stages::FRAGMENT, &view));
        }
        let sampler = gpu.create_sampler(
            "nearest",
            SamplerDesc::nearest(vk::SamplerAddressMode::REPEAT),
        )?;
        let bindings = [
            Binding::array(cells)?.partially_bound(3 * CELLS),
            Binding::sampler(1, Stages::FRAGMENT, &sampler),
        ];
        let set = gpu.create_descriptor_set("cells", &bindings)?;
        Ok(Self {
            board: Board::whole(setup, "array.frag", &set)?,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, _: &Self::Params) -> Result<()> {
        let cmd = frame.cmd;
        self.board.record_whole(cmd, &self.set);
        Ok(())
    }
}
