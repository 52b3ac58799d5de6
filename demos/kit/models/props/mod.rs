//! Subjects for demos. Each is coloured per vertex and, but for the court, fitted to the unit
//! sphere.
//!
//! Those made of clay are built once and have no useful texture coordinates; the rest have them,
//! and tangents.

mod court;
mod figures;
mod surfaces;

pub use court::{court, faces_court_wall};
pub use figures::{cat, knight, toy_plane};
pub use surfaces::{arrow, drape, shell, vase};
