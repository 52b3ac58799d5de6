//! A linked list of colours. Its nodes lie in two buffers by turns, and only the list leads to the
//! second.

use super::{Board, CELLS, color_of};
use vkfx_framework::{gpu::DeviceAddress, prelude::*};

block! {
    #[derive(bytemuck::Pod, bytemuck::Zeroable)]
    struct Node {
        color: Vec4,
        next: DeviceAddress,
        padding: UVec2,
    }
}

block! {
    struct Push {
        upper: DeviceAddress,
    }
}

block! {
    struct Uniform {
        lower: DeviceAddress,
    }
}

/// The buffer that holds a cell's node, and its offset there.
fn place_of(nodes: &[Buffer; 2], cell: u32) -> (&Buffer, u64) {
    (
        &nodes[cell as usize % 2],
        u64::from(cell / 2) * size_of::<Node>() as u64,
    )
}

fn address_of(nodes: &[Buffer; 2], cell: u32) -> DeviceAddress {
    let (buffer, offset) = place_of(nodes, cell);
    buffer.device_address(offset)
}

pub struct Addresses {
    board: Board,
    set: DescriptorSet,
    nodes: [Buffer; 2],
}

impl Demo for Addresses {
    const INFO: Info = Info {
        id: "addresses",
        features: &["bufferDeviceAddress"],
        ..Info::DEFAULT
    };
    type Params = ();

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        let bytes = u64::from(CELLS / 2) * size_of::<Node>() as u64;
        let buffer = |name| {
            gpu.create_buffer(
                name,
                bytes,
                BufferUsage::SHADER_DEVICE_ADDRESS,
                MemoryLocation::CpuToGpu,
            )
        };
        let nodes = [buffer("even nodes")?, buffer("odd nodes")?];
        for cell in 0..CELLS {
            let (buffer, offset) = place_of(&nodes, cell);
            let next = address_of(&nodes, (cell + 1) % CELLS);
            buffer.write(
                offset,
                &[Node {
                    color: color_of(cell),
                    next,
                    padding: UVec2::ZERO,
                }],
            );
        }
        let binding =
            Binding::uniform_buffer_dynamic::<Uniform>(0, Stages::FRAGMENT, setup.uniforms);
        let set = gpu.create_descriptor_set("lower half", &[binding])?;
        let board = Board::new(setup, |base| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["whole.vert", "walk.frag"])?,
                set_layouts: &[&set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..base
            };
            gpu.create_graphics_pipeline("walk", &desc)
        })?;
        Ok(Self { board, set, nodes })
    }

    fn record(&mut self, frame: &Frame, _: &Self::Params) -> Result<()> {
        let cmd = frame.cmd;
        let upper = address_of(&self.nodes, 0);
        let lower = address_of(&self.nodes, CELLS / 2);
        self.board.record(cmd, || {
            let pipeline = &self.board.pipeline;
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[frame.uniform(&Uniform { lower })]);
            cmd.push_constants(pipeline, &Push { upper });
            cmd.draw(0..3, 0..1);
        });
        Ok(())
    }
}
