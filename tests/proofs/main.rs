//! Each demo's proof: what the GPU drew, against something independent. A module for each category.

mod rig;

mod animation;
mod basics;
mod bending_gltf;
mod bump;
mod deferred;
mod directions;
mod fur;
mod lighting;
mod probe;
mod raster;
mod reflection;
mod sculpting;
mod shadows;
mod simulation;
mod transparency;
mod volumes;
