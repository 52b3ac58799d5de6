//! Users' files through the command line: warnings, `--up`, and the limits under a cap on memory.

use crate::sandbox::{Outcome, PROGRAM, Sandbox};
use serde_json::json;
use std::{
    io::{BufRead, BufReader},
    process::Stdio,
};

/// A pyramid with its tip on +y.
const UPRIGHT: &str = "v -1 0 1\nv 1 0 1\nv 0 0 -1\nv 0 3 0\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";
/// The same with its tip on +z, and far from the origin.
const LYING: &str =
    "v 4999999 -1 70\nv 5000001 -1 70\nv 5000000 1 70\nv 5000000 0 73\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";

/// Runs the program with its address space limited.
fn capped(sandbox: &Sandbox, kibibytes: u32, arguments: &str) -> Outcome {
    let script = format!("ulimit -v {kibibytes} && exec \"$0\" {arguments}");
    Outcome::of(sandbox.command("sh", "-c").args([&script, PROGRAM]))
}

/// The share of bytes that differ visibly.
fn difference(one: &[u8], other: &[u8]) -> f32 {
    let [one, other] = [one, other].map(|png| image::load_from_memory(png).unwrap().into_rgb8());
    let differing = one
        .iter()
        .zip(other.iter())
        .filter(|(a, b)| a.abs_diff(**b) > 8);
    differing.count() as f32 / one.len() as f32
}

#[test]
fn up_stands_a_model_upright_by_flag_or_by_preset() {
    let sandbox = Sandbox::new();
    sandbox.write("upright.obj", UPRIGHT);
    sandbox.write("lying.obj", LYING);
    sandbox.write("z.toml", "format = 1\ndemo = \"gooch\"\nup = \"z\"\n");
    let expected = sandbox.render("gooch --model upright.obj");
    let differs = |flags: &str| {
        difference(
            &sandbox.render(&format!("gooch --model lying.obj {flags}")),
            &expected,
        )
    };
    assert!(differs("--up z") < 0.001 && differs("--preset z.toml") < 0.001);
    assert!(differs("") > 0.02 && differs("--preset z.toml --up y") > 0.02);

    let facts = sandbox.run("inspect lying.obj --json").json();
    assert_eq!(facts["bounds"]["max"], json!([5_000_001.0, 1.0, 73.0]));
    sandbox.run("render gooch --up w -o x.png").fails(2, "--up");
}

#[test]
fn a_demo_of_triangles_says_that_it_leaves_lines_out() {
    let sandbox = Sandbox::new();
    sandbox.write("mixed.obj", format!("{UPRIGHT}l 1 3\n"));
    sandbox.write("line.obj", "v 0 0 0\nv 1 0 0\nl 1 2\n");
    let render =
        |file: &str| sandbox.run(&format!("render gooch --size 8x8 -o x.png --model {file}"));
    assert!(
        render("mixed.obj")
            .succeeds()
            .err
            .contains("points and lines are left out")
    );
    render("line.obj").fails(1, "scene-viewer");
    assert_eq!(sandbox.run("inspect line.obj --json").json()["lines"], 1);
}

#[test]
fn images_and_volumes_have_warnings_in_inspect_and_in_demos() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.hdr",
        b"#?RGBE\nPIXASPECT=2\n\n-Y 1 +X 1\n\x80\x80\x80\x80",
    );
    sandbox.write(
        "a.nrrd",
        "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: raw\nshear: 1\n\nabcdefgh",
    );
    let cases = [
        ("a.hdr", "spinning-quad --texture a.hdr", "PIXASPECT"),
        ("a.nrrd", "volume-slices --set file=a.nrrd", "`shear`"),
    ];
    for (file, scene, name) in cases {
        let facts = sandbox.run(&format!("inspect {file} --json")).json();
        assert!(facts["warnings"][0].as_str().unwrap().contains(name));
        let drawn = sandbox
            .run(&format!("render {scene} --size 8x8 -o x.png"))
            .succeeds();
        assert_eq!(drawn.err.matches(name).count(), 1, "{}", drawn.err);
    }
}

#[test]
fn a_file_past_a_limit_is_refused_within_little_memory() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.hdr", "#?RADIANCE\n\n-Y 8192 +X 16384\nabcdefgh");
    capped(&sandbox, 500_000, "inspect cut.hdr").fails(1, "cut short");

    // The rest of the file is a hole, which takes no disk.
    sandbox.write(
        "huge.stl",
        [&[0; 80][..], &51_000_000_u32.to_le_bytes()].concat(),
    );
    let file = std::fs::File::options()
        .write(true)
        .open(sandbox.path("huge.stl"));
    file.unwrap().set_len(84 + 50 * 51_000_000).unwrap();
    capped(&sandbox, 500_000, "inspect huge.stl").fails(1, "the limit is 50000000");
}

#[test]
fn the_largest_picture_is_written_or_refused_when_memory_is_short() {
    let sandbox = Sandbox::new();
    let outcome = capped(
        &sandbox,
        4_000_000,
        "render plasma --size 16384x16384 -o x.png",
    );
    match outcome.code {
        Some(0) => assert_eq!(
            image::image_dimensions(sandbox.path("x.png")).unwrap(),
            (16_384, 16_384)
        ),
        _ => _ = outcome.fails(1, "memory"),
    }
}

#[test]
fn a_long_simulation_tells_its_progress_and_the_time_left() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(
        PROGRAM,
        "render game-of-life --time 86400 --size 8x8 -o x.png",
    );
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    let line = lines.find_map(|line| line.ok().filter(|it| it.contains('%')));
    child.kill().unwrap();
    child.wait().unwrap();
    let line = line.expect("it should report its progress");
    assert!(
        line.starts_with("Simulating 86400 s: ")
            && line.ends_with(" left")
            && !line.contains("100"),
        "{line}"
    );
}
