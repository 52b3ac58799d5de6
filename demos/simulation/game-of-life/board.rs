//! The cells, and the two ways to make their next generation.
//!
//! Between steps, `cells` is in `SHADER_READ_ONLY_OPTIMAL` and visible to fragment shaders. Its RGB
//! is the colour from the rules, and its alpha an afterglow.

use crate::kit::vulkan::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;
const ALIVE: [u8; 4] = [255; 4];
/// The side of the square that the pointer draws.
const BRUSH: u32 = 2;
/// The side of a workgroup in `generation.comp`.
const GROUP: u32 = 8;

const SAMPLED: (Stage, Access, Layout) = (
    Stage::FRAGMENT_SHADER,
    Access::SHADER_READ,
    Layout::SHADER_READ_ONLY_OPTIMAL,
);
const COPIED_TO: (Stage, Access, Layout) = (
    Stage::COPY,
    Access::TRANSFER_WRITE,
    Layout::TRANSFER_DST_OPTIMAL,
);

/// One full-screen draw of a generation.
struct Pass {
    name: &'static str,
    target: TexturePass,
    pipeline: Pipeline,
    set: DescriptorSet,
}

pub struct Board {
    pub size: UVec2,
    /// The cells and the rules.
    pub cells_set: DescriptorSet,
    cells: Image,
    /// Each pass reads the image of the one before, and the first reads that of the last.
    passes: Vec<Pass>,
    next: Image,
    compute: Pipeline,
    compute_set: DescriptorSet,
    brush: Buffer,
}

impl Board {
    pub fn new(
        setup: &Setup,
        size: UVec2,
        wrap: bool,
        rules: &Texture,
        first: &[bool],
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let edges = if wrap {
            vk::SamplerAddressMode::REPEAT
        } else {
            vk::SamplerAddressMode::CLAMP_TO_BORDER
        };
        let sampler = gpu.create_sampler("cells", SamplerDesc::nearest(edges))?;
        let rules = gpu.upload_texture("rules", rules)?;
        let stages = Stages::FRAGMENT | Stages::COMPUTE;
        let reading = |view: &ImageView| {
            [(0, view), (1, &rules)]
                .map(|(index, view)| Binding::combined_image_sampler(index, stages, view, &sampler))
        };

        let target = |name| TexturePass::new(gpu, name, FORMAT, size, LoadOp::DONT_CARE);
        let edge_counts = target("edge-counts")?;
        let counts = target("counts")?;
        let cells = target("cells")?;
        let view = cells.view.clone();
        let mut source = view.clone();
        let mut passes = Vec::new();
        for (name, shader, target) in [
            ("count edges", "count_edges.frag", edge_counts),
            ("count corners", "count_corners.frag", counts),
            ("apply rules", "apply_rules.frag", cells),
        ] {
            let set = gpu.create_descriptor_set(name, &reading(&source))?;
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", shader])?,
                set_layouts: &[&set],
                ..GraphicsPipelineDesc::new(&target.render_pass, 0)
            };
            let pipeline = gpu.create_graphics_pipeline(name, &desc)?;
            source = target.view.clone();
            passes.push(Pass {
                name,
                target,
                pipeline,
                set,
            });
        }

        let next = gpu.create_image(
            "next",
            ImageDesc::new(
                FORMAT,
                view.extent(),
                ImageUsage::STORAGE | ImageUsage::TRANSFER_SRC,
            ),
        )?;
        let [old, table] = reading(&view);
        let compute_set = gpu.create_descriptor_set(
            "generation",
            &[
                old,
                table,
                Binding::storage_image(2, Stages::COMPUTE, &next.view()?),
            ],
        )?;
        let shader = setup.shader("generation.comp")?;
        let desc = ComputePipelineDesc {
            set_layouts: &[&compute_set],
            ..ComputePipelineDesc::new(&shader)
        };
        let board = Self {
            compute: gpu.create_compute_pipeline("generation", &desc)?,
            cells_set: passes[0].set.clone(),
            cells: view.image.clone(),
            brush: gpu.upload_buffer(
                "brush",
                BufferUsage::TRANSFER_SRC,
                &[ALIVE; (BRUSH * BRUSH) as usize],
            )?,
            size,
            passes,
            next,
            compute_set,
        };

