//! Failures of the device, the disk and the pipe end in a message, and leave no half-written file.

use crate::sandbox::{Outcome, PROGRAM, ROOT, Sandbox};
use std::{
    process::{Command, Stdio},
    sync::LazyLock,
};
use vkfx_framework::prelude::vk;

const FOLDER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/faults");

/// Compiles the C file of this name that lies beside this one, and returns the library's path.
fn shared_library(name: &str) -> String {
    std::fs::create_dir_all(FOLDER).unwrap();
    let (source, library) = (
        format!("{ROOT}/tests/program/{name}.c"),
        format!("{FOLDER}/{name}.so"),
    );
    Outcome::of(Command::new("cc").args(["-shared", "-fPIC", &source, "-o", &library])).succeeds();
    library
}

static LAYER_FOLDER: LazyLock<String> = LazyLock::new(|| {
    let library = shared_library("fault_layer");
    let layer = serde_json::json!({
        "name": "VK_LAYER_VKFX_fault", "type": "GLOBAL", "library_path": library, "api_version": "1.3.0",
        "implementation_version": "1", "description": "Makes one call fail",
    });
    let manifest = serde_json::json!({ "file_format_version": "1.1.0", "layer": layer });
    std::fs::write(format!("{FOLDER}/fault.json"), manifest.to_string()).unwrap();
    FOLDER.into()
});

/// The variables under which call number `call` of `function` returns `result`.
pub fn fault(function: &str, call: u32, result: vk::Result) -> [(&'static str, String); 3] {
    [
        ("VK_ADD_LAYER_PATH", LAYER_FOLDER.clone()),
        ("VK_INSTANCE_LAYERS", "VK_LAYER_VKFX_fault".into()),
        ("FAULT", format!("{function} {call} {}", result.as_raw())),
    ]
}

/// The variables under which each frame of the window writes the bytes of device memory and of heap to `file`.
pub fn memory_report(file: &str) -> [(&'static str, String); 3] {
    let [path, layer, _] = fault("nothing", 0, vk::Result::SUCCESS);
    [path, layer, ("MEMORY_REPORT", file.into())]
}

/// The variables under which the layer obeys `variable`: see `fault_clock.h`.
pub fn layer_with(variable: &'static str, value: &str) -> [(&'static str, String); 3] {
    let [path, layer, _] = fault("nothing", 0, vk::Result::SUCCESS);
    [path, layer, (variable, value.into())]
}

const WRITERS: [&str; 2] = [
    "render shadow-map --size 256x144 -o x.png",
    "export shadow-map --size 64x36 -o out",
];

#[test]
fn a_device_that_is_full_or_lost_is_named() {
    let sandbox = Sandbox::new();
    let faults = [
        (
            "vkAllocateMemory",
            1..=1,
            vk::Result::ERROR_OUT_OF_DEVICE_MEMORY,
            "memory",
        ),
        (
            "vkCreateImage",
            2..=3,
            vk::Result::ERROR_OUT_OF_DEVICE_MEMORY,
            "the GPU is out of memory",
        ),
        (
            "vkQueueSubmit2",
            1..=5,
            vk::Result::ERROR_DEVICE_LOST,
            "the GPU was reset",
        ),
    ];
    for (function, calls, result, cause) in faults {
        for (call, arguments) in calls.flat_map(|call| WRITERS.map(|arguments| (call, arguments))) {
            let outcome = Outcome::of(
                sandbox
                    .command(PROGRAM, arguments)
                    .envs(fault(function, call, result)),
            );
            assert!(
                outcome.err.contains("injected"),
                "{function} was not called {call} times"
            );
            outcome.fails(1, cause);
            assert!(
                sandbox.files().is_empty(),
                "{arguments} left {:?}",
                sandbox.files()
            );
        }
    }
}

#[test]
fn a_full_disk_keeps_the_old_file_and_leaves_no_new_one() {
    let sandbox = Sandbox::new();
    sandbox.write("x.png", "the old picture");
    let full_disk = shared_library("full_disk");
    for arguments in WRITERS
        .into_iter()
        .chain(["gallery spinning-quad -o site", "new mine"])
    {
        Outcome::of(
            sandbox
                .command(PROGRAM, arguments)
                .env("LD_PRELOAD", &full_disk),
        )
        .fails(1, "cannot write")
        .fails(1, "No space left");
        assert_eq!(
            (sandbox.files(), sandbox.read("x.png")),
            (vec!["x.png".into()], b"the old picture".into())
        );
    }
}

#[test]
fn a_closed_pipe_is_an_error_and_no_panic() {
    let sandbox = Sandbox::new();
    for arguments in [
        "list",
        "info a-buffer --json",
        "completions zsh",
        "bench spinning-quad --size 8x8 --frames 1 --csv",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Outcome::of(
            sandbox
                .command(PROGRAM, arguments)
                .stdout(Stdio::from(writer)),
        )
        .fails(1, "standard output");
    }
}
