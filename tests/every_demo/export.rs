//! A demo's export must compile without warnings, pass validation, and draw what `render` draws.

use std::{fs, path::Path, process::Command};
use vkfx_framework::{prelude::*, runner::Entry};

/// Between them these use every kind of object and nearly every command. The rest run with
/// `--include-ignored`.
pub const SPREAD: [&str; 12] = [
    "spinning-quad",
    "render-to-texture",
    "shader-linker",
    "game-of-life",
    "shadow-map",
    "volume-raycast",
    "a-buffer",
    "modern-oit",
    "deferred",
    "skinning",
    "inferno",
    "lens-flare",
];

/// Runs a command that must succeed, and returns all that it printed.
fn run(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(output.status.success(), "{command:?} failed: {printed}");
    Ok(printed)
}

fn in_folder(folder: &Path, program: &str, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .env("VKFX_CACHE", folder)
        .args(arguments.split(' '));
    command
}

/// The variable that turns it on. Older layers know only the first, and newer ones warn of it.
fn synchronization_validation() -> Result<(&'static str, &'static str)> {
    // SAFETY: the framework has loaded this library, and keeps it loaded.
    let layers =
        unsafe { vkfx_framework::ash::Entry::load()?.enumerate_instance_layer_properties()? };
    let layer = layers
        .iter()
        .find(|layer| layer.layer_name_as_c_str() == Ok(c"VK_LAYER_KHRONOS_validation"));
    Ok(
        match layer.context("no validation layer")?.spec_version < vk::make_api_version(0, 1, 4, 0)
        {
            true => (
                "VK_LAYER_ENABLES",
                "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT",
            ),
            false => ("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true"),
        },
    )
}

pub fn exports_plain_c(_: &Gpu, entry: &Entry) -> Result<()> {
    let (scratch, id) = (tempfile::tempdir()?, entry.info.id);
    let (root, folder) = (scratch.path(), &scratch.path().join("export"));
    let vkfx = |arguments: &str| run(&mut in_folder(root, env!("CARGO_BIN_EXE_vkfx"), arguments));
    vkfx(&format!("export {id} --size 200x113 -o export"))?;
    vkfx(&format!("render {id} --size 200x113 -o render.png"))?;
    run(&mut in_folder(
        folder,
        "cc",
        "-std=c99 -Wall -Wextra -pedantic -Werror main.c -lvulkan -o demo",
    ))?;

    let mut demo = Command::new(folder.join("demo"));
    demo.current_dir(root)
        .arg("frame.ppm")
        .env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation");
    demo.envs([synchronization_validation()?]);
    let printed = run(demo.env("VK_LOADER_DEBUG", "layer"))?;
    ensure!(
        printed.contains("Insert instance layer \"VK_LAYER_KHRONOS_validation\""),
        "the layer was not loaded: {printed}"
    );
    let complaint = ["Validation Error", "Validation Warning"]
        .iter()
        .find_map(|start| printed.find(start));
    ensure!(
        complaint.is_none(),
        "{:.1000}",
        &printed[complaint.unwrap_or_default()..]
    );

    let (ppm, rendered) = (
        fs::read(root.join("frame.ppm"))?,
        image::open(root.join("render.png"))?.into_rgb8(),
    );
    let pixels = ppm
        .strip_prefix(b"P6\n200 113\n255\n")
        .context("the PPM's header is wrong")?;
    let differing = pixels
        .chunks(3)
        .zip(rendered.chunks(3))
        .filter(|(a, b)| a != b)
        .count();
    ensure!(
        pixels == rendered.as_raw(),
        "{differing} pixels differ from render's"
    );

    for file in fs::read_dir(folder.join("shaders"))? {
        let path = file?.path();
        if path.extension().is_some_and(|extension| extension != "spv") {
            vkfx_framework::gpu::Shader::from_glsl(
                &path.to_string_lossy(),
                &fs::read_to_string(&path)?,
            )?;
        }
    }
    let recipe: serde_json::Value = serde_json::from_slice(&fs::read(folder.join("frame.json"))?)?;
    ensure!(
        recipe["demo"] == id && recipe["passes"][0]["commands"].is_array(),
        "frame.json has no passes"
    );
    Ok(())
}
