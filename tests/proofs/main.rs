//! Each demo's proof: what the GPU drew, against something independent. A module for each category.

mod rig;

mod basics;
mod bump;
mod deferred;
mod directions;
mod lighting;
mod probe;
mod reflection;
mod sculpting;
mod simulation;
mod transparency;
mod shadows;
mod volumes;
