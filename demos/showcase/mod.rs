//! Whole scenes that join several techniques.

pub mod dawn;
pub mod ogre;
#[path = "scene-viewer/mod.rs"]
mod scene_viewer;
#[path = "time-machine/mod.rs"]
mod time_machine;
mod toys;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<time_machine::TimeMachine>(),
        Entry::of::<toys::Toys>(),
        Entry::of::<ogre::Ogre>(),
        Entry::of::<dawn::Dawn>(),
        Entry::of::<scene_viewer::SceneViewer>(),
    ]
}
