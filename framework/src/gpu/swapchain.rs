//! A window's swapchain, and the render pass that draws to it.

use super::{
    Access, Attachment, Commands, Dependency, FRAMES_IN_FLIGHT, Gpu, GpuOptions, Layout, LoadOp,
    Profiling, RenderPass, Stage, StoreOp, Subpass, error::During, is_srgb, lifetime::Owner,
    scopes::Scopes, surface::Surface,
};
use anyhow::Result;
use ash::{khr, vk};
use std::rc::Rc;
use winit::{raw_window_handle::HasDisplayHandle, window::Window};

struct Target {
    framebuffer: vk::Framebuffer,
    /// One for each image: only acquiring that image again proves that its presentation is done
    /// with it.
    drawn: vk::Semaphore,
    _owners: [Owner; 3],
}

pub(crate) struct Swapchain {
    handle: vk::SwapchainKHR,
    functions: khr::swapchain::Device,
    format: vk::SurfaceFormatKHR,

    pub present_mode: vk::PresentModeKHR,
    pub render_pass: RenderPass,
    targets: Vec<Target>,
    extent: vk::Extent2D,
    /// The window's size when the swapchain was made; `None` when it must be made again.
    made_for: Option<vk::Extent2D>,
    /// For each frame in flight, its commands and the semaphore that acquiring signals.
    frames: Vec<(Commands, vk::Semaphore, Owner)>,
    slot: usize,
    surface: Surface,
}

/// The surface's own size, or, where it leaves that to us as on Wayland, the window's.
fn choose_extent(capabilities: &vk::SurfaceCapabilitiesKHR, window: vk::Extent2D) -> vk::Extent2D {
    let least = capabilities.min_image_extent;
    let most = capabilities.max_image_extent;
    match capabilities.current_extent.width {
        u32::MAX => vk::Extent2D {
            width: window.width.max(least.width).min(most.width),
            height: window.height.max(least.height).min(most.height),
        },
        _ => capabilities.current_extent,
    }
}

impl Gpu {
    fn create_semaphore(&self, name: &str) -> Result<(vk::Semaphore, Owner)> {
        // SAFETY: the info holds no pointers.
        let handle = unsafe { self.device().create_semaphore(&Default::default(), None) }
            .during("creating a semaphore")?;
        Ok((handle, self.own(handle, name)))
    }
}

