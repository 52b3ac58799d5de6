//! Turns `VkResult` into a message that says what to do.

use anyhow::{Result, anyhow};
use ash::{prelude::VkResult, vk};

pub(super) trait During<T> {
    /// Names the work that failed, as in `.during("creating an image")`.
    fn during(self, work: &str) -> Result<T>;
}

impl<T> During<T> for VkResult<T> {
    fn during(self, work: &str) -> Result<T> {
        self.map_err(|code| anyhow!("{work} failed (VK_{code:?}){}", advice(code)))
    }
}

fn advice(code: vk::Result) -> &'static str {
    match code {
        vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => {
            ": the GPU is out of memory; try a smaller size or input"
        }
        vk::Result::ERROR_OUT_OF_HOST_MEMORY => {
            ": the system is out of memory; try a smaller size or input"
        }
        vk::Result::ERROR_DEVICE_LOST => {
            ": the GPU was reset or hung; start again, with --validate for clues"
        }
        vk::Result::ERROR_SURFACE_LOST_KHR => {
            ": the window system took the window away; start again"
        }
        vk::Result::ERROR_INCOMPATIBLE_DRIVER => {
            ": no Vulkan driver was found; install your GPU's driver, or mesa-vulkan-drivers for a software one"
        }
        _ => "",
    }
}
