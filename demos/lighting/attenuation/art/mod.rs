//! What the technique is shown on.

pub mod cellar;
pub mod packing_crate;
