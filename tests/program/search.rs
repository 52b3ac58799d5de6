//! Finding demos: by name, by README, and by the Vulkan features in their logs.

use crate::sandbox::{ROOT, Sandbox, assert_current};
use std::collections::BTreeMap;

const STORED: &str = "demos/vulkan-features.txt";

/// Each demo that `list` finds, with where.
pub fn found(sandbox: &Sandbox, words: &str) -> Vec<(String, String)> {
    let listed = sandbox.run(&format!("list {words} --json")).json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let demos = listed.as_array().unwrap().iter();
    demos
        .map(|demo| (text(&demo["id"]), text(&demo["found_in"])))
        .collect()
}

fn scan(id: &str) -> String {
    let info = Sandbox::new()
        .run(&format!("info {id} --scan --json"))
        .json();
    let uses = info["uses"].as_array().unwrap().iter();
    uses.map(|name| name.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(", ")
}

/// The file as it would be with a line for every demo, scanning those that `is_scanned` picks.
fn stored_features(is_scanned: impl Fn(&str) -> bool) -> String {
    let text = std::fs::read_to_string(format!("{ROOT}/{STORED}")).unwrap();
    let stored: BTreeMap<_, _> = text
        .lines()
        .filter_map(|line| line.split_once(": "))
        .collect();
    let mut lines = String::from(
        "# What `vkfx info ID --scan` finds in each demo's log. A test generates this file.\n",
    );
    for id in vkfx::catalogue()
        .entries()
        .iter()
        .map(|entry| entry.info.id)
    {
        let known = stored.get(id).filter(|_| !is_scanned(id));
        lines += &format!(
            "{id}: {}\n",
            known.map_or_else(|| scan(id), |uses| uses.to_string())
        );
    }
    lines
}

#[test]
fn the_generated_features_cover_every_demo() {
    let samples = ["spinning-quad", "game-of-life"];
    assert_current(STORED, &stored_features(|id| samples.contains(&id)));
}

#[test]
#[ignore = "takes minutes: it starts every demo with each of its choices"]
fn the_stored_features_are_those_in_every_log() {
    assert_current(STORED, &stored_features(|_| true));
}

#[test]
fn a_vulkan_feature_finds_the_demos_that_use_it() {
    let sandbox = Sandbox::new();
    let place = |words: &str, id: &str| {
        found(&sandbox, words)
            .into_iter()
            .find(|(other, _)| other == id)
            .map(|(_, place)| place)
    };
    assert_eq!(place("stencil", "a-buffer").unwrap(), "names");
    assert_eq!(place("stencil test", "a-buffer").unwrap(), "vulkan");
    assert_eq!(place("INPUT_ATTACHMENT", "deferred").unwrap(), "vulkan");
    // Only one of its choices does.
    assert_eq!(place("compute shader", "game-of-life").unwrap(), "vulkan");
    // Its README has both words, but apart.
    assert_eq!(place("input attachment", "spinning-quad"), None);
    assert_eq!(place("stencil", "plasma"), None);
}

#[test]
fn a_readme_is_searched_and_ranks_last() {
    let sandbox = Sandbox::new();
    for (id, readme) in [("a-first", "It has a\nZyzzyva, and more."), ("zyzzyva", "")] {
        sandbox.write(&format!("fx/{id}/effect.frag"), "");
        sandbox.write(&format!("fx/{id}/README.md"), readme);
    }
    let expected =
        [("zyzzyva", "names"), ("a-first", "readme")].map(|(id, place)| (id.into(), place.into()));
    assert_eq!(found(&sandbox, "zyzzyva --effects fx"), expected);
}
