//! One step of time. Each kernel writes an image of its own, so that all can be looked at, and the
//! last of each chain writes the image that the first read.

use super::kernel::{Kernel, Method, Push, Step};
use vkfx_framework::prelude::*;

/// Iterations in one dispatch, as in `jacobi.comp`.
const ITERATIONS_IN_SHARED_MEMORY: u32 = 4;

pub struct Solver {
    pub grid: Vec2,
    /// Dye, velocity and pressure, for showing.
    pub fields: DescriptorSet,
    move_air: [Kernel; 4],
    /// There and back between two images.
    jacobi: [Kernel; 2],
    iterations_in_a_kernel: u32,
    project: Kernel,
    move_dye: [Kernel; 2],
}

impl Solver {
    pub fn new(setup: &Setup, method: Method, grid: UVec2, start: &Push) -> Result<Self> {
        let gpu = setup.gpu;
        let written_as = if method == Method::Compute {
            ImageUsage::STORAGE
        } else {
            ImageUsage::COLOR_ATTACHMENT
        };
        let usage = written_as | ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST;
        let image = |name, format, size: UVec2| {
            gpu.create_image(
                name,
                ImageDesc::new(
                    format,
                    vk::Extent2D {
                        width: size.x,
                        height: size.y,
                    },
                    usage,
                ),
            )?
            .view()
        };
        // Every device can store to these two formats. The shaders filter them themselves.
        let field = |name, size| image(name, vk::Format::R32G32B32A32_SFLOAT, size);
        let (velocity, advected, forced) = (
            field("velocity", grid)?,
            field("advected", grid)?,
            field("forced", grid)?,
        );
        let (curl, divergence) = (field("curl", grid)?, field("divergence", grid)?);
        let (dye, carried) = (field("dye", 2 * grid)?, field("carried", 2 * grid)?);
        let (pressure, guess) = (
            image("pressure", vk::Format::R32_SFLOAT, grid)?,
            image("guess", vk::Format::R32_SFLOAT, grid)?,
        );

        let kernel = |step, sources: &[&ImageView], target| {
            Kernel::new(setup, method, step, sources, target)
        };
        let first = [
            kernel(Step::FirstWind, &[&pressure], &velocity)?,
            kernel(Step::FirstDye, &[&pressure], &dye)?,
        ];
        gpu.submit_once(|cmd| {
            let clear = (
                Stage::ALL_TRANSFER,
                Access::TRANSFER_WRITE,
                Layout::TRANSFER_DST_OPTIMAL,
            );
            let read = (
                Stage::FRAGMENT_SHADER | Stage::COMPUTE_SHADER,
                Access::SHADER_READ,
                Layout::SHADER_READ_ONLY_OPTIMAL,
            );
            cmd.pipeline_barrier(&[Barrier::image(
                &pressure.image,
                (Stage::NONE, Access::NONE, Layout::UNDEFINED),
                clear,
            )]);
            cmd.clear_image(
                &pressure.image,
                Layout::TRANSFER_DST_OPTIMAL,
                Clear::Color([0.0; 4]),
            );
            cmd.pipeline_barrier(&[Barrier::image(&pressure.image, clear, read)]);
            first.iter().for_each(|kernel| kernel.run(cmd, start));
        })?;

        let sampler = gpu.create_sampler(
            "field",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let shown =
            |index, view| Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler);
        let there = kernel(Step::Jacobi, &[&pressure, &divergence], &guess)?;
        let back =
            kernel(Step::Jacobi, &[&guess, &divergence], &pressure)?.with_pipeline_of(&there);
        Ok(Self {
            grid: grid.as_vec2(),
            fields: gpu.create_descriptor_set(
                "fields",
                &[shown(0, &dye), shown(1, &velocity), shown(2, &pressure)],
            )?,
            move_air: [
                kernel(Step::Advect, &[&velocity], &advected)?,
                kernel(Step::Curl, &[&advected], &curl)?,
                kernel(Step::Forces, &[&advected, &curl, &dye], &forced)?,
                kernel(Step::Divergence, &[&forced], &divergence)?,
            ],
            jacobi: [there, back],
            iterations_in_a_kernel: if method == Method::Compute {
                ITERATIONS_IN_SHARED_MEMORY
            } else {
                1
            },
            project: kernel(Step::Project, &[&forced, &pressure], &velocity)?,
            move_dye: [
                kernel(Step::Carry, &[&velocity, &dye], &carried)?,
                kernel(Step::Emit, &[&carried], &dye)?,
            ],
        })
    }

    pub fn step(&self, cmd: &Commands, push: &Push, iterations: u32) {
        let run = |kernels: &[Kernel]| {
            for kernel in kernels {
                kernel.run(cmd, push);
            }
        };
        cmd.scope("air", || run(&self.move_air));
        cmd.scope("pressure", || {
            // It starts from the last step's pressure, which is already nearly right.
            for _ in 0..iterations.next_multiple_of(8) / (2 * self.iterations_in_a_kernel) {
                run(&self.jacobi);
            }
            self.project.run(cmd, push);
        });
        cmd.scope("dye", || run(&self.move_dye));
    }
}
