//! `--effects`: demos from a folder of shaders.

use crate::{
    desktop::{Desktop, wait_for},
    sandbox::{Outcome, PROGRAM, ROOT, Sandbox},
};
use image::{Rgb, RgbImage};
use serde_json::json;

fn main_image(body: &str) -> String {
    format!("void mainImage(out vec4 color, in vec2 pixel) {{\n    {body}\n}}\n")
}

fn render(sandbox: &Sandbox, arguments: &str) -> RgbImage {
    let png = sandbox.render(&format!("{arguments} --effects fx --validate"));
    image::load_from_memory(&png).unwrap().into_rgb8()
}

/// One step is the attachment's own rounding.
#[track_caller]
fn assert_shows(found: Rgb<u8>, written: [f32; 3]) {
    let is_near = |(&found, written): (&u8, f32)| (f32::from(found) - 255.0 * written).abs() <= 1.0;
    assert!(
        found.0.iter().zip(written).all(is_near),
        "{found:?} for {written:?}"
    );
}

pub fn with_stored_effects() -> Sandbox {
    let sandbox = Sandbox::new();
    for effect in std::fs::read_dir(format!("{ROOT}/tests/program/stored/effects-1")).unwrap() {
        let effect = effect.unwrap();
        for file in effect.path().read_dir().unwrap().map(Result::unwrap) {
            let name = format!(
                "fx/{}/{}",
                effect.file_name().display(),
                file.file_name().display()
            );
            sandbox.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    sandbox
}

#[test]
fn a_main_image_has_shadertoys_origin_time_and_colours() {
    let sandbox = Sandbox::new();
    let ramp = "color = vec4(pixel / iResolution.xy, iTime / 4.0 + float(iFrame) / 600.0, 0.0);";
    sandbox.write("fx/ramp/effect.frag", main_image(ramp));
    for (x, y, &found) in render(&sandbox, "ramp --time 2").enumerate_pixels() {
        assert_shows(
            found,
            [(x as f32 + 0.5) / 96.0, (53.5 - y as f32) / 54.0, 0.7],
        );
    }

    let webgl = "float buffer = dFdy(pixel.y); color = vec4(buffer, gl_FragCoord.y == pixel.y, iChannelResolution[0].x / 512.0, 1);";
    let text = format!(
        "\u{feff}#version 300 es\r\nprecision mediump float; // void main\r\n{}",
        main_image(webgl)
    );
    sandbox.write("fx/webgl/effect.frag", text);
    assert_shows(render(&sandbox, "webgl")[(9, 9)], [1.0, 1.0, 0.5]);
}

#[test]
fn a_texture_is_shown_upright_and_as_it_is_stored() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "fx/copy/effect.frag",
        main_image("color = texture(iChannel0, pixel / iResolution.xy);"),
    );
    let texture = RgbImage::from_fn(96, 54, |x, y| Rgb([2 * x as u8, 4 * y as u8, 128]));
    texture.save(sandbox.path("texture.png")).unwrap();
    for (found, stored) in render(&sandbox, "copy --texture texture.png")
        .pixels()
        .zip(texture.pixels())
    {
        assert_shows(*found, stored.0.map(|part| f32::from(part) / 255.0));
    }
}

#[test]
fn an_effect_file_of_format_1_opens_whole() {
    let sandbox = with_stored_effects();
    let info = sandbox.run("info rings --effects fx --json").json();
    assert_eq!(info["title"], "Rings");
    assert_eq!(info["summary"], "Rings that spread from the pointer.");
    assert_eq!(info["params"][0]["key"], "c");
    assert_eq!(info["params"][0]["help"], "Rings to the picture's height.");
    let brief = |param: &serde_json::Value| {
        json!([
            param["name"],
            param["kind"],
            param["default"],
            param["min"],
            param["max"]
        ])
    };
    let params: Vec<_> = info["params"]
        .as_array()
        .unwrap()
        .iter()
        .map(brief)
        .collect();
    let expected = json!([
        ["count", "int", 6, 1, 20],
        ["speed", "float", 0.5, -2.0, 2.0],
        ["textured", "bool", false, null, null],
        ["shape", "choice", "square", null, null],
    ]);
    assert_eq!(json!(params), expected);

    // The pixel lies 12.5 to the right of the middle, and 9.5 above it.
    let rings = |phase: f32| {
        [0.0, 0.1, 0.2].map(|shift| 0.5 + 0.5 * (std::f32::consts::TAU * (phase + shift)).cos())
    };
    let at = |settings: &str| render(&sandbox, &format!("rings --time 0.5 {settings}"))[(60, 17)];
    assert_shows(at(""), rings(12.5 / 54.0 * 6.0 - 0.25));
    let round = at("--set shape=round --set count=3 --set speed=-0.4");
    assert_shows(round, rings(12.5f32.hypot(9.5) / 54.0 * 3.0 + 0.2));
    assert_ne!(at("--set textured=true"), at(""));
}

