//! `VK_EXT_sample_locations`. A subpass declares its locations once, and its pipelines and its
//! start repeat them.

use super::{Gpu, RenderPass, Subpass, features::SAMPLE_LOCATIONS};
use ash::vk;

impl Gpu {
    /// Whether a subpass with this many samples may have
    /// [`Subpass::sample_locations`](super::Subpass).
    pub fn supports_sample_locations(&self, samples: vk::SampleCountFlags) -> bool {
        if !self.has(SAMPLE_LOCATIONS) {
            return false;
        }
        let properties: vk::PhysicalDeviceSampleLocationsPropertiesEXT = self.properties();
        properties.sample_location_sample_counts.contains(samples)
    }
}

/// Every pixel has the same locations, a grid that all devices allow.
fn locations_info(locations: &[vk::SampleLocationEXT]) -> vk::SampleLocationsInfoEXT<'_> {
    vk::SampleLocationsInfoEXT::default()
        .sample_locations_per_pixel(vk::SampleCountFlags::from_raw(locations.len() as u32))
        .sample_location_grid_size(vk::Extent2D {
            width: 1,
            height: 1,
        })
        .sample_locations(locations)
}

impl RenderPass {
    /// The locations of a subpass that has its own.
    pub(crate) fn sample_locations(&self, subpass: u32) -> Option<vk::SampleLocationsInfoEXT<'_>> {
        let locations = &self.subpasses[subpass as usize].sample_locations;
        (!locations.is_empty()).then(|| locations_info(locations))
    }
}

/// What beginning a pass must be told, so that depth survives the change of layout after each
/// subpass.
///
/// Vulkan needs it only during that call. It lives as long as the pass because validation layer
/// 1.4.309 reads it again when a pipeline is bound, and would report VUID 01525 from whatever lay
/// on the stack by then.
pub(super) struct BeginLocations {
    pub info: vk::RenderPassSampleLocationsBeginInfoEXT<'static>,
    /// What `info` points at.
    _subpasses: Vec<vk::SubpassSampleLocationsEXT<'static>>,
    _locations: Vec<Vec<vk::SampleLocationEXT>>,
}

impl BeginLocations {
    /// `None` if every subpass has the standard locations.
    pub fn of(subpasses: &[Subpass]) -> Option<Self> {
        let locations: Vec<_> = subpasses
            .iter()
            .map(|subpass| subpass.sample_locations.clone())
            .collect();
        let mut located = Vec::new();
        for (index, own) in (0..).zip(&locations).filter(|(_, own)| !own.is_empty()) {
            let info = vk::SampleLocationsInfoEXT {
                sample_locations_per_pixel: vk::SampleCountFlags::from_raw(own.len() as u32),
                sample_locations_count: own.len() as u32,
                p_sample_locations: own.as_ptr(),
                ..locations_info(&[])
            };
            located.push(
                vk::SubpassSampleLocationsEXT::default()
                    .subpass_index(index)
                    .sample_locations_info(info),
            );
        }
        let info = vk::RenderPassSampleLocationsBeginInfoEXT {
            post_subpass_sample_locations_count: located.len() as u32,
            p_post_subpass_sample_locations: located.as_ptr(),
            ..Default::default()
        };
        (!located.is_empty()).then_some(Self {
            info,
            _subpasses: located,
            _locations: locations,
        })
    }
}
