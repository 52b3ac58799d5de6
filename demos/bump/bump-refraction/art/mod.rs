//! What the technique is shown on.

pub mod cut_glass;
