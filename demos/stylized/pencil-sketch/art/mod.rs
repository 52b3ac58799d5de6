//! What the technique is shown on.

pub mod still_life;
