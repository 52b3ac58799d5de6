//! An instance on every cell, of two triangles or of a box. Rays see only those of the filled
//! cells.

use super::{Board, CELLS, SIDE, is_filled};
use vk::{BuildAccelerationStructureFlagsKHR as Flags, BuildAccelerationStructureModeKHR as Mode};
use vkfx_framework::{
    gpu::{AccelerationGeometry, AccelerationInstance, AccelerationStructure},
    prelude::*,
};

const INPUT: BufferUsage = BufferUsage::from_raw(
    BufferUsage::SHADER_DEVICE_ADDRESS.as_raw()
        | BufferUsage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR.as_raw(),
);
const BUILDING: (Stage, Access) = (
    Stage::ACCELERATION_STRUCTURE_BUILD_KHR,
    Access::from_raw(
        Access::ACCELERATION_STRUCTURE_READ_KHR.as_raw()
            | Access::ACCELERATION_STRUCTURE_WRITE_KHR.as_raw(),
    ),
);
const TRACING: (Stage, Access) = (
    Stage::FRAGMENT_SHADER,
    Access::ACCELERATION_STRUCTURE_READ_KHR,
);

choices! {
    enum Top { Kept = "kept", Rebuilt = "rebuilt", Updated = "updated" }
}

params! {
    struct Params {
        /// What a frame does to the top level.
        top: Top = Top::Kept, rebuild();
    }
}

/// A unit square, as triangles and as a box.
fn create_shapes(gpu: &Gpu) -> Result<[AccelerationStructure; 2]> {
    let corners = gpu.upload_buffer(
        "corners",
        INPUT,
        &[Vec3::ZERO, Vec3::X, Vec3::Y, vec3(1.0, 1.0, 0.0)],
    )?;
    let indices = gpu.upload_buffer("indices", INPUT, &[0_u16, 1, 2, 2, 1, 3])?;
    let triangles = AccelerationGeometry::triangles(
        &corners,
        vk::Format::R32G32B32_SFLOAT,
        12,
        Some((&indices, vk::IndexType::UINT16)),
        2,
    )
    .flags(vk::GeometryFlagsKHR::OPAQUE);
    let bounds = gpu.upload_buffer("bounds", INPUT, &[Vec3::ZERO, Vec3::ONE])?;
    Ok([
        gpu.create_acceleration_structure("square", Flags::PREFER_FAST_TRACE, &[triangles])?,
        gpu.create_acceleration_structure(
            "box",
            Flags::empty(),
            &[AccelerationGeometry::boxes(&bounds, 1)],
        )?,
    ])
}

/// A board that lies out of sight, and then the true one.
fn instances(shapes: &[AccelerationStructure; 2]) -> Vec<AccelerationInstance> {
    let instance = |shift: f32, cell: u32| {
        let place = vec3((cell % SIDE) as f32 + shift, (cell / SIDE) as f32, 0.0);
        AccelerationInstance::new(
            &shapes[usize::from(cell < SIDE)],
            Mat4::from_translation(place),
        )
        .flags(vk::GeometryInstanceFlagsKHR::TRIANGLE_FACING_CULL_DISABLE)
        .mask(if is_filled(cell) { 1 } else { 2 })
        .custom_index(cell)
    };
    [10.0, 0.0]
        .into_iter()
        .flat_map(|shift| (0..CELLS).map(move |cell| instance(shift, cell)))
        .collect()
}

fn true_board() -> vk::AccelerationStructureBuildRangeInfoKHR {
    vk::AccelerationStructureBuildRangeInfoKHR::default()
        .primitive_count(CELLS)
        .primitive_offset(CELLS * size_of::<AccelerationInstance>() as u32)
}

pub struct Rays {
    board: Board,
    set: DescriptorSet,
    top: AccelerationStructure,
    _shapes: [AccelerationStructure; 2],
}

impl Demo for Rays {
    const INFO: Info = Info {
        id: "rays",
        features: &["rayQuery"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        ensure!(gpu.has("rayQuery"), "it needs `rayQuery`");
        let shapes = create_shapes(gpu)?;
        let instances = gpu.upload_buffer("instances", INPUT, &instances(&shapes))?;
        let geometry = AccelerationGeometry::instances(&instances, CELLS);
        let top = gpu.create_acceleration_structure("board", Flags::ALLOW_UPDATE, &[geometry])?;
        gpu.submit_once(|cmd| {
            for shape in &shapes {
                cmd.build_acceleration_structure(shape, Mode::BUILD, shape.whole());
            }
            // Read after write: the top level reads the bottom.
            cmd.pipeline_barrier(&[Barrier::memory(BUILDING, BUILDING)]);
            let first = if params.top == Top::Kept {
                true_board()
            } else {
                top.whole()[0]
            };
            cmd.build_acceleration_structure(&top, Mode::BUILD, &[first]);
            // Read after write: rays read both.
            cmd.pipeline_barrier(&[Barrier::memory(BUILDING, TRACING)]);
        })?;
        let set = gpu.create_descriptor_set(
            "board",
            &[Binding::acceleration_structure(0, Stages::FRAGMENT, &top)],
        )?;
        Ok(Self {
            board: Board::whole(setup, "rays.frag", &set)?,
            set,
            top,
            _shapes: shapes,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        if params.top != Top::Kept {
            let mode = if params.top == Top::Updated {
                Mode::UPDATE
            } else {
                Mode::BUILD
            };
            cmd.scope("top level", || {
                // Write after read, and after write: the last frame traced the structure, and built
                // it with the same scratch memory.
                cmd.pipeline_barrier(&[
                    Barrier::memory(TRACING, BUILDING),
                    Barrier::memory(BUILDING, BUILDING),
                ]);
                cmd.build_acceleration_structure(&self.top, mode, &[true_board()]);
                // Read after write: this frame traces it.
                cmd.pipeline_barrier(&[Barrier::memory(BUILDING, TRACING)]);
            });
        }
        self.board.record_whole(cmd, &self.set);
        Ok(())
    }
}
