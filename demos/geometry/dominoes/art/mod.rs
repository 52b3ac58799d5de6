//! What the technique is shown on.

pub mod run;
pub mod table;
