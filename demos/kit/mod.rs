//! Scenery, props and passes that several demos share. Public only so that the proofs can use it.

pub mod backdrop;
pub mod bump;
pub mod environment;
pub mod forward_pass;
pub mod glass;
pub mod glows;
pub mod goblet;
pub mod hall;
pub mod jester;
pub mod lighting_table;
pub mod materials;
pub mod noise;
pub mod ornament;
pub mod props;
pub mod reliefs;
pub mod sculpt;
pub mod shadow_pass;
pub mod solids;
pub mod streamed_vertices;
pub mod studio;
pub mod subject;
pub mod terrain;
pub mod texture_pass;
pub mod transforms;
pub mod turntable;
pub mod waves;
