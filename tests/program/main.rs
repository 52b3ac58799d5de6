//! The built program, as its users and their scripts see it.

mod analyze;
mod commands;
mod desktop;
mod docs;
mod faults;
mod files;
mod layout;
mod measuring;
mod promises;
mod report;
mod sandbox;
mod starting_a_crate;
mod tour;
mod window;
