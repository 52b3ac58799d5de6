//! glTF animations.

use super::{super::warnings::Warnings, accessor::Data, index_of, items, whole};
use crate::content::{Animation, Channel, Interpolation, Node, Property};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

/// The file's index of the node that a channel changes, and what of it. `KHR_animation_pointer` can name
/// these too, but also anything else.
fn target(target: &Value, warnings: &mut Warnings) -> Option<(usize, Property)> {
    let pointer = target["extensions"]["KHR_animation_pointer"]["pointer"].as_str();
    let (node, path) = match pointer {
        None => (whole(&target["node"]), target["path"].as_str()?),
        Some(pointer) => match pointer
            .strip_prefix("/nodes/")
            .and_then(|it| it.split_once('/'))
        {
            Some((node, path)) => (node.parse().ok(), path),
            None => (None, pointer),
        },
    };
    let property = match path {
        "translation" => Property::Translation,
        "rotation" => Property::Rotation,
        "scale" => Property::Scale,
        "weights" => Property::MorphWeights,
        other => {
            let name = other.rsplit('/').next().unwrap_or(other);
            let by = if pointer.is_some() {
                " by KHR_animation_pointer"
            } else {
                ""
            };
            warnings.add(format!("the animation of `{name}`{by} is left out"));
            return None;
        }
    };
    Some((node?, property))
}

fn read_keys(
    data: &Data,
    sampler: &Value,
    node: usize,
    property: Property,
    morph_targets: usize,
) -> Result<Option<Channel>> {
    let (per_element, per_value) = match property {
        Property::Translation | Property::Scale => (3, 3),
        Property::Rotation => (4, 4),
        Property::MorphWeights => (1, morph_targets),
    };
    let (interpolation, per_key) = match sampler["interpolation"].as_str() {
        None | Some("LINEAR") => (Interpolation::Linear, 1),
        Some("STEP") => (Interpolation::Step, 1),
        Some("CUBICSPLINE") => (Interpolation::CubicSpline, 3),
        Some(other) => bail!("its interpolation, `{other}`, is not one that glTF defines"),
    };
    let input = index_of(&sampler["input"]).context("a channel's sampler is missing")?;
    let output = index_of(&sampler["output"]).context("a sampler has no output")?;
    let times = data.finite(input, 1)?;
    let values = data.finite(output, per_element)?;
    if per_value == 0 || times.is_empty() {
        return Ok(None);
    }
    ensure!(times.is_sorted(), "accessor {input} has times out of order");
    ensure!(
        values.len() == times.len() * per_value * per_key,
        "accessor {output} does not have a value for each time"
    );
    Ok(Some(Channel {
        node,
        property,
        interpolation,
        times,
        values,
    }))
}

/// `renumbered` gives the model's index for each of the file's nodes.
pub(super) fn read(
    data: &Data,
    source: &Value,
    renumbered: &[usize],
    nodes: &[Node],
    warnings: &mut Warnings,
) -> Result<Animation> {
    let mut channels = Vec::new();
    for channel in items(&source["channels"]) {
        let Some((stored, property)) = target(&channel["target"], warnings) else {
            continue;
        };
        let node = *renumbered
            .get(stored)
            .with_context(|| format!("there is no node {stored}"))?;
        let sampler = whole(&channel["sampler"]).map_or(&Value::Null, |at| &source["samplers"][at]);
        channels.extend(read_keys(
            data,
            sampler,
            node,
            property,
            nodes[node].morph_weights.len(),
        )?);
    }
    Ok(Animation {
        name: source["name"].as_str().unwrap_or_default().into(),
        channels,
    })
}
