//! The device's one pipeline cache.

use super::{Gpu, error::During};
use anyhow::Result;
use ash::vk;

impl Gpu {
    pub(super) fn pipeline_cache(&self) -> vk::PipelineCache {
        *self.0.shared.pipeline_cache()
    }

    /// From now on, pipelines go through a cache that starts with `data`: nothing, or what
    /// [`Self::pipeline_cache_data`] once returned on this device, intact. Drivers trust it blindly.
    pub(crate) fn start_pipeline_cache(&self, data: &[u8]) -> Result<()> {
        let info = vk::PipelineCacheCreateInfo::default().initial_data(data);
        // SAFETY: the caller has checked the data; the cache is used only while a pipeline is created.
        unsafe {
            let cache = self
                .device()
                .create_pipeline_cache(&info, None)
                .during("creating the pipeline cache")?;
            let old = std::mem::replace(&mut *self.0.shared.pipeline_cache(), cache);
            self.device().destroy_pipeline_cache(old, None);
        }
        Ok(())
    }

    pub(crate) fn pipeline_cache_data(&self) -> Option<Vec<u8>> {
        let cache =
            Some(self.pipeline_cache()).filter(|&cache| cache != vk::PipelineCache::null())?;
        // SAFETY: the cache belongs to this device.
        unsafe { self.device().get_pipeline_cache_data(cache) }.ok()
    }
}
