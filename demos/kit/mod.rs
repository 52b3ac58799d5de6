//! Scenery, props and passes that several demos share. Public only so that the proofs can use it.

pub mod environment;
pub mod forward_pass;
pub mod hall;
pub mod materials;
pub mod noise;
pub mod ornament;
pub mod shadow_pass;
pub mod studio;
pub mod subject;
pub mod terrain;
