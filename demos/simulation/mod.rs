//! State that lives in images from one step to the next.

mod fluid;
#[path = "game-of-life/mod.rs"]
mod game_of_life;
#[path = "water-bump/mod.rs"]
mod water_bump;
#[path = "water-reflection/mod.rs"]
mod water_reflection;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<water_reflection::WaterReflection>(),
        Entry::of::<water_bump::WaterBump>(),
        Entry::of::<game_of_life::GameOfLife>(),
        Entry::of::<fluid::Fluid>(),
    ]
}
