//! What the technique is shown on.

pub(super) mod forest;
pub mod occlusion;
pub mod ogre_model;
pub(super) mod paint;
