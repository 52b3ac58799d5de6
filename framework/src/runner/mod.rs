//! The one frame loop. The browser, `render`, `bench` and the tests all drive demos through a
//! [`Session`].

mod catalogue;
mod config;
mod difference;
mod effects;
mod picture;
mod reading_order;
mod session;

pub use catalogue::{Catalogue, Entry};
pub use config::Config;
pub use difference::Difference;
pub use picture::Picture;
pub use session::Session;

pub(crate) use effects::Effects;
pub(crate) use reading_order::Lesson;