#[test]
fn with_a_vertex_shader_it_draws_the_model() {
    let sandbox = with_stored_effects();
    let is_subject = |pixel: &&Rgb<u8>| pixel[0] > pixel[2];
    let teapot = render(&sandbox, "swell");
    assert!(is_subject(&&teapot[(48, 27)]) && !is_subject(&&teapot[(2, 2)]));
    assert!(teapot != render(&sandbox, "swell --set height=0.2"));
    sandbox.write(
        "square.obj",
        "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n",
    );
    let square = render(
        &sandbox,
        "swell --model square.obj --set height=0 --camera 0,0,4",
    );
    // Seen head on, its colour is (0.9, 0.3, 0.1) of linear light.
    assert_shows(square[(48, 27)], [0.9547, 0.5838, 0.3492]);
}

#[test]
fn it_is_listed_measured_and_exported_like_any_demo() {
    let sandbox = with_stored_effects();
    let run = |arguments: &str| sandbox.run(&format!("{arguments} --effects fx"));
    assert_eq!(
        run("list rings pointer --json").json()[0]["category"],
        "effects"
    );
    let bench = run("bench rings swell --size 32x18 --frames 2 --warmup 0 --json").json();
    assert_eq!(bench["results"][1]["passes"][0]["name"], "effect");
    let compared =
        run("compare rings:count=2 spinning-quad --size 32x18 --time-limit 0 --json").json();
    assert!(compared["ratio"].as_f64().unwrap() > 0.0);

    for id in ["rings", "swell"] {
        run(&format!("export {id} --size 96x54 -o {id}")).succeeds();
        let in_export = |program: &str, arguments| {
            Outcome::of(
                sandbox
                    .command(program, arguments)
                    .current_dir(sandbox.path(id)),
            )
            .succeeds()
        };
        in_export("cc", "-std=c99 main.c -lvulkan -o demo");
        in_export("./demo", "out.ppm");
        assert!(
            sandbox
                .read(&format!("{id}/out.ppm"))
                .ends_with(render(&sandbox, id).as_raw())
        );
    }
}

