//! Scenery that draws itself, and scenes that rival techniques share.
//!
//! A stage owns no Vulkan state that a technique depends on: the demo states that.

pub mod backdrop;
pub mod circus;
pub mod drawing;
pub mod fountain;
pub mod glass;
pub mod glows;
pub mod handles;
pub mod landscape;
pub mod scenery;
pub mod sea;
pub mod sky;
pub mod solids;
pub mod studio;
pub mod surroundings;
pub mod tabletop;
pub mod textured;
pub mod turntable;
pub mod yard;
