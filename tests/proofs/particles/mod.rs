mod explosion;
mod inferno;
mod particle_fountain;
mod particle_lab;
mod rain;
mod streak_particles;
