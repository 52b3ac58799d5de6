//! Each demo's proof: what the GPU drew, against something independent. A module for each category.

mod rig;

mod animation;
mod basics;
mod bending_gltf;
mod bump;
mod deferred;
mod dice;
mod directions;
mod fur;
mod geometry;
#[path = "image/mod.rs"]
mod image_demos;
mod lighting;
mod measures;
mod particles;
mod patterns;
mod probe;
mod raster;
mod reflection;
mod sculpting;
mod shadows;
mod showcase;
mod simulation;
mod sprites;
mod studio;
mod stylized;
mod subjects;
mod taps;
mod tracer;
mod transparency;
mod volumes;
