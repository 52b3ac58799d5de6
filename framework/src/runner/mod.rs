//! The one frame loop. The browser, `render`, `bench` and the tests all drive demos through a
//! [`Session`].

mod catalogue;
mod config;
mod difference;
mod picture;
mod session;

pub use catalogue::{Catalogue, Entry};
pub use config::Config;
pub use difference::Difference;
pub use picture::Picture;
pub use session::Session;
