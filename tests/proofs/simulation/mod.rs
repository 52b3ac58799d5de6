mod fluid;
mod game_of_life;
mod water_bump;
mod water_reflection;
