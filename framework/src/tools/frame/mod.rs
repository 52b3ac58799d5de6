//! What a frame's log tells: its steps, a diagram of its passes, and the Vulkan features it uses.

pub mod diagram;
mod graph;
pub mod stepper;
pub mod steps;
mod touches;
pub mod usage;
