//! The one frame loop. The browser, `render`, `bench` and the tests all drive demos through a [`Session`].

mod catalogue;
mod config;
mod picture;
mod session;

pub use catalogue::{Catalogue, Entry};
pub use config::Config;
pub use picture::{Difference, Picture};
pub use session::Session;
