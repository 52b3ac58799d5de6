//! The built program, as its users and their scripts see it.

mod commands;
mod desktop;
mod docs;
mod faults;
mod layout;
mod promises;
mod sandbox;
mod starting_a_crate;
mod tour;
mod window;
