//! The CPU time of a frame through the framework, against plain ash calls that issue the same commands.

use crate::{
    load::{Load, catalogue, tint},
    median,
};
use cpu_time::ThreadTime;
use vkfx_framework::{ash, gpu::GpuOptions, prelude::*, runner::Session};

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 4,
    height: 4,
};
/// As many timestamps as the framework resets for a frame.
const QUERIES: u32 = 514;

struct Plain<'a> {
    gpu: &'a Gpu,
    load: Load,
    labels: ash::ext::debug_utils::Device,
    pool: vk::CommandPool,
    cmd: vk::CommandBuffer,
    fence: vk::Fence,
    /// On lavapipe the framework writes each timestamp to two pools.
    timestamps: Vec<vk::QueryPool>,
}

// SAFETY, for each block: the objects outlive their use, and every frame is waited for.
impl<'a> Plain<'a> {
    fn new(gpu: &'a Gpu) -> Result<Self> {
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let output = gpu
            .create_image(
                "plain",
                ImageDesc::new(vk::Format::R8G8B8A8_SRGB, SIZE, usage),
            )?
            .view()?;
        let (device, pools) = (
            gpu.device(),
            1 + usize::from(gpu.adapter().driver.starts_with("llvmpipe")),
        );
        let queries = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::TIMESTAMP)
            .query_count(QUERIES);
        unsafe {
            let pool = device.create_command_pool(
                &vk::CommandPoolCreateInfo::default().queue_family_index(gpu.queue().1),
                None,
            )?;
            let buffers = vk::CommandBufferAllocateInfo::default()
                .command_pool(pool)
                .command_buffer_count(1);
            Ok(Self {
                gpu,
                load: Load::drawing_to(gpu, &output)?,
                labels: ash::ext::debug_utils::Device::new(gpu.instance(), device),
                pool,
                cmd: device.allocate_command_buffers(&buffers)?[0],
                fence: device.create_fence(&Default::default(), None)?,
                timestamps: (0..pools)
                    .map(|_| device.create_query_pool(&queries, None))
                    .collect::<Result<_, _>>()?,
            })
        }
    }

    fn frame(&self, draws: u32) -> Result<()> {
        let (
            device,
            cmd,
            Load {
                framebuffer,
                pipeline,
            },
        ) = (self.gpu.device(), self.cmd, &self.load);
        let clears = [vk::ClearValue::default()];
        let pass = vk::RenderPassBeginInfo::default()
            .render_pass(framebuffer.render_pass.handle)
            .framebuffer(framebuffer.handle);
        let viewport = vk::Viewport::default()
            .width(SIZE.width as f32)
            .height(SIZE.height as f32)
            .max_depth(1.0);
        unsafe {
            let stamp = |query| {
                self.timestamps.iter().for_each(|&pool| {
                    device.cmd_write_timestamp2(cmd, Stage::ALL_COMMANDS, pool, query)
                })
            };
            device.reset_command_pool(self.pool, Default::default())?;
            device.begin_command_buffer(
                cmd,
                &vk::CommandBufferBeginInfo::default()
                    .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT),
            )?;
            self.timestamps
                .iter()
                .for_each(|&pool| device.cmd_reset_query_pool(cmd, pool, 0, QUERIES));
            stamp(0);
            self.labels.cmd_begin_debug_utils_label(
                cmd,
                &vk::DebugUtilsLabelEXT::default().label_name(c"load"),
            );

            device.cmd_begin_render_pass(
                cmd,
                &pass.render_area(SIZE.into()).clear_values(&clears),
                vk::SubpassContents::INLINE,
            );
            device.cmd_set_viewport(cmd, 0, &[viewport]);
            device.cmd_set_scissor(cmd, 0, &[SIZE.into()]);
            device.cmd_bind_pipeline(cmd, vk::PipelineBindPoint::GRAPHICS, pipeline.handle);
            for draw in 0..draws {
                device.cmd_push_constants(
                    cmd,
                    pipeline.layout,
                    Stages::FRAGMENT,
                    0,
                    bytemuck::bytes_of(&tint(draw)),
                );
                device.cmd_draw(cmd, 3, 1, 0, 0);
            }
            device.cmd_end_render_pass(cmd);
            stamp(1);
            self.labels.cmd_end_debug_utils_label(cmd);
            stamp(2);
            device.end_command_buffer(cmd)?;
            let buffers = [vk::CommandBufferSubmitInfo::default().command_buffer(cmd)];
            device.queue_submit2(
                self.gpu.queue().0,
                &[vk::SubmitInfo2::default().command_buffer_infos(&buffers)],
                self.fence,
            )?;
            device.wait_for_fences(&[self.fence], true, u64::MAX)?;
            device.reset_fences(&[self.fence])?;
            Ok(device.get_query_pool_results(
                self.timestamps[0],
                0,
                &mut [0u64; 3],
                vk::QueryResultFlags::TYPE_64,
            )?)
        }
    }
}

impl Drop for Plain<'_> {
    fn drop(&mut self) {
        let device = self.gpu.device();
        unsafe {
            self.timestamps
                .iter()
                .for_each(|&pool| device.destroy_query_pool(pool, None));
            device.destroy_fence(self.fence, None);
            device.destroy_command_pool(self.pool, None);
        }
    }
}

pub fn run() -> Result<()> {
    let gpu = Gpu::new(&GpuOptions::default())?;
    println!(
        "{}: CPU time of the recording thread, in µs a frame",
        gpu.adapter().name
    );
    for (draws, pairs) in [(1, 4000), (10_000, 400)] {
        let mut session = Session::new(&gpu, catalogue().entries()[0].config(SIZE))?;
        session.set(&format!("draws={draws}"))?;
        // Like the session, the plain loop takes turns with two command buffers.
        let (plain, mut times) = (
            [Plain::new(&gpu)?, Plain::new(&gpu)?],
            [Vec::new(), Vec::new()],
        );
        for pair in 0..pairs {
            for side in [pair % 2, 1 - pair % 2] {
                let started = ThreadTime::now();
                match side {
                    0 => session.render(0.0).and_then(|()| session.finish())?,
                    _ => plain[pair % 2].frame(draws)?,
                }
                times[side].push(started.elapsed().as_secs_f64() * 1e6);
            }
        }
        let blocks = times[0].chunks(2).zip(times[1].chunks(2));
        let ratio = median(blocks.map(|(a, b)| (a[0] + a[1]) / (b[0] + b[1])).collect());
        let [framework, plain] = times.map(median);
        println!(
            "{draws:>6} draws: framework {framework:.1}, plain ash {plain:.1}, paired ratio {ratio:.3}"
        );
    }
    Ok(())
}
