//! What the technique is shown on.

pub mod weave;
