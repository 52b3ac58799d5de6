//! Scenery, props and passes that several demos share. Public only so that the proofs can use it.

pub mod environment;
pub mod backdrop;
pub mod forward_pass;
pub mod glows;
pub mod hall;
pub mod jester;
pub mod materials;
pub mod noise;
pub mod ornament;
pub mod props;
pub mod sculpt;
pub mod shadow_pass;
pub mod solids;
pub mod studio;
pub mod subject;
pub mod terrain;
pub mod transforms;
pub mod turntable;
