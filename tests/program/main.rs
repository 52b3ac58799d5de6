//! The built program, as its users and their scripts see it.

mod analyze;
mod browsing;
mod commands;
mod desktop;
mod docs;
mod effects;
mod faults;
mod files;
mod gallery;
mod layout;
mod measuring;
mod promises;
mod report;
mod sandbox;
mod search;
mod starting_a_crate;
mod stepping;
mod tour;
mod window;
