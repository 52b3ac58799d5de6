//! Shapes that shaders make, bend or repeat.

#[path = "bezier-patch/mod.rs"]
mod bezier_patch;
#[path = "bezier-spline/mod.rs"]
mod bezier_spline;
#[path = "depth-sprites/mod.rs"]
mod depth_sprites;
#[path = "displaced-subdivision/mod.rs"]
mod displaced_subdivision;
mod dominoes;
mod fisheye;
#[path = "flying-worlds/mod.rs"]
mod flying_worlds;
#[path = "height-field/mod.rs"]
mod height_field;
mod metaballs;
mod twister;
#[path = "vertex-noise/mod.rs"]
mod vertex_noise;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<fisheye::Fisheye>(),
        Entry::of::<vertex_noise::VertexNoise>(),
        Entry::of::<bezier_patch::BezierPatch>(),
        Entry::of::<bezier_spline::BezierSpline>(),
        Entry::of::<twister::Twister>(),
        Entry::of::<depth_sprites::DepthSprites>(),
        Entry::of::<flying_worlds::FlyingWorlds>(),
        Entry::of::<height_field::HeightField>(),
        Entry::of::<dominoes::Dominoes>(),
        Entry::of::<metaballs::Metaballs>(),
        Entry::of::<displaced_subdivision::DisplacedSubdivision>(),
    ]
}
