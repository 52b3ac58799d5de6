//! Fur, hair and grass.

mod grass;
mod hair;
#[path = "lit-fur/mod.rs"]
mod lit_fur;
#[path = "shell-fur/mod.rs"]
mod shell_fur;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<shell_fur::ShellFur>(),
        Entry::of::<grass::Grass>(),
        Entry::of::<lit_fur::LitFur>(),
        Entry::of::<hair::Hair>(),
    ]
}
