//! What the technique is shown on.

pub mod beetle;
