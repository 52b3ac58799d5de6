//! What AMD's compiler makes of each demo's methods, as a Markdown table.

use crate::json_of;
use serde_json::Value;
use std::process::Command;
use vkfx_framework::{demo::Kind, prelude::*};

const ON_CHIP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/on-chip");
const CHIP: &str = "navi21";

#[derive(PartialEq)]
struct Shader {
    stage: String,
    path: String,
    instructions: u64,
    registers: u64,
    spills: u64,
}

fn shaders_of(demo: &str, method: &str) -> Result<Vec<Shader>> {
    let analysis = json_of(
        Command::new(ON_CHIP)
            .args([CHIP, "--exec", env!("CARGO_BIN_EXE_vkfx"), "analyze", demo])
            .args(["--set", &format!("method={method}"), "--json"]),
    )?;
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let mut shaders = Vec::new();
    for pipeline in items(&analysis["pipelines"]) {
        for stage in items(&pipeline["stages"]) {
            let text = |field: &str| stage[field].as_str().unwrap_or_default().to_owned();
            let count = |name: &str| {
                stage["statistics"][name]
                    .as_u64()
                    .context("no such statistic")
            };
            shaders.push(Shader {
                stage: text("name"),
                path: text("shader"),
                instructions: count("Instructions")?,
                registers: count("VGPRs")?,
                spills: count("Spilled VGPRs")? + count("Spilled SGPRs")?,
            });
        }
    }
    // Its size follows the fragment shader's inputs, and says nothing of a method.
    shaders.retain(|shader| shader.path != "lib/fullscreen.vert");
    Ok(shaders)
}

/// Each method's longest shader of this stage, among those that not all methods have. None if a
/// method has no such shader, or if they all cost the same.
fn cell(stage: &str, methods: &[&str], shaders: &[Vec<Shader>]) -> Option<String> {
    let is_shared = |shader: &Shader| shaders.iter().all(|list| list.contains(shader));
    let mut costs = Vec::new();
    for list in shaders {
        let own = list
            .iter()
            .filter(|shader| shader.stage == stage && !is_shared(shader));
        let longest = own.max_by_key(|shader| shader.instructions)?;
        costs.push(format!("{} ({})", longest.instructions, longest.registers));
    }
    let differ = costs.iter().any(|cost| *cost != costs[0]);
    let named = methods.iter().zip(&costs);
    let parts: Vec<_> = named
        .map(|(method, cost)| format!("`{method}` {cost}"))
        .collect();
    differ.then(|| parts.join(", "))
}

pub fn run() -> Result<()> {
    let mut spills = 0;
    for entry in vkfx::catalogue().entries() {
        let method = entry.params.iter().find(|param| param.name == "method");
        let Some(&Kind::Choice(methods)) = method.map(|param| &param.kind) else {
            continue;
        };
        let id = entry.info.id;
        let shaders = methods.iter().map(|method| shaders_of(id, method));
        let shaders = shaders.collect::<Result<Vec<_>>>()?;
        spills += shaders
            .iter()
            .flatten()
            .map(|shader| shader.spills)
            .sum::<u64>();
        let cells = ["vertex", "fragment"].map(|stage| cell(stage, methods, &shaders));
        if cells.iter().any(Option::is_some) {
            let [vertex, fragment] = cells.map(Option::unwrap_or_default);
            println!("| `{id}` | {vertex} | {fragment} |");
        }
    }
    println!("{spills} registers spilled in all");
    Ok(())
}
