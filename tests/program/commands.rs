//! Each command's results, messages and exit codes.

use crate::sandbox::{Outcome, PROGRAM, Sandbox};
use serde_json::json;

const SMALL: &str = "--size 64x36 --frames 3 --warmup 0";
pub const QUAD_SHADER: &str = "shaders/basics/spinning-quad/quad.frag";

pub fn flat_shader(color: &str) -> String {
    format!(
        "#version 450\nlayout(location = 0) in vec2 uv;\nlayout(location = 1) in float a;\nlayout(location = 2) in float b;\n\
             layout(location = 0) out vec4 color;\nvoid main() {{ color = vec4({color}, uv.x + a + b); }}\n"
    )
}

#[test]
fn wrong_usage_exits_with_2_and_suggests_the_nearest_name() {
    let sandbox = Sandbox::new();
    for (arguments, suggestion) in [
        ("render a-bufer -o x.png", "a-buffer"),
        ("a-bufer", "a-buffer"),
        ("render a-buffer -o x.png --set opacty=1", "opacity"),
        ("render a-buffer -o x.png --set sort=bitonik", "bitonic"),
        ("render a-buffer -o x.png --set opacity=7", "0.05"),
        (
            "render spinning-quad -o x.png --size 8x8 --target dept",
            "depth",
        ),
        ("render a-buffer -o x.png --size 0x4", "at least 1"),
        ("render a-buffer -o x.png --camera 1,2", "three numbers"),
        ("compare a-buffer:vew=layer a-buffer", "view"),
        ("new 3d", "start with a letter"),
    ] {
        sandbox.run(arguments).fails(2, suggestion);
    }
    assert!(sandbox.files().is_empty());
}

#[test]
fn what_the_machine_lacks_is_named_with_its_remedy() {
    let sandbox = Sandbox::new();
    let render = "render spinning-quad --size 8x8 -o x.png";
    let with = |arguments: &str, variable, value| {
        Outcome::of(sandbox.command(PROGRAM, arguments).env(variable, value))
    };
    let drivers = ["VK_ICD_FILENAMES", "VK_DRIVER_FILES"].map(|variable| (variable, "none.json"));
    Outcome::of(sandbox.command(PROGRAM, render).envs(drivers)).fails(1, "mesa-vulkan-drivers");
    with(&format!("{render} --validate"), "VK_LAYER_PATH", ".").fails(1, "vulkan-validationlayers");
    sandbox.run(&format!("{render} --device 99")).fails(1, "99");
    sandbox.run("spinning-quad").fails(1, "vkfx render");
    sandbox
        .run("render spinning-quad --size 99999x8 -o x.png")
        .fails(1, "this device allows");
    sandbox.write("lib/libvulkan.so.1", "not a library");
    with(render, "LD_LIBRARY_PATH", "lib").fails(1, "libvulkan1");
    assert_eq!(sandbox.files(), ["lib"]);
}

#[test]
fn list_finds_a_demo_by_its_classic_name() {
    let found = Sandbox::new()
        .run("list STENCIL-ROUTED translucency --json")
        .json();
    assert_eq!(
        (found.as_array().unwrap().len(), &found[0]["id"]),
        (1, &json!("a-buffer"))
    );
}

#[test]
fn a_sequence_has_the_frames_that_single_renders_give() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render game-of-life --size 96x54 --time 0.45 --frames 4 -o f.png")
        .succeeds();
    assert_eq!(
        sandbox.files(),
        ["f-0000.png", "f-0001.png", "f-0002.png", "f-0003.png"]
    );
    assert!(sandbox.read("f-0003.png") == sandbox.render("game-of-life --time 0.5"));
}

#[test]
fn a_model_is_drawn_or_refused_by_name_and_an_unused_one_is_mentioned() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "one.obj",
        "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    );
    sandbox.write("bad.obj", "v 0 0 0\nf 1 2 x\n");
    assert!(sandbox.render("shading-steps --model one.obj") != sandbox.render("shading-steps"));
    let inspected = sandbox.run("inspect one.obj --json");
    assert!(inspected.err.contains("gone.mtl") && inspected.json()["triangles"] == 1);
    sandbox
        .run("render shading-steps --model bad.obj -o x.png")
        .fails(1, "bad.obj: line 2");
    sandbox
        .run("render spinning-quad --model one.obj --size 8x8 -o x.png")
        .fails(0, "no use for it");
}