impl Swapchain {
    /// Opens a device that can present to `window`.
    pub fn new(
        window: Rc<Window>,
        options: &GpuOptions,
        present_mode: vk::PresentModeKHR,
    ) -> Result<Self> {
        let display = window.display_handle()?.as_raw();

        let gpu = Gpu::open(
            options,
            ash_window::enumerate_required_extensions(display)
                .during("finding surface extensions")?,
        )?;
        let surface = Surface::new(&gpu, window)?;
        let format = surface.choose_format()?;
        let present_mode = surface.choose_present_mode(present_mode)?;

        let attachment = Attachment {
            format: format.format,
            samples: vk::SampleCountFlags::TYPE_1,
            ops: (LoadOp::CLEAR, StoreOp::STORE),
            stencil_ops: (LoadOp::DONT_CARE, StoreOp::DONT_CARE),
            layouts: (Layout::UNDEFINED, Layout::PRESENT_SRC_KHR),
        };
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            ..Subpass::default()
        };
        // Write after read: the display may still be showing the image. The acquire semaphore is
        // waited for at this stage, so the layout change must wait there too.
        let stage = Stage::COLOR_ATTACHMENT_OUTPUT;
        let blend = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
        let acquired = Dependency::new(
            (vk::SUBPASS_EXTERNAL, stage, Access::NONE),
            (0, stage, blend),
        );
        let frame = |_| {
            let (semaphore, owner) = gpu.create_semaphore("acquired")?;
            Ok((
                gpu.allocate_commands(
                    "window",
                    vk::CommandBufferLevel::PRIMARY,
                    Scopes::default(),
                )?,
                semaphore,
                owner,
            ))
        };
        Ok(Self {
            handle: vk::SwapchainKHR::null(),
            functions: khr::swapchain::Device::new(gpu.instance(), gpu.device()),
            format,
            present_mode,
            render_pass: gpu.create_render_pass(
                "window",
                &[attachment],
                &[subpass],
                &[acquired],
            )?,
            targets: Vec::new(),
            extent: vk::Extent2D::default(),
            made_for: None,
            frames: (0..FRAMES_IN_FLIGHT).map(frame).collect::<Result<_>>()?,
            slot: 0,
            surface,
        })
    }

    pub fn gpu(&self) -> &Gpu {
        &self.surface.gpu
    }

    pub fn is_srgb(&self) -> bool {
        is_srgb(self.format.format)
    }

    fn recreate(&mut self, window_size: vk::Extent2D) -> Result<()> {
        let Surface {
            handle: surface,
            functions,
            gpu,
            ..
        } = &self.surface;
        // SAFETY: after the wait, nothing uses the old swapchain or its views.
        unsafe {
            let capabilities = functions
                .get_physical_device_surface_capabilities(gpu.adapter().handle, *surface)
                .during("querying the surface")?;
            let extent = choose_extent(&capabilities, window_size);
            self.made_for = None;
            if extent.width == 0 || extent.height == 0 {
                return Ok(());
            }
            self.targets.clear();
            gpu.wait_idle()?;
            let most_images = if capabilities.max_image_count == 0 {
                u32::MAX
            } else {
                capabilities.max_image_count
            };
            // The lowest bit is OPAQUE wherever that is offered.
            let alpha = 1
                << capabilities
                    .supported_composite_alpha
                    .as_raw()
                    .trailing_zeros();
            let info = vk::SwapchainCreateInfoKHR::default()
                .surface(*surface)
                .min_image_count((capabilities.min_image_count + 1).min(most_images))
                .image_format(self.format.format)
                .image_color_space(self.format.color_space)
                .image_extent(extent)
                .image_array_layers(1)
                .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
                .pre_transform(capabilities.current_transform)
                .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(alpha))
                .present_mode(self.present_mode)
                .clipped(true)
                .old_swapchain(self.handle);
            let created = self.functions.create_swapchain(&info, None);
            self.functions
                .destroy_swapchain(std::mem::take(&mut self.handle), None);
            if created == Err(vk::Result::ERROR_OUT_OF_DATE_KHR) {
                return Ok(());
            }
            self.handle = created.during("creating the swapchain")?;
            self.extent = extent;
            for image in self
                .functions
                .get_swapchain_images(self.handle)
                .during("listing swapchain images")?
            {
                self.targets.push(self.create_target(image)?);
            }
        }
        self.made_for = Some(window_size);
        Ok(())
    }

    fn create_target(&self, image: vk::Image) -> Result<Target> {
        let gpu = self.gpu();
        let range = vk::ImageSubresourceRange::default()
            .level_count(1)
            .layer_count(1);
        let info = vk::ImageViewCreateInfo::default()
            .image(image)
            .view_type(vk::ImageViewType::TYPE_2D)
            .format(self.format.format)
            .subresource_range(range.aspect_mask(vk::ImageAspectFlags::COLOR));
        // SAFETY: targets are destroyed before their swapchain.
        unsafe {
            let views = [gpu
                .device()
                .create_image_view(&info, None)
                .during("creating a swapchain view")?];
            let view_owner = gpu.own(views[0], "window");
            let info = vk::FramebufferCreateInfo::default()
                .render_pass(self.render_pass.handle)
                .attachments(&views);
            let info = info
                .width(self.extent.width)
                .height(self.extent.height)
                .layers(1);
            let framebuffer = gpu
                .device()
                .create_framebuffer(&info, None)
                .during("creating a framebuffer")?;
            let framebuffer_owner = gpu.own(framebuffer, "window");
            let (drawn, semaphore_owner) = gpu.create_semaphore("drawn")?;
            Ok(Target {
                framebuffer,
                drawn,
                _owners: [framebuffer_owner, view_owner, semaphore_owner],
            })
        }
    }

    /// Clears the window to `background`, lets `record` draw within the pass, and presents. Returns
    /// false, having drawn nothing, while the window has no area or changed under our hands.
    pub fn present(
        &mut self,
        background: [f32; 4],
        record: impl FnOnce(&Commands, vk::Extent2D) -> Result<()>,
    ) -> Result<bool> {
        let size = self.surface.window.inner_size();
        let size = vk::Extent2D {
            width: size.width,
            height: size.height,
        };
        if size.width > 0 && size.height > 0 && self.made_for != Some(size) {
            self.recreate(size)?;
        }
        if self.made_for != Some(size) {
            return Ok(false);
        }
        let (cmd, acquired, _) = &self.frames[self.slot];
        let gpu = &self.surface.gpu;
        cmd.wait()?;
        // SAFETY: the slot's last submission, which waited for `acquired`, has finished.
        let (index, suboptimal) = match unsafe {
            self.functions
                .acquire_next_image(self.handle, u64::MAX, *acquired, vk::Fence::null())
        } {
            Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => {
                self.made_for = None;
                return Ok(false);
            }
            other => other.during("acquiring a swapchain image")?,
        };
        let target = &self.targets[index as usize];
        let clear = [super::Clear::Color(background).raw()];
        let info = vk::RenderPassBeginInfo::default()
            .render_pass(self.render_pass.handle)
            .framebuffer(target.framebuffer);
        cmd.begin(Profiling::default(), false)?;
        // SAFETY: see `Commands`; presenting waits for the semaphore that the submission signals.
        let presented = unsafe {
            cmd.scope("window", || {
                let info = info.render_area(self.extent.into()).clear_values(&clear);
                gpu.device()
                    .cmd_begin_render_pass(cmd.handle, &info, vk::SubpassContents::INLINE);
                record(cmd, self.extent).map(|()| gpu.device().cmd_end_render_pass(cmd.handle))
            })?;
            cmd.submit(Some([*acquired, target.drawn]))?;
            self.surface.window.pre_present_notify();
            let waits = [target.drawn];
            let swapchains = [self.handle];
            let indices = [index];
            let info = vk::PresentInfoKHR::default()
                .wait_semaphores(&waits)
                .swapchains(&swapchains)
                .image_indices(&indices);
            gpu.0
                .with_queue(|queue| self.functions.queue_present(queue, &info))
        };
        self.slot = (self.slot + 1) % FRAMES_IN_FLIGHT;
        if presented == Err(vk::Result::ERROR_OUT_OF_DATE_KHR)
            || presented.during("presenting")?
            || suboptimal
        {
            self.made_for = None;
        }
        Ok(true)
    }
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        self.targets.clear();
        let _ = self.gpu().wait_idle();
        // SAFETY: the GPU is idle, and the views are gone.
        unsafe { self.functions.destroy_swapchain(self.handle, None) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_undefined_surface_extent_follows_the_window_within_limits() {
        let size = |width, height| vk::Extent2D { width, height };
        let surface = |current_extent| vk::SurfaceCapabilitiesKHR {
            current_extent,
            min_image_extent: size(1, 1),
            max_image_extent: size(4096, 4096),
            ..Default::default()
        };
        assert_eq!(
            choose_extent(&surface(size(u32::MAX, u32::MAX)), size(800, 9000)),
            size(800, 4096)
        );
        assert_eq!(
            choose_extent(&surface(size(640, 0)), size(800, 600)),
            size(640, 0)
        );
    }
}
