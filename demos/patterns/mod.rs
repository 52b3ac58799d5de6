//! Pictures made of formulas alone.

mod flare;
mod plasma;
mod spyrorama;
mod vortex;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<vortex::Vortex>(),
        Entry::of::<spyrorama::Spyrorama>(),
        Entry::of::<plasma::Plasma>(),
        Entry::of::<flare::Flare>(),
    ]
}