#[test]
fn edited_shaders_are_used_and_their_errors_have_a_line() {
    let sandbox = Sandbox::new();
    sandbox.write(QUAD_SHADER, flat_shader("1, 0, 1"));
    let picture = image::load_from_memory(&sandbox.render("spinning-quad --shaders shaders"))
        .unwrap()
        .into_rgb8();
    assert_eq!(picture[(48, 27)].0, [255, 0, 255]);
    let compared = sandbox
        .run("compare spinning-quad spinning-quad --shaders shaders --size 64x36 --time-limit 0 --json")
        .json();
    assert!(compared["image_difference"].as_f64().unwrap() > 0.01);
    sandbox.write(QUAD_SHADER, flat_shader("missing"));
    sandbox
        .run("render spinning-quad --shaders shaders -o x.png")
        .fails(1, "quad.frag:6");
}

#[test]
fn bench_sweeps_in_each_form_and_keeps_a_path_as_text() {
    let sandbox = Sandbox::new();
    let bench = format!("bench depth-peeling {SMALL} --sweep opacity=0.25,0.5");
    let run = sandbox.run(&format!("{bench} --json"));
    assert!(run.err.contains("runs on the CPU"));
    let results = &run.json()["results"];
    assert_eq!(
        [0, 1].map(|index| results[index]["params"]["opacity"].as_f64()),
        [Some(0.25), Some(0.5)]
    );
    assert!(
        results[0]["passes"].as_array().unwrap().len() > 1
            && results[0]["counters"]["draws"].as_u64() > Some(8)
    );
    assert!(
        sandbox
            .run(&format!("{bench} --isolate"))
            .succeeds()
            .out
            .contains("opacity=0.25")
    );

    let name = "=a,\"b\".obj";
    sandbox.write(name, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    let csv = sandbox
        .run(&format!("{bench} --csv --model ./{name}"))
        .succeeds()
        .out;
    let rows: Vec<_> = csv::Reader::from_reader(csv.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .collect();
    assert!(
        rows.len() > 4 && rows[0].iter().any(|cell| cell.contains(name)),
        "{csv}"
    );
}

#[test]
fn bench_goes_on_after_a_failure() {
    let sandbox = Sandbox::new();
    sandbox.write(QUAD_SHADER, "nonsense");
    let run = sandbox
        .run(&format!(
            "bench spinning-quad shading-steps {SMALL} --shaders shaders"
        ))
        .fails(1, "1 of 2");
    assert!(run.out.contains("shading-steps"));
}

#[test]
fn a_baseline_flags_a_regression_and_another_device() {
    let (sandbox, bench) = (Sandbox::new(), format!("bench spinning-quad {SMALL}"));
    let mut saved = sandbox.run(&format!("{bench} --json")).json();
    saved["device"]["name"] = json!("another");
    for (ms, code, word) in [(1e-6, 1, "REGRESSION"), (1e6, 0, "ok")] {
        saved["results"][0]["gpu_ms"] = json!({ "median": ms, "min": ms });
        sandbox.write("saved.json", saved.to_string());
        sandbox
            .run(&format!("{bench} --baseline saved.json"))
            .fails(code, word)
            .fails(code, "device differs");
    }
}

#[test]
fn check_reports_the_device_and_each_demo() {
    let report = Sandbox::new()
        .run("check spinning-quad shadow-map --validate")
        .succeeds()
        .out;
    assert!(
        report.contains("Driver:") && report.contains("2 of 2 match"),
        "{report}"
    );
}

#[test]
fn export_spares_a_folder_that_is_not_empty() {
    let (sandbox, export) = (Sandbox::new(), "export spinning-quad --size 32x18 -o out");
    sandbox.write("out/main.c", "mine");
    sandbox.write("out/notes", "mine");
    sandbox.run(export).fails(1, "--force");
    assert_eq!(sandbox.read("out/main.c"), b"mine");
    sandbox.run(&format!("{export} --force")).succeeds();
    assert!(
        sandbox.read("out/main.c").starts_with(b"// One frame")
            && sandbox.read("out/notes") == b"mine"
    );
    assert_eq!(sandbox.files(), ["out"]);
}

#[test]
fn completions_know_the_demos_and_there_is_a_version() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox
            .run("completions bash")
            .succeeds()
            .out
            .contains("a-buffer")
    );
    assert_eq!(
        sandbox.run("--version").succeeds().out.trim(),
        concat!("vkfx ", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn a_damaged_pipeline_cache_is_ignored_and_replaced() {
    let sandbox = Sandbox::new();
    let picture = sandbox.render("spinning-quad");
    let cache = sandbox
        .path("cache")
        .read_dir()
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    let mut damaged = std::fs::read(&cache).unwrap();
    damaged[8..].iter_mut().for_each(|byte| *byte ^= 0x55);
    for bytes in [&damaged[..], &damaged[..3]] {
        std::fs::write(&cache, bytes).unwrap();
        assert!(sandbox.render("spinning-quad --validate") == picture);
        assert_ne!(std::fs::read(&cache).unwrap(), bytes);
    }
}
