//! `new`.

use crate::sandbox::{Outcome, PROGRAM, ROOT, Sandbox};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// Between them: assets, shaders named by a format string, the demo's own data, and other crates.
const SPREAD: [&str; 4] = ["minnaert", "earth", "water-bump", "explosion"];

/// Builds the crate in `folder`, which must give no warning, and returns its program.
fn build(sandbox: &Sandbox, folder: &Path) -> PathBuf {
    // Sharing the build folder spares building the dependencies again.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut build = sandbox.command(env!("CARGO"), "build --release --offline --manifest-path");
    build.arg(folder.join("Cargo.toml")).current_dir(ROOT);
    let built = Outcome::of(build.args(["--target-dir".as_ref(), target])).succeeds();
    assert!(!built.err.contains("warning"), "{}", built.err);
    target.join("release").join(folder.file_name().unwrap())
}

/// Relative to `folder`, and sorted.
fn files_below(folder: &Path) -> Vec<String> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                files_below(&entry.path())
                    .iter()
                    .map(|file| format!("{name}/{file}")),
            );
        } else {
            files.push(name);
        }
    }
    files.sort();
    files
}

/// Returns the copy's program.
fn copy_builds_and_draws_the_same(sandbox: &Sandbox, id: &str) -> PathBuf {
    // In one place, each copy's build replaces the last one's.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("my-copy");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    let mut new = sandbox.command(PROGRAM, &format!("new --from {id} --path"));
    Outcome::of(new.arg(ROOT).arg(&folder)).succeeds();
    let program = build(sandbox, &folder);
    Outcome::of(&mut sandbox.command(&program, "render my-copy --size 96x54 -o copy.png"))
        .succeeds();
    assert!(
        sandbox.read("copy.png") == sandbox.render(id),
        "the copy of {id} draws another picture"
    );
    program
}

#[test]
fn a_new_crate_builds_renders_and_exports() {
    let sandbox = Sandbox::new();
    Outcome::of(sandbox.command(PROGRAM, "new my-effect --path").arg(ROOT)).succeeds();
    sandbox.run("new my-effect").fails(1, "not empty");

    let program = build(&sandbox, &sandbox.path("my-effect"));
    let run = |arguments| Outcome::of(&mut sandbox.command(&program, arguments)).succeeds();
    run("render my-effect --size 96x54 --validate -o mine.png");
    let picture = image::open(sandbox.path("mine.png")).unwrap().into_rgb8();
    assert!(
        picture[(48, 27)][0] > 100 && picture[(0, 0)][0] < 40,
        "the teapot is not there"
    );
    run("export my-effect --size 32x18 -o exported");
    assert_eq!(
        run("bench my-effect --size 32x18 --frames 2 --json").json()["results"][0]["passes"][0]["name"],
        "scene"
    );
}

#[test]
fn a_copied_shader_includes_its_own_files_by_their_new_paths() {
    let sandbox = Sandbox::new();
    sandbox
        .run("new walls --from parallax --git file:///vkfx")
        .succeeds();
    let water = String::from_utf8(sandbox.read("walls/shaders/mine/walls/art/water.frag")).unwrap();
    assert!(
        water.contains("#include \"mine/walls/push.glsl\""),
        "{water}"
    );
    assert!(sandbox.path("walls/shaders/mine/walls/push.glsl").exists());
}

#[test]
fn a_git_address_stays_one_string_in_the_manifest() {
    let (sandbox, address) = (Sandbox::new(), r#"file:///a"b\c'd"#);
    sandbox.run(&format!("new mine --git {address}")).succeeds();
    let manifest: toml::Table = toml::from_slice(&sandbox.read("mine/Cargo.toml")).unwrap();
    assert_eq!(
        manifest["dependencies"]["vkfx-framework"]["git"].as_str(),
        Some(address)
    );
}

#[test]
fn a_copy_of_a_demo_builds_draws_the_same_and_has_the_tools() {
    let sandbox = Sandbox::new();
    for id in SPREAD {
        let program = copy_builds_and_draws_the_same(&sandbox, id);
        let run = |arguments| Outcome::of(&mut sandbox.command(&program, arguments));
        assert_eq!(run("list --json").json()[0]["id"], "my-copy");
        if id == "minnaert" {
            run("check").succeeds();
            run("bench my-copy --size 32x18 --frames 2 --warmup 0").succeeds();
            run("export my-copy --size 32x18 -o exported").succeeds();
            let code = String::from_utf8(sandbox.read("exported/my_copy.c")).unwrap();
            assert!(code.contains("recorded by demos/mine/my-copy/mod.rs:"));
            run("new again --from my-copy --git file:///vkfx").succeeds();
            assert!(sandbox.path("again/demos/kit/stages/studio.rs").exists());
        }
    }
}

#[test]
#[ignore = "builds a crate for each demo"]
fn every_demo_can_be_copied() {
    let sandbox = Sandbox::new();
    for entry in vkfx::catalogue().entries() {
        copy_builds_and_draws_the_same(&sandbox, entry.info.id);
    }
}

#[test]
fn a_copy_takes_only_what_it_needs_and_needs_no_checkout() {
    let sandbox = Sandbox::new();
    sandbox
        .run("new velvet --from minnaert --git file:///vkfx")
        .succeeds();
    let files = files_below(&sandbox.path("velvet"));
    assert!(
        files.len() <= 33 && !files.iter().any(|file| file.starts_with("assets/")),
        "{files:#?}"
    );

    sandbox
        .run("new globe --from earth --git file:///vkfx")
        .succeeds();
    assert_eq!(
        files_below(&sandbox.path("globe/assets")),
        ["README.md", "earth-night.jpg", "earth.jpg"]
    );
    assert!(
        sandbox.read("globe/assets/earth.jpg")
            == fs::read(format!("{ROOT}/assets/earth.jpg")).unwrap()
    );
    assert!(String::from_utf8_lossy(&sandbox.read("globe/assets/README.md")).contains("NASA"));

    sandbox.run("new other --from minaert").fails(2, "minnaert");
    assert_eq!(sandbox.files(), ["globe", "velvet"]);
}
