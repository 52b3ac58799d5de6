//! What has been released keeps working: names, flags, JSON fields and stored files.

use crate::sandbox::{ROOT, Sandbox, assert_current};
use serde_json::Value;
use std::collections::BTreeSet;

const SNAPSHOT: &str = "tests/program/promised.txt";

fn add_fields(path: &str, value: &Value, names: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| add_fields(path, item, names)),
        Value::Object(fields) => {
            for (name, field) in fields {
                names.insert(format!("{path}.{name}"));
                // These hold a demo's own names, Vulkan's, or what only some devices have.
                let is_open = [
                    "reports",
                    "statistics",
                    "create",
                    "then",
                    "commands",
                    "frame",
                ]
                .contains(&name.as_str());
                if !is_open && (name != "params" || field.is_array()) {
                    add_fields(&format!("{path}.{name}"), field, names);
                }
            }
        }
        _ => {}
    }
}

fn public_names() -> BTreeSet<String> {
    let (sandbox, mut names) = (Sandbox::new(), BTreeSet::new());
    for entry in vkfx::catalogue().entries() {
        let demo = format!("demo {}", entry.folder());
        names.extend(
            entry
                .info
                .inputs
                .iter()
                .map(|input| format!("{demo} --{}", input.name())),
        );
        names.extend(
            entry
                .info
                .targets
                .iter()
                .map(|target| format!("{demo} --target {target}")),
        );
        for param in &entry.params {
            match param.kind {
                vkfx_framework::demo::Kind::Choice(choices) => names.extend(
                    choices
                        .iter()
                        .map(|choice| format!("{demo} {}={choice}", param.name)),
                ),
                _ => _ = names.insert(format!("{demo} {}", param.name)),
            }
        }
        names.insert(demo);
    }
    for command in [
        "",
        "list",
        "info",
        "devices",
        "render",
        "bench",
        "compare",
        "analyze",
        "report",
        "check",
        "export",
        "gallery",
        "new",
        "completions",
        "inspect",
    ] {
        let help = sandbox.run(&format!("{command} -h")).succeeds().out;
        let options = help
            .lines()
            .map(str::trim)
            .filter(|line| line.starts_with('-'));
        let flags = options.flat_map(|line| {
            line.split([' ', ','])
                .filter(|word| !word.is_empty())
                .take_while(|word| word.starts_with('-'))
        });
        names.extend(flags.map(|flag| format!("flag vkfx {command} {flag}").replace("  ", " ")));
    }
    sandbox.write("one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    sandbox.write("one_2x2x2.raw", "abcdefgh");
    sandbox
        .run("export spinning-quad --size 8x8 -o out")
        .succeeds();
    add_fields(
        "json frame",
        &serde_json::from_slice(&sandbox.read("out/frame.json")).unwrap(),
        &mut names,
    );
    let bench = "bench spinning-quad --size 8x8 --frames 1 --warmup 0";
    let saved = sandbox.run(&format!("{bench} --json")).succeeds();
    sandbox.write("saved.json", saved.out);
    for arguments in [
        "list",
        "list quad",
        "info a-buffer",
        "devices",
        "inspect one.obj",
        "inspect one_2x2x2.raw",
        "inspect out/expected.png",
        &format!("{bench} --samples --baseline saved.json --threshold 100000000"),
        "compare spinning-quad spinning-quad --size 8x8 --time-limit 0",
    ] {
        let command = arguments.split(' ').next().unwrap();
        add_fields(
            &format!("json {command}"),
            &sandbox.run(&format!("{arguments} --json")).json(),
            &mut names,
        );
    }
    names.retain(|name| !name.ends_with(".statistics"));
    let csv = sandbox.run(&format!("{bench} --csv")).succeeds().out;
    names.extend(
        csv.lines()
            .next()
            .unwrap()
            .split(',')
            .map(|column| format!("csv bench.{column}")),
    );
    names
}

#[test]
fn the_generated_snapshot_of_public_names_only_grows() {
    let (names, promised) = (
        public_names(),
        std::fs::read_to_string(format!("{ROOT}/{SNAPSHOT}")).unwrap(),
    );
    let removed: Vec<_> = promised
        .lines()
        .filter(|&name| !names.contains(name))
        .collect();
    assert!(
        removed.is_empty(),
        "these were promised, and are gone: {removed:#?}"
    );
    assert_current(
        SNAPSHOT,
        &names
            .into_iter()
            .map(|name| name + "\n")
            .collect::<String>(),
    );
}

fn with_stored(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        name,
        std::fs::read(format!("{ROOT}/tests/program/stored/{name}")).unwrap(),
    );
    sandbox
}

#[test]
fn a_preset_of_format_1_opens_whole() {
    let sandbox = with_stored("preset-1.toml");
    let by_flags = sandbox.render(
        "a-buffer --set view=layer --set layer=3 --set opacity=0.75 --camera 40,25,5,0,0.25,0",
    );
    assert!(sandbox.render("a-buffer --preset preset-1.toml") == by_flags);
    sandbox
        .run("render spinning-quad --preset preset-1.toml -o x.png")
        .fails(1, "it is for a-buffer");
    sandbox.write("new.toml", "format = 2\nunheard_of = true\n");
    sandbox
        .run("render a-buffer --preset new.toml -o x.png")
        .fails(1, "format 2");
}

#[test]
fn a_particle_file_of_format_1_opens_with_its_last_layer() {
    let sandbox = with_stored("particles-1.toml");
    let text = String::from_utf8(sandbox.read("particles-1.toml")).unwrap();
    sandbox.write("shorter.toml", &text[..text.rfind("\n[[").unwrap()]);
    let [whole, shorter] = ["particles-1", "shorter"]
        .map(|name| sandbox.render(&format!("explosion --set file={name}.toml")));
    assert!(whole != shorter);
}

#[test]
fn a_benchmark_of_schema_1_is_a_baseline() {
    let bench = "bench spinning-quad --size 64x36 --frames 3 --warmup 0 --baseline bench-1.json --threshold 100000000";
    with_stored("bench-1.json")
        .run(bench)
        .fails(0, "ok: spinning-quad");
}
