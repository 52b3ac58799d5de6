//! A window's surface, and the choice among what it offers.

use super::{Gpu, error::During, is_srgb};
use anyhow::{Context, Result, ensure};
use ash::{khr, vk};
use std::rc::Rc;
use winit::{
    raw_window_handle::{HasDisplayHandle, HasWindowHandle},
    window::Window,
};

pub(super) struct Surface {
    pub handle: vk::SurfaceKHR,
    pub functions: khr::surface::Instance,
    /// Both must outlive the surface.
    pub gpu: Gpu,
    pub window: Rc<Window>,
}

impl Surface {
    pub fn new(gpu: &Gpu, window: Rc<Window>) -> Result<Self> {
        let entry = gpu.0.shared.instance.entry;
        let raw_display = window.display_handle()?.as_raw();
        let raw_window = window.window_handle()?.as_raw();
        // SAFETY: the surface keeps the window and the instance alive.
        let handle = unsafe {
            ash_window::create_surface(entry, gpu.instance(), raw_display, raw_window, None)
        }
        .during("creating a surface")?;
        let surface = Self {
            handle,
            functions: khr::surface::Instance::new(entry, gpu.instance()),
            gpu: gpu.clone(),
            window,
        };
        // SAFETY: a query about a live surface.
        let is_supported = unsafe {
            surface.functions.get_physical_device_surface_support(
                gpu.adapter().handle,
                gpu.0.queue_family,
                handle,
            )
        };
        ensure!(
            is_supported == Ok(true),
            "{} cannot draw to this display; pick another with --device",
            gpu.adapter().name
        );
        Ok(surface)
    }

    /// The sRGB colour space matters most, and then a format that encodes to it by itself.
    pub fn choose_format(&self) -> Result<vk::SurfaceFormatKHR> {
        // SAFETY: a query about a live surface.
        let formats = unsafe {
            self.functions
                .get_physical_device_surface_formats(self.gpu.adapter().handle, self.handle)
        }
        .during("listing surface formats")?;
        let rank = |found: &vk::SurfaceFormatKHR| {
            (
                found.color_space != vk::ColorSpaceKHR::SRGB_NONLINEAR,
                !is_srgb(found.format),
            )
        };
        formats
            .into_iter()
            .min_by_key(rank)
            .context("the surface has no formats")
    }

    /// `wanted`, or else FIFO, which every surface has.
    pub fn choose_present_mode(&self, wanted: vk::PresentModeKHR) -> Result<vk::PresentModeKHR> {
        // SAFETY: a query about a live surface.
        let modes = unsafe {
            self.functions
                .get_physical_device_surface_present_modes(self.gpu.adapter().handle, self.handle)
        }
        .during("listing present modes")?;
        Ok(if modes.contains(&wanted) {
            wanted
        } else {
            vk::PresentModeKHR::FIFO
        })
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: the swapchain that owns this surface has destroyed its handle.
        unsafe { self.functions.destroy_surface(self.handle, None) };
    }
}
