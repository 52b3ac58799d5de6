//! `report`, as a real browser reads and draws it.

use crate::sandbox::{Outcome, ROOT, Sandbox};
use serde_json::{Value, json};

/// Opens `page` with no network, and returns what Chromium prints for `flag`.
pub fn chromium(sandbox: &Sandbox, flag: &str, page: &str) -> String {
    let program = std::env::var("VKFX_CHROMIUM").unwrap_or("chromium".into());
    // Its own sandbox cannot start as root or in most containers, and the page is the test's own.
    let flags = "--headless --no-sandbox --disable-gpu --disable-background-networking \
                 --hide-scrollbars --force-color-profile=srgb --window-size=1280,1400";
    let mut command = sandbox.command(program, flags);
    command
        .arg("--host-resolver-rules=MAP * ~NOTFOUND")
        .arg(format!(
            "--user-data-dir={}",
            sandbox.path("profile").display()
        ))
        .arg(flag)
        .arg(format!("file://{}", sandbox.path(page).display()));
    Outcome::of(&mut command).succeeds().out
}

fn times(ms: f64) -> Value {
    json!({ "median": ms, "min": 0.9 * ms, "p95": 1.1 * ms, "spread": 0.01 * ms })
}

/// A frame of `ms`, a quarter of it in the first pass and the rest in the second.
fn result(lights: u32, ms: f64) -> Value {
    json!({
        "demo": "mine", "params": { "lights": lights }, "size": [64, 36], "gpu_ms": times(ms),
        "passes": [
            { "name": "geometry", "gpu_ms": times(0.25 * ms) },
            { "name": "lighting", "gpu_ms": times(0.75 * ms) },
        ],
    })
}

fn save(sandbox: &Sandbox, file: &str, device: &str, results: &[Value]) {
    let saved = json!({ "schema": 1, "device": { "name": device }, "results": results });
    sandbox.write(file, saved.to_string());
}

/// The lengths of the unbroken runs of `color` in the picture's rows, each length once.
fn run_lengths(picture: &image::RgbImage, color: [u8; 3]) -> Vec<usize> {
    let mut lengths = Vec::new();
    for row in picture.rows() {
        let pixels: Vec<_> = row.map(|pixel| pixel.0).collect();
        let runs = pixels.split(|pixel| *pixel != color);
        lengths.extend(runs.map(<[_]>::len));
    }
    lengths.sort();
    lengths.dedup();
    lengths
}

#[test]
fn a_browser_draws_the_passes_to_scale() {
    let sandbox = Sandbox::new();
    save(
        &sandbox,
        "a.json",
        "GPU",
        &[result(1, 0.02), result(2, 0.04)],
    );
    sandbox.run("report a.json -o r.html").succeeds();
    chromium(&sandbox, "--screenshot=page.png", "r.html");
    let picture = image::load_from_memory(&sandbox.read("page.png")).unwrap();
    let picture = picture.into_rgb8();
    let geometry = run_lengths(&picture, [0x4f, 0x93, 0xe8]);
    let lighting = run_lengths(&picture, [0xe8, 0xa0, 0x4f]);
    let longest = *lighting.last().unwrap();
    let has = |lengths: &[usize], wanted: usize| lengths.iter().any(|n| n.abs_diff(wanted) <= 2);
    assert!(longest > 300 && has(&lighting, longest / 2), "{lighting:?}");
    assert!(
        has(&geometry, longest / 3) && has(&geometry, longest / 6),
        "{geometry:?}"
    );
}

#[test]
fn several_files_get_differences_curves_and_distributions() {
    let sandbox = Sandbox::new();
    let mut sampled = result(1, 0.025);
    sampled["gpu_ms"]["samples"] = json!([0.024, 0.025, 0.026]);
    save(
        &sandbox,
        "a.json",
        "First GPU",
        &[result(1, 0.02), result(2, 0.04)],
    );
    save(
        &sandbox,
        "b.json",
        "Second GPU",
        &[sampled, result(2, 0.03), result(3, 0.05)],
    );
    let first_release = std::fs::read(format!("{ROOT}/tests/program/stored/bench-1.json"));
    sandbox.write("old.json", first_release.unwrap());
    sandbox
        .run("report a.json b.json old.json -o r.html")
        .succeeds();
    let page = String::from_utf8(sandbox.read("r.html")).unwrap();
    for expected in [
        "First GPU",
        "Second GPU",
        "change slower\"><div><span>+25.0%",
        "change faster\"><div><span>-25.0%",
        "<title>lights=3: 0.0500 ms</title>",
        "<rect ",
        "from the first frame to the last",
        "scene / quad: 0.106 ms",
    ] {
        assert!(page.contains(expected), "{expected}");
    }
    assert!(!page.contains("NaN") && !page.contains("http://") && !page.contains("https://"));
}

#[test]
fn every_text_of_a_file_stays_text_in_the_browser() {
    let sandbox = Sandbox::new();
    let text = |place: &str| format!("\"'></title></svg><marquee id={place}>&amp;{place}");
    let marked = |value: &str| {
        json!({
            "demo": text("demo"), "params": { text("param"): text(value) }, "size": [1, 1],
            "inputs": { "model": text("model") }, "notes": [text("note")], "gpu_ms": times(0.0),
            "counters": { "draws": text("draws") },
            "passes": [{ "name": text("pass"), "gpu_ms": times(1e308) }],
        })
    };
    let saved = json!({
        "schema": 1,
        "device": { "name": text("device"), "driver": text("driver"), "without": [text("without")] },
        "results": [marked("one"), marked("two")],
        "failures": [{ "demo": text("failed"), "error": text("error") }],
    });
    sandbox.write("a&lt;b.json", saved.to_string());
    sandbox
        .run("report a&lt;b.json a&lt;b.json -o r.html")
        .succeeds();
    let dom = chromium(&sandbox, "--dump-dom", "r.html");
    let places = "demo param one two model note draws pass device driver without failed error";
    for place in places.split(' ') {
        let as_text = format!("&lt;marquee id={place}&gt;&amp;amp;{place}");
        assert!(dom.contains(&as_text), "{place}");
    }
    assert!(dom.contains("a&amp;lt;b.json") && dom.contains("</footer>"));
    assert!(!dom.contains("</marquee>") && !dom.contains("NaN"));
}

#[test]
fn what_is_no_results_file_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("list.json", "[]");
    sandbox.write("newer.json", r#"{"schema": 2}"#);
    sandbox.write("cut.json", r#"{"schema": 1, "resu"#);
    for (file, cause) in [
        ("list.json", "not the output of"),
        ("newer.json", "schema 2"),
        ("cut.json", "line 1"),
        ("gone.json", "cannot read"),
    ] {
        let report = format!("report {file} -o r.html");
        sandbox.run(&report).fails(1, cause).fails(1, file);
    }
    sandbox
        .run("report list.json -o list.json")
        .fails(2, ".html");
    assert_eq!(sandbox.files(), ["cut.json", "list.json", "newer.json"]);
}
