//! A demo's export must compile without warnings, pass validation, and draw what `render` draws:
//! as it was exported, and at another size, camera and frame.

use crate::workbench::{Workbench, run};
use serde_json::Value;
use std::fs;
use vkfx_framework::{prelude::*, runner::Entry};

/// Between them these use every kind of object and nearly every command. The rest run with
/// `--include-ignored`.
const SPREAD: [&str; 12] = [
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

/// A simulation that skips steps, stencil, secondary buffers, and input attachments.
const LOOP_SPREAD: [&str; 4] = ["game-of-life", "a-buffer", "skinning", "fog-volume"];

/// Of the spread, those that do not follow both the size and the camera.
const NOT_ALL_FOLLOWED: [&str; 1] = ["lens-flare"];

const SIZE: &str = "--size 200x113";
/// The exporter records at neither.
const OTHER_VIEW: [(&str, &str); 2] = [("size", "157x190"), ("camera", "-50,31,4.4")];

/// Whether the check is left to `--include-ignored` for this demo.
pub fn is_extra(check: &str, id: &str) -> bool {
    match check {
        "exports_plain_c" => !SPREAD.contains(&id),
        "exports_plain_c_as_a_loop" => !LOOP_SPREAD.contains(&id),
        _ => false,
    }
}

pub fn follows(recipe: &Value, name: &str) -> bool {
    recipe["follows"]
        .as_array()
        .is_some_and(|names| names.contains(&name.into()))
}

/// The flags that it follows must draw what `render` does with them, and the others be refused.
fn draws_another_view(bench: &Workbench, id: &str, recipe: &Value, frame: u32) -> Result<()> {
    let mut flags = String::new();
    for (name, value) in OTHER_VIEW {
        let flag = format!("--{name} {value} ");
        if follows(recipe, name) {
            flags += &flag;
            continue;
        }
        bench.refuses(
            "export/demo",
            &flag,
            &format!("this export keeps its {name}"),
        )?;
        let readme = bench.text("export/README.md")?;
        ensure!(
            readme.contains(&format!("`--{name}` is refused: ")),
            "the README does not say why the {name} is fixed"
        );
    }
    bench.validated("export/demo", &format!("other.ppm {flags} --frame {frame}"))?;
    let size = if follows(recipe, "size") { "" } else { SIZE };
    let expected = bench.rendered(&format!("{id} {size} {flags}"), frame)?;
    if recipe["rounded"] == serde_json::json!([]) {
        return bench.is_exactly("other.ppm", &expected);
    }
    // A last digit moves a level by 1, or the odd sample across an edge.
    let differing = bench.differing_pixels("other.ppm", &expected, 1)?;
    ensure!(
        differing <= expected.pixels().len() / 1000,
        "{differing} pixels differ from render's"
    );
    Ok(())
}

fn data_is_whole_and_described(bench: &Workbench, recipe: &Value) -> Result<()> {
    let described = recipe["data"]
        .as_array()
        .context("frame.json has no data")?;
    let readme = bench.text("export/README.md")?.replace('\\', "");
    for file in fs::read_dir(bench.path("export/data"))
        .into_iter()
        .flatten()
    {
        let file = file?;
        let name = format!("data/{}", file.file_name().display());
        let layout = described.iter().find(|layout| layout["file"] == *name);
        let number = |field: &str| {
            layout
                .and_then(|layout| layout[field].as_u64())
                .context(format!("{name} has no {field}"))
        };
        let whole = number("header_bytes")? + number("elements")? * number("element_bytes")?;
        ensure!(
            file.metadata()?.len() == whole,
            "{name} is cut within an element"
        );
        ensure!(
            readme.contains(&format!("| {name} |")),
            "the README lacks {name}"
        );
    }
    Ok(())
}

fn tells_the_demos_story(bench: &Workbench, entry: &Entry, recipe: &Value) -> Result<()> {
    let readme = bench.text("export/README.md")?;
    let (start, _) = readme
        .split_once("\n# The export\n")
        .context("the README has no recipe")?;
    for line in entry
        .readme()
        .unwrap_or_default()
        .lines()
        .filter(|line| !line.contains("]("))
    {
        ensure!(
            start.contains(line),
            "the README does not start with the demo's `{line}`"
        );
    }
    let code = bench.text(&format!("export/{}.c", entry.info.id.replace('-', "_")))?;
    let passes = recipe["passes"]
        .as_array()
        .filter(|passes| !passes.is_empty());
    for pass in passes.context("frame.json has no passes")? {
        let source = pass["source"].as_str().unwrap_or_default();
        ensure!(
            pass["commands"].is_array() && source.starts_with("demos/"),
            "{} has no source",
            pass["id"]
        );
        ensure!(
            code.contains(&format!("recorded by {source}")),
            "the C does not name {source}"
        );
    }
    Ok(())
}

pub fn exports_plain_c(_: &Gpu, entry: &Entry) -> Result<()> {
    let bench = &Workbench::new()?;
    let id = entry.info.id;
    let recipe = &bench.export(&format!("{id} {SIZE}"), "export")?;
    bench.compile("export")?;
    bench.validated("export/demo", "frame.ppm")?;
    bench.is_exactly("frame.ppm", &bench.rendered(&format!("{id} {SIZE}"), 0)?)?;
    if SPREAD.contains(&id) {
        let follows_both = follows(recipe, "size") && follows(recipe, "camera");
        ensure!(
            follows_both != NOT_ALL_FOLLOWED.contains(&id),
            "it follows {}",
            recipe["follows"]
        );
    }
    draws_another_view(bench, id, recipe, 0)?;

    for file in fs::read_dir(bench.path("export/shaders"))? {
        let path = file?.path();
        if path.extension().is_some_and(|extension| extension != "spv") {
            vkfx_framework::gpu::Shader::from_glsl(
                &path.to_string_lossy(),
                &fs::read_to_string(&path)?,
            )?;
        }
    }
    ensure!(recipe["demo"] == id);
    data_is_whole_and_described(bench, recipe)?;
    tells_the_demos_story(bench, entry, recipe)
}

/// With dynamic rendering, where that can express the demo.
pub fn exports_plain_c_as_a_loop(_: &Gpu, entry: &Entry) -> Result<()> {
    let bench = &Workbench::new()?;
    let id = entry.info.id;
    let arguments = format!("{id} {SIZE} --frames 6");
    let recipe = &match bench.export(&format!("{arguments} --dynamic-rendering"), "export") {
        Ok(recipe) => {
            let code = bench.text(&format!("export/{}.c", id.replace('-', "_")))?;
            ensure!(
                !code.contains("vkCmdBeginRenderPass") && recipe["render_passes"].is_null(),
                "a render pass is left"
            );
            recipe
        }
        Err(error) => {
            ensure!(
                error.to_string().contains("reads input attachments")
                    && !bench.path("export").exists(),
                error
            );
            let recipe = bench.export(&arguments, "export")?;
            ensure!(
                recipe["render_passes"]
                    .to_string()
                    .contains("\"pInputAttachments\":["),
                "it has no input attachment"
            );
            recipe
        }
    };
    bench.compile("export")?;
    run(&mut bench.command(bench.path("export/demo"), "frame.ppm --frame 3"))?;
    bench.is_exactly("frame.ppm", &bench.rendered(&format!("{id} {SIZE}"), 3)?)?;
    draws_another_view(bench, id, recipe, 5)?;
    data_is_whole_and_described(bench, recipe)
}
