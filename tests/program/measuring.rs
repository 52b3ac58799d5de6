//! `bench` and `compare`, mostly on a device whose clock the fault layer models, so that the right
//! figures are known and nothing depends on this machine's speed.

use crate::{
    faults::layer_with,
    sandbox::{Outcome, PROGRAM, Sandbox},
};
use serde_json::{Value, json};

const BRIEF: &str = "--size 16x9 --frames 4 --warmup 0";

/// 5 µs from each timestamp to the next, on a 36-bit counter that ticks every 40 ns.
const FAST_CLOCK: &str = "5000 40 36 1 1";

fn run_with_clock(sandbox: &Sandbox, clock: &str, arguments: &str) -> Outcome {
    let mut command = sandbox.command(PROGRAM, arguments);
    Outcome::of(command.envs(layer_with("CLOCK", clock)))
}

fn items(list: &Value) -> &[Value] {
    list.as_array()
        .unwrap_or_else(|| panic!("not a list: {list}"))
}

fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("not a number: {value}"))
}

fn pass<'a>(outer: &'a Value, name: &str) -> &'a Value {
    let found = items(&outer["passes"])
        .iter()
        .find(|pass| pass["name"] == name);
    found.unwrap_or_else(|| panic!("no pass `{name}` in {outer}"))
}

fn has_note(result: &Value, words: &str) -> bool {
    let mut notes = items(&result["notes"]).iter();
    notes.any(|note| note.as_str().unwrap().contains(words))
}

#[track_caller]
fn assert_close(value: &Value, expected: f64) {
    assert!(
        (number(value) / expected - 1.0).abs() < 1e-6,
        "{value}, not {expected}"
    );
}

#[test]
fn microseconds_survive_a_narrow_counter_and_the_table() {
    let sandbox = Sandbox::new();
    let bench = format!("bench spinning-quad {BRIEF}");
    let json = run_with_clock(&sandbox, FAST_CLOCK, &format!("{bench} --samples --json")).json();
    let result = &json["results"][0];
    let quad = pass(pass(result, "scene"), "quad");
    assert_close(&quad["gpu_ms"]["median"], 0.005);
    for times in [
        &result["gpu_ms"],
        &result["cpu_ms"],
        &result["throughput_ms"],
        &quad["gpu_ms"],
    ] {
        assert_eq!(items(&times["samples"]).len(), 4);
    }
    let table = run_with_clock(&sandbox, FAST_CLOCK, &bench).succeeds().out;
    assert!(table.contains(" 0.00500 "), "{table}");
}

#[test]
fn a_default_run_waits_out_a_ramp_and_measures_whole_laps() {
    let ramping = "5000 40 36 3 300";
    let bench = "bench spinning-quad --size 16x9 --json";
    let json = run_with_clock(&Sandbox::new(), ramping, bench).json();
    let result = &json["results"][0];
    assert_close(&pass(pass(result, "scene"), "quad")["gpu_ms"]["p95"], 0.005);
    assert!(
        result["settled"] == true && number(&result["drift"]).abs() < 1e-9,
        "{result}"
    );
    assert!(number(&result["frames"]) % 60.0 == 0.0 && number(&result["warmup_ms"]) >= 500.0);
    assert!(result["gpu_ms"].get("samples").is_none());
}

#[test]
fn times_that_never_settle_are_said_to() {
    let long_ramp = "5000 40 36 100 4000";
    let bench = "bench spinning-quad --size 16x9 --warmup 1 --json";
    let json = run_with_clock(&Sandbox::new(), long_ramp, bench).json();
    let result = &json["results"][0];
    assert!(
        result["settled"] == false && number(&result["drift"]) < -0.03,
        "{result}"
    );
    assert!(has_note(result, "never settled") && has_note(result, "drifted"));
}

#[test]
fn a_stall_is_no_gpu_time() {
    for (demo, method) in [("vertex-streaming", "stall"), ("lens-flare", "read-back")] {
        let bench = format!("bench {demo} --set method={method} {BRIEF} --trace t.json --json");
        let sandbox = Sandbox::new();
        let json = run_with_clock(&sandbox, FAST_CLOCK, &bench).json();
        let result = &json["results"][0];
        // The layer makes a stall 50 ms long, and only the trace should show it.
        assert_eq!(result["counters"]["stalls"], 1);
        assert!(number(&result["gpu_ms"]["median"]) < 0.5, "{result}");
        let trace: Value = serde_json::from_slice(&sandbox.read("t.json")).unwrap();
        let frame = items(&trace["traceEvents"])
            .iter()
            .find(|event| event["name"] == "frame");
        assert!(number(&frame.unwrap()["dur"]) > 50_000.0);
    }
}

#[test]
fn hundreds_of_scopes_are_all_timed() {
    let bench = "bench dynamic-lightmap --size 16x9 --set samples=48 --set speed=7";
    let bench = format!("{bench} --frames 1 --warmup 0 --validate --json");
    let json = Sandbox::new().run(&bench).json();
    let faces = pass(pass(&json["results"][0], "bake"), "cube face");
    assert_eq!(faces["runs"], 48 * 6);
    assert!(number(&faces["gpu_ms"]["min"]) > 0.0);
}

