//! What the technique is shown on.

pub mod playroom;
pub mod playthings;
