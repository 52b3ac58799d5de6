//! Sparks, smoke and rain.

mod explosion;
mod inferno;
#[path = "particle-fountain/mod.rs"]
mod particle_fountain;
#[path = "particle-lab/mod.rs"]
mod particle_lab;
mod rain;
#[path = "streak-particles/mod.rs"]
mod streak_particles;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<particle_fountain::ParticleFountain>(),
        Entry::of::<explosion::Explosion>(),
        Entry::of::<rain::Rain>(),
        Entry::of::<streak_particles::StreakParticles>(),
        Entry::of::<particle_lab::ParticleLab>(),
        Entry::of::<inferno::Inferno>(),
    ]
}
