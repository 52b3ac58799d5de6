//! Mirrors and glass, from environment maps.

#[path = "cube-reflection/mod.rs"]
mod cube_reflection;
#[path = "planar-mirror/mod.rs"]
mod planar_mirror;
#[path = "reflect-refract/mod.rs"]
mod reflect_refract;
#[path = "sine-wave/mod.rs"]
mod sine_wave;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<cube_reflection::CubeReflection>(),
        Entry::of::<reflect_refract::ReflectRefract>(),
        Entry::of::<sine_wave::SineWave>(),
        Entry::of::<planar_mirror::PlanarMirror>(),
    ]
}
