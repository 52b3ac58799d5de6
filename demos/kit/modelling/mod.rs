//! Ways to make content on the CPU: noise, sculpting, turning and baking. Nothing here is a thing
//! to draw.

pub mod lettering;
pub mod masonry;
pub mod noise;
pub mod scatter;
pub mod sculpt;
pub mod sky_light;
pub mod workshop;
