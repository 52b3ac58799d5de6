//! What the technique is shown on.

pub mod dolphin;
pub(super) mod seabed;