#[test]
fn a_broken_effect_names_its_file_and_line_and_hides_no_other() {
    let sandbox = with_stored_effects();
    let flat = main_image("color = vec4(1.0);");
    let manifest = |line: &str| format!("format = 1\n[params]\n{line}\n");
    let cases = [
        (
            "effect.frag",
            main_image("color = missing;"),
            "effect.frag:2: 'missing'",
        ),
        (
            "effect.frag",
            "#version 450\n\nnonsense\n".into(),
            "effect.frag:3: ",
        ),
        (
            "effect.vert",
            "#version 450\nvoid main() { x; }\n".into(),
            "effect.vert:2: ",
        ),
        (
            "effect.toml",
            "title = \"A\"\n".into(),
            "effect.toml:1: it has no `format = 1`",
        ),
        (
            "effect.toml",
            "\nformat = 2\nnew = 1\n".into(),
            "effect.toml:2: it has format 2",
        ),
        (
            "effect.toml",
            "format = 1\ntitel = \"A\"\n".into(),
            "effect.toml:2: unknown field `titel`",
        ),
        (
            "effect.toml",
            manifest("a = 0.5"),
            "effect.toml:3: invalid type",
        ),
        (
            "effect.toml",
            manifest("a = { default = 0.5 }"),
            "effect.toml:3: parameter `a`: a number needs",
        ),
        (
            "effect.toml",
            manifest("a = { default = 3, min = 0, max = 2 }"),
            "effect.toml:3: parameter `a`: its default",
        ),
        (
            "effect.toml",
            manifest("a = { default = nan, min = 0, max = 2 }"),
            "effect.toml:3: parameter `a`: its default",
        ),
        (
            "effect.toml",
            manifest("a = { default = \"x\", choices = [] }"),
            "effect.toml:3: parameter `a`: its default",
        ),
        (
            "effect.toml",
            manifest("\"a; b\" = { default = true }"),
            "effect.toml:3: parameter `a; b`: a name",
        ),
        (
            "effect.toml",
            manifest("smooth = { default = true }"),
            "effect.toml: GLSL cannot declare `bool smooth;`",
        ),
    ];
    for (number, (file, text, _)) in cases.iter().enumerate() {
        sandbox.write(&format!("fx/case-{number}/effect.frag"), &flat);
        sandbox.write(&format!("fx/case-{number}/{file}"), text);
    }
    for (number, (.., cause)) in cases.iter().enumerate() {
        let outcome = sandbox.run(&format!(
            "render case-{number} --effects fx --size 8x8 -o x.png"
        ));
        let error = &outcome.err[outcome.err.find("error: ").expect(cause)..];
        assert!(
            error.contains(&format!("fx/case-{number}/{cause}")),
            "{error}"
        );
        outcome.fails(1, cause);
    }
    let listed = sandbox.run("list --effects fx --json").json();
    let effects = listed
        .as_array()
        .unwrap()
        .iter()
        .filter(|demo| demo["category"] == "effects");
    assert_eq!(effects.count(), cases.len() + 2);
    render(&sandbox, "rings");
}

#[test]
fn odd_folders_are_explained() {
    let sandbox = Sandbox::new();
    sandbox
        .run("list --effects gone")
        .fails(1, "cannot read the effects folder gone");
    for name in ["plasma", "a b:\"c\""] {
        sandbox.write(
            &format!("fx/{name}/effect.frag"),
            main_image("color = vec4(1.0);"),
        );
    }
    sandbox
        .run("list --effects fx/plasma")
        .fails(0, "give the folder that holds it");
    sandbox
        .run("info my-plasma --effects fx")
        .fails(0, "fx/plasma has the id `my-plasma`");
    assert_eq!(
        sandbox.run("info plasma --effects fx --json").json()["category"],
        "patterns"
    );
    Outcome::of(&mut sandbox.command(PROGRAM, "info a-b--c- --effects fx")).succeeds();
}

#[test]
fn the_browser_follows_the_folder_and_saves_edits_to_it() {
    let sandbox = Sandbox::new();
    let write = |id: &str, color: &str| {
        sandbox.write(
            &format!("fx/{id}/effect.frag"),
            main_image(&format!("color = vec4({color}, 1);")),
        );
    };
    write("first", "1, 0, 0");
    let desktop = Desktop::start(&sandbox, "--effects fx --size 1000x640 --validate", []);
    desktop.wait_for_title("first");
    let shows = |id, color: [u8; 3]| desktop.screenshot(id, |picture| picture[(5, 5)].0 == color);
    shows("first", [255, 0, 0]);
    write("first", "missing");
    desktop.wait_for_log("fx/first/effect.frag:2");
    shows("first", [255, 0, 0]);
    sandbox.write(
        "fx/first/effect.toml",
        "format = 1\nparams.lit = { default = false, key = \"l\" }",
    );
    write("second", "1, 1, 0");
    write("first", "iMouse.x > 0.0, lit, 1");
    shows("first", [0, 0, 255]);
    desktop.input("key l mousemove 400 200 mousedown 1");
    shows("first", [255, 255, 255]);

    desktop.input("mouseup 1 key Next");
    desktop.wait_for_title("second");
    shows("second", [255, 255, 0]);
    desktop.input("key ctrl+2");
    wait_for("the edit", || {
        desktop.input("mousemove 900 160 click 1 sleep 0.3 key ctrl+End slash slash sleep 0.3 key ctrl+k sleep 0.3");
        desktop
            .log()
            .contains("unsaved edits of effects/second/effect.frag")
            .then_some(())
    });
    desktop.input("key ctrl+s");
    wait_for("the file", || {
        sandbox
            .read("fx/second/effect.frag")
            .ends_with(b"//")
            .then_some(())
    });
    desktop.quit().succeeds();
}
