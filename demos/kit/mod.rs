//! What two or more demos share. Public only so that the proofs can use it.
//!
//! Each room imports only from those before it: [`modelling`], [`models`], [`vulkan`], [`inputs`],
//! [`stages`].

pub mod inputs;
pub mod modelling;
pub mod models;
pub mod stages;
pub mod vulkan;