#[test]
fn a_clock_that_gives_nothing_stops_only_the_commands_that_need_it() {
    let sandbox = Sandbox::new();
    for (clock, cause) in [("zero", "do not advance"), ("never", "never complete")] {
        for command in [
            format!("bench spinning-quad {BRIEF} --json"),
            "compare spinning-quad spinning-quad --size 16x9 --warmup 0".into(),
        ] {
            let outcome = run_with_clock(&sandbox, clock, &command).fails(1, cause);
            assert!(!outcome.out.contains("NaN"));
        }
        let render = "render game-of-life --size 16x9 --frames 4 -o x.png";
        run_with_clock(&sandbox, clock, render).succeeds();
    }
}

#[test]
fn a_baseline_finds_three_percent_and_names_the_pass() {
    let sandbox = Sandbox::new();
    let bench = format!("bench spinning-quad {BRIEF} --json");
    let saved = run_with_clock(&sandbox, "4000 40 36 1 1", &bench).succeeds();
    sandbox.write("saved.json", saved.out);
    let again = format!("{bench} --baseline saved.json --threshold 1.5");
    run_with_clock(&sandbox, "4000 40 36 1 1", &again).fails(0, "ok: spinning-quad");
    let slower = run_with_clock(&sandbox, "4120 40 36 1 1", &again)
        .fails(1, "REGRESSION: spinning-quad")
        .fails(1, "quad: 0.00412 ms, was 0.00400 ms (+3.0%)");
    let result = &serde_json::from_str::<Value>(&slower.out).unwrap()["results"][0];
    assert_close(&result["baseline"]["ratio"], 1.03);
    assert_close(&pass(result, "scene")["baseline"]["ratio"], 1.03);
}

#[test]
fn a_newer_parameter_matches_only_at_its_default_and_no_match_is_a_failure() {
    let sandbox = Sandbox::new();
    let bench = format!("bench spinning-quad {BRIEF}");
    let mut saved = sandbox.run(&format!("{bench} --json")).json();
    saved["results"][0]["params"] = json!({ "speed": 1 });
    sandbox.write("saved.json", saved.to_string());
    let again = format!("{bench} --baseline saved.json --threshold 100000000");
    sandbox.run(&again).fails(0, "ok: spinning-quad");
    sandbox
        .run(&format!("{again} --set specular=false"))
        .fails(1, "no result matches the baseline");
    sandbox
        .run(&format!("{again} --sweep specular=true,false"))
        .fails(0, "the baseline has no spinning-quad:specular=false");
}

#[test]
fn sweeps_and_sizes_multiply_and_show_their_progress() {
    let sandbox = Sandbox::new();
    let bench =
        "bench spinning-quad --frames 1 --warmup 0 --sizes 8x8,16x9 --sweep specular=true,false";
    let run = sandbox.run(&format!("{bench} --sweep speed=1,2 --json"));
    assert!(
        run.err.contains("[8/8]") && run.err.contains(" left"),
        "{}",
        run.err
    );
    let describe = |result: &Value| {
        let params = &result["params"];
        format!(
            "{} {} {}",
            result["size"][0], params["specular"], params["speed"]
        )
    };
    let cases: Vec<_> = items(&run.json()["results"]).iter().map(describe).collect();
    assert_eq!(
        cases.join(", "),
        "8 true 1.0, 8 true 2.0, 8 false 1.0, 8 false 2.0, \
         16 true 1.0, 16 true 2.0, 16 false 1.0, 16 false 2.0"
    );
    for (flags, cause) in [
        ("--sweep specular=true", "swept twice"),
        ("--sweep sped=1", "speed"),
        ("--sweep speed=", "speed"),
        ("--size 8x8", "--size"),
        ("--sizes 8", "1280x720"),
    ] {
        sandbox.run(&format!("{bench} {flags}")).fails(2, cause);
    }
}

#[test]
fn a_fallback_is_named_by_every_command_that_takes_it() {
    let sandbox = Sandbox::new();
    let flags = "--size 16x9 --set method=clip-distance --without shaderClipDistance";
    let bench = format!("bench clip-planes {flags} --frames 1 --warmup 0");
    let json = sandbox.run(&format!("{bench} --json")).json();
    assert!(has_note(&json["results"][0], "no shaderClipDistance"));
    assert_eq!(json["device"]["without"], json!(["shaderClipDistance"]));
    for form in ["", "--csv"] {
        let out = sandbox.run(&format!("{bench} {form}")).succeeds().out;
        assert!(out.contains("no shaderClipDistance"), "{out}");
    }
    let compare = format!("compare spinning-quad clip-planes {flags} --time-limit 0 --json");
    assert!(has_note(
        &sandbox.run(&compare).json(),
        "B: no shaderClipDistance"
    ));
    for command in ["render clip-planes -o x.png", "export clip-planes -o out"] {
        let outcome = sandbox.run(&format!("{command} {flags}"));
        outcome.fails(0, "note: no shaderClipDistance");
    }
}

