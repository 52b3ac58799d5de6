//! What the technique is shown on.

pub mod atlas;
pub mod body;
pub mod showroom;
pub mod simplify;
pub mod tiles;
pub mod truck;
pub mod weathering;
