//! Filters over a finished picture.

#[path = "ambient-occlusion/mod.rs"]
mod ambient_occlusion;
mod bloom;
#[path = "depth-of-field/mod.rs"]
mod depth_of_field;
mod distortion;
#[path = "image-filters/mod.rs"]
mod image_filters;
#[path = "lens-flare/mod.rs"]
mod lens_flare;
#[path = "motion-blur/mod.rs"]
mod motion_blur;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<image_filters::ImageFilters>(),
        Entry::of::<depth_of_field::DepthOfField>(),
        Entry::of::<motion_blur::MotionBlur>(),
        Entry::of::<distortion::Distortion>(),
        Entry::of::<lens_flare::LensFlare>(),
        Entry::of::<bloom::Bloom>(),
        Entry::of::<ambient_occlusion::AmbientOcclusion>(),
    ]
}
