//! What the technique is shown on.

pub mod fairy;
pub(super) mod forest;