        let texels: Vec<_> = first
            .iter()
            .map(|&is_alive| if is_alive { ALIVE } else { [0; 4] })
            .collect();
        let first = gpu.upload_buffer("first generation", BufferUsage::TRANSFER_SRC, &texels)?;
        gpu.submit_once(|cmd| {
            board.write(
                cmd,
                (Stage::NONE, Access::NONE, Layout::UNDEFINED),
                &first,
                UVec2::ZERO,
                size,
            );
            // So that all three images can be inspected before the first generation.
            for Pass {
                name,
                target,
                pipeline,
                set,
            } in &board.passes[..2]
            {
                target.fill(cmd, name, pipeline, set);
            }
        })?;
        Ok(board)
    }

    pub fn draw_generation(&self, cmd: &Commands) {
        for Pass {
            name,
            target,
            pipeline,
            set,
        } in &self.passes
        {
            target.fill(cmd, name, pipeline, set);
        }
    }

    /// Computes into `next` and copies that back, so that either method can follow the other.
    pub fn compute_generation(&self, cmd: &Commands) {
        let stored = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_STORAGE_WRITE,
            Layout::GENERAL,
        );
        let copied_from = (
            Stage::COPY,
            Access::TRANSFER_READ,
            Layout::TRANSFER_SRC_OPTIMAL,
        );
        let read = (
            Stage::COMPUTE_SHADER | Stage::FRAGMENT_SHADER,
            Access::NONE,
            SAMPLED.2,
        );
        cmd.scope("generation", || {
            cmd.pipeline_barrier(&[
                // Whatever wrote the cells was made to finish before fragment shaders; this chains
                // on to that.
                Barrier::memory(
                    (Stage::FRAGMENT_SHADER, Access::NONE),
                    (Stage::COMPUTE_SHADER, Access::SHADER_READ),
                ),
                Barrier::image(
                    &self.next,
                    (Stage::COPY, Access::NONE, Layout::UNDEFINED),
                    stored,
                ),
            ]);
            cmd.bind_pipeline(&self.compute);
            cmd.bind_descriptor_set(&self.compute, 0, &self.compute_set, &[]);
            cmd.dispatch(self.size.x.div_ceil(GROUP), self.size.y.div_ceil(GROUP), 1);
            // The copy reads what the shader wrote, and overwrites what it read.
            cmd.pipeline_barrier(&[
                Barrier::image(&self.next, stored, copied_from),
                Barrier::image(&self.cells, read, COPIED_TO),
            ]);
            let region = vk::ImageCopy::default()
                .src_subresource(self.next.level(0))
                .dst_subresource(self.cells.level(0))
                .extent(extent(self.size));
            cmd.copy_image(&self.next, &self.cells, region);
            // Read after write: the picture and the next generation sample the copy.
            cmd.pipeline_barrier(&[Barrier::image(&self.cells, COPIED_TO, SAMPLED)]);
        });
    }

    /// Brings a few cells to life.
    pub fn paint(&self, cmd: &Commands, cell: UVec2) {
        self.write(
            cmd,
            SAMPLED,
            &self.brush,
            cell.min(self.size - BRUSH),
            UVec2::splat(BRUSH),
        );
    }

    fn write(
        &self,
        cmd: &Commands,
        before: (Stage, Access, Layout),
        texels: &Buffer,
        corner: UVec2,
        size: UVec2,
    ) {
        let offset = vk::Offset3D {
            x: corner.x as i32,
            y: corner.y as i32,
            z: 0,
        };
        let region = vk::BufferImageCopy::default()
            .image_subresource(self.cells.level(0))
            .image_offset(offset)
            .image_extent(extent(size));
        // Write after read: the last generation's shaders may still be sampling the cells.
        cmd.pipeline_barrier(&[Barrier::image(&self.cells, before, COPIED_TO)]);
        cmd.copy_buffer_to_image(texels, &self.cells, region);
        // Read after write: the next ones see the new cells.
        cmd.pipeline_barrier(&[Barrier::image(&self.cells, COPIED_TO, SAMPLED)]);
    }
}

fn extent(size: UVec2) -> vk::Extent3D {
    vk::Extent3D {
        width: size.x,
        height: size.y,
        depth: 1,
    }
}