#[test]
fn a_tiler_gets_a_warning_that_names_the_scopes_within_a_pass() {
    let sandbox = Sandbox::new();
    let bench = format!("bench spinning-quad {BRIEF} --json");
    for (vendor, is_tiler) in [("5143", true), ("1002", false)] {
        let mut command = sandbox.command(PROGRAM, &bench);
        let json = Outcome::of(command.envs(layer_with("VENDOR", vendor))).json();
        assert_eq!(has_note(&json["results"][0], "mean little: quad"), is_tiler);
    }
}

#[test]
fn compare_reports_by_pass_and_weighs_whole_laps() {
    let compare = "compare shadow-map spinning-quad --size 16x9 --time-limit 0 --json";
    let json = run_with_clock(&Sandbox::new(), FAST_CLOCK, compare).json();
    // On this clock, a frame's time goes by how many scopes it has.
    let [a_ms, b_ms] = ["a", "b"].map(|side| number(&json[side]["gpu_ms"]["median"]));
    assert_close(&json["ratio"], a_ms / b_ms);
    assert!(
        json["verdict"] == "a_faster" && json["pairs"] == 20,
        "{json}"
    );
    let scene = pass(&json, "scene");
    assert_close(
        &scene["ratio"],
        number(&scene["a_ms"]) / number(&scene["b_ms"]),
    );
    let quad = pass(scene, "quad");
    assert!(quad["a_ms"].is_null() && quad["ratio"].is_null());
    assert_close(&quad["b_ms"], 0.005);
}

#[test]
fn a_simulation_has_one_step_in_every_frame_of_every_lap() {
    let bench = "bench deferred --set lights=64 --size 16x9 --warmup 0 --samples --json";
    let json = run_with_clock(&Sandbox::new(), FAST_CLOCK, bench).json();
    let steps = &pass(&json["results"][0], "simulate")["gpu_ms"];
    assert!(number(&steps["min"]) > 0.0);
    assert!(
        items(&steps["samples"])
            .iter()
            .all(|ms| *ms == steps["min"]),
        "{steps}"
    );
}

#[test]
fn throughput_accounts_for_all_the_time_between_frames() {
    let sandbox = Sandbox::new();
    let bench = "bench spinning-quad --size 64x36 --frames 40 --warmup 0 --json";
    let json = sandbox.run(bench).json();
    let median = |field: &str| number(&json["results"][0][field]["median"]);
    // However slow the machine, frames cannot come out faster than the GPU draws them.
    assert!(median("throughput_ms") > 0.75 * median("gpu_ms"), "{json}");
}

#[test]
fn a_trace_has_nested_scopes_on_both_tracks_and_frames_in_flight() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "bench spinning-quad shadow-map {BRIEF} --trace t.json"
        ))
        .succeeds();
    let trace: Value = serde_json::from_slice(&sandbox.read("t.json")).unwrap();
    let events = items(&trace["traceEvents"]);
    let span = |track: &str, name: &str, frame: u32| {
        let is_it = |event: &&Value| {
            event["cat"] == track && event["name"] == name && event["args"]["frame"] == frame
        };
        let event = events.iter().find(is_it).expect(name);
        number(&event["ts"])..number(&event["ts"]) + number(&event["dur"])
    };
    for frame in 0..3 {
        for (track, whole) in [("CPU", "record"), ("GPU", "frame")] {
            let [whole, scene, quad] =
                [whole, "scene", "quad"].map(|name| span(track, name, frame));
            assert!(whole.start <= scene.start && scene.start <= quad.start);
            assert!(quad.start < quad.end && quad.end < scene.end && scene.end < whole.end + 0.001);
        }
        let wait = span("CPU", "wait for the GPU", frame);
        assert!(span("CPU", "submit", frame + 1).end <= wait.start + 0.001);
        assert!(span("GPU", "frame", frame).end <= wait.end + 0.01);
    }
    // A viewer drops a slice that overlaps another on its track without lying within it.
    let nanoseconds = |value: &Value| (number(value) * 1e3).round() as i64;
    let slices: Vec<_> = events.iter().filter(|event| event["ph"] == "X").collect();
    for outer in &slices {
        for inner in slices.iter().filter(|inner| inner["tid"] == outer["tid"]) {
            let outer_start = nanoseconds(&outer["ts"]);
            let outer_end = outer_start + nanoseconds(&outer["dur"]);
            let start = nanoseconds(&inner["ts"]);
            let end = start + nanoseconds(&inner["dur"]);
            let starts_within = outer_start < start && start < outer_end;
            assert!(!starts_within || end <= outer_end, "{inner} in {outer}");
        }
    }
    let processes = events
        .iter()
        .filter(|event| event["name"] == "process_name");
    let names: Vec<_> = processes.map(|event| &event["args"]["name"]).collect();
    assert_eq!(names, ["spinning-quad at 16×9", "shadow-map at 16×9"]);
}
