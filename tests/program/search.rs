//! Finding demos: by name, by README, and by the Vulkan features in their logs.

use crate::sandbox::Sandbox;

/// Each demo that `list` finds, with where.
pub fn found(sandbox: &Sandbox, words: &str) -> Vec<(String, String)> {
    let listed = sandbox.run(&format!("list {words} --json")).json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let demos = listed.as_array().unwrap().iter();
    demos
        .map(|demo| (text(&demo["id"]), text(&demo["found_in"])))
        .collect()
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
