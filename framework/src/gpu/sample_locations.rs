//! `VK_EXT_sample_locations`. A subpass declares its locations once, and its pipelines and its start repeat them.

use super::{Gpu, RenderPass, features::SAMPLE_LOCATIONS};
use ash::vk;

/// The most subpasses of one render pass that can have locations of their own.
pub(super) const MOST_LOCATED_SUBPASSES: usize = 8;

impl Gpu {
    /// Whether a subpass with this many samples may have [`Subpass::sample_locations`](super::Subpass).
    pub fn supports_sample_locations(&self, samples: vk::SampleCountFlags) -> bool {
        if !self.has(SAMPLE_LOCATIONS) {
            return false;
        }
        let properties: vk::PhysicalDeviceSampleLocationsPropertiesEXT = self.properties();
        properties.sample_location_sample_counts.contains(samples)
    }
}

impl RenderPass {
    /// The locations of a subpass that has its own. Every pixel has the same, a grid that all devices allow.
    pub(crate) fn sample_locations(&self, subpass: u32) -> Option<vk::SampleLocationsInfoEXT<'_>> {
        let locations = &self.subpasses[subpass as usize].sample_locations;
        (!locations.is_empty()).then(|| {
            vk::SampleLocationsInfoEXT::default()
                .sample_locations_per_pixel(self.samples(subpass))
                .sample_location_grid_size(vk::Extent2D {
                    width: 1,
                    height: 1,
                })
                .sample_locations(locations)
        })
    }

    /// What beginning the pass must be told, so that depth survives the change of layout after each subpass.
    pub(crate) fn located_subpasses(
        &self,
    ) -> impl Iterator<Item = vk::SubpassSampleLocationsEXT<'_>> {
        (0..self.subpasses.len() as u32).filter_map(|index| {
            let located = vk::SubpassSampleLocationsEXT::default().subpass_index(index);
            Some(located.sample_locations_info(self.sample_locations(index)?))
        })
    }
}
