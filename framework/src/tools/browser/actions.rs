//! Everything that a key, a button or a dropped file can ask for.

use super::{app::Tab, image_panel::ImageName};
use crate::{
    demo::Input,
    gpu::Subresource,
    tools::frame::steps::{StepName, Stride},
};
use egui::{Key, Modifiers};
use std::path::PathBuf;

/// What a file is being picked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Input(Input),
    Param(usize),
    LoadPreset,
    SavePreset,
    Export,
}

#[derive(Clone, PartialEq)]
pub enum Action {
    Pause,
    Step,
    Reset,
    Wireframe,
    Screenshot,
    PictureOnly,
    Help,
    Search,
    /// To the next demo, or the previous one if negative.
    Turn(isize),
    /// The same, in the reading order.
    TurnPage(isize),
    Compare,
    LinkCameras,
    ShowTab(Tab),
    PickStep(StepName),
    PickNeighbour {
        stride: Stride,
        backwards: bool,
    },
    LeaveStep,
    ShowImage(ImageName, Subresource),
    ShowShader(String),
    /// The line that recorded the picked step.
    ShowRust,
    CopyCommand,
    Pick(Purpose),
    Use(Purpose, PathBuf),
    Drop(PathBuf),
    Unload(Input),
    SaveEdits,
    Quit,
}

/// One of the browser's own keys.
pub struct Shortcut {
    pub modifiers: Modifiers,
    pub key: Key,
    pub action: Action,
    pub help: &'static str,
}

const fn plain(key: Key, action: Action, help: &'static str) -> Shortcut {
    Shortcut {
        modifiers: Modifiers::NONE,
        key,
        action,
        help,
    }
}

/// With Ctrl, or on macOS with Command.
const fn command(key: Key, action: Action, help: &'static str) -> Shortcut {
    Shortcut {
        modifiers: Modifiers::COMMAND,
        key,
        action,
        help,
    }
}

pub static SHORTCUTS: [Shortcut; 25] = [
    plain(Key::Space, Action::Pause, "Pause or play"),
    plain(Key::Period, Action::Step, "Step one frame"),
    plain(Key::Home, Action::Reset, "Reset the time and the camera"),
    plain(Key::W, Action::Wireframe, "Wireframe"),
    plain(Key::PageDown, Action::Turn(1), "Next demo"),
    plain(Key::PageUp, Action::Turn(-1), "Previous demo"),
    command(
        Key::PageDown,
        Action::TurnPage(1),
        "Next in the reading order",
    ),
    command(
        Key::PageUp,
        Action::TurnPage(-1),
        "Previous in the reading order",
    ),
    command(Key::Num1, Action::ShowTab(Tab::About), "About"),
    command(Key::Num2, Action::ShowTab(Tab::Shaders), "Shaders"),
    command(Key::Num3, Action::ShowTab(Tab::Rust), "Rust"),
    command(
        Key::Num4,
        Action::ShowTab(Tab::Frame),
        "Frame, where the arrow keys step",
    ),
    command(Key::Num5, Action::ShowTab(Tab::Images), "Images"),
    command(Key::R, Action::ShowRust, "The Rust of the picked step"),
    command(Key::F, Action::Search, "Search"),
    command(
        Key::B,
        Action::Compare,
        "Pin this as side B of a comparison",
    ),
    command(
        Key::L,
        Action::LinkCameras,
        "Link side B's camera to side A's",
    ),
    command(Key::K, Action::CopyCommand, "Copy the command line"),
    command(
        Key::E,
        Action::Pick(Purpose::Export),
        "Export what is on screen",
    ),
    command(Key::S, Action::SaveEdits, "Save shader edits"),
    plain(Key::F11, Action::PictureOnly, "The picture only"),
    plain(Key::F12, Action::Screenshot, "Save a screenshot"),
    plain(Key::F1, Action::Help, "Help"),
    plain(Key::H, Action::Help, "Help"),
    command(Key::Q, Action::Quit, "Quit"),
];
