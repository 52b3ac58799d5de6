//! Subjects for demos. Each is coloured per vertex and fitted to the unit sphere.
//!
//! Those made of clay are built once and have no useful texture coordinates; the rest have them, and tangents.

mod figures;
mod surfaces;

pub use figures::{beetle, cat, knight, toy_plane};
pub use surfaces::{arrow, drape, ground, shell, vase};
