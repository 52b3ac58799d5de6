//! `new`.

use crate::sandbox::{Outcome, PROGRAM, ROOT, Sandbox};
use std::path::Path;

#[test]
fn a_new_crate_builds_renders_and_exports() {
    let sandbox = Sandbox::new();
    Outcome::of(sandbox.command(PROGRAM, "new my-effect --path").arg(ROOT)).succeeds();
    sandbox.run("new my-effect").fails(1, "not empty");

    // Sharing the build folder spares building the dependencies again.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut build = sandbox.command(env!("CARGO"), "build --release --offline --manifest-path");
    build.arg(sandbox.path("my-effect/Cargo.toml"));
    let built = Outcome::of(
        build
            .current_dir(ROOT)
            .args(["--target-dir".as_ref(), target]),
    )
    .succeeds();
    assert!(!built.err.contains("warning"), "{}", built.err);
    let run = |arguments| {
        Outcome::of(&mut sandbox.command(target.join("release/my-effect"), arguments)).succeeds()
    };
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
fn a_git_address_stays_one_string_in_the_manifest() {
    let (sandbox, address) = (Sandbox::new(), r#"file:///a"b\c'd"#);
    sandbox.run(&format!("new mine --git {address}")).succeeds();
    let manifest: toml::Table = toml::from_slice(&sandbox.read("mine/Cargo.toml")).unwrap();
    assert_eq!(
        manifest["dependencies"]["vkfx-framework"]["git"].as_str(),
        Some(address)
    );
}
