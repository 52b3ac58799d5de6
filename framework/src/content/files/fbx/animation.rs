//! FBX animation. `ufbx` bakes its layers, splines and Euler angles into linear keys.

use super::{super::Companions, allocator, explain, quaternion, vector};
use crate::content::{Animation, Channel, Interpolation, Model, Property};
use anyhow::{Result, ensure};
use ufbx::ElementType;

/// The animated property of a blend channel.
const BLEND_PERCENT: &str = "DeformPercent";

fn channel<const WIDTH: usize>(
    node: usize,
    property: Property,
    keys: impl Iterator<Item = (f64, [f32; WIDTH])>,
) -> Channel {
    let (times, values): (Vec<_>, Vec<_>) = keys.map(|(time, value)| (time as f32, value)).unzip();
    Channel {
        node,
        property,
        interpolation: Interpolation::Linear,
        times,
        values: values.into_flattened(),
    }
}

/// One channel for all of a node's morph targets, with a key wherever any of them has one.
fn morph_channel(baked: &ufbx::BakedAnim, node: usize, elements: &[u32], rest: &[f32]) -> Channel {
    let keys_of = |&id: &u32| {
        let element = baked.elements.iter().find(|it| it.element_id == id)?;
        let property = element.props.iter().find(|it| it.name == BLEND_PERCENT)?;
        Some(&*property.keys).filter(|keys| !keys.is_empty())
    };
    let curves: Vec<_> = elements.iter().map(keys_of).collect();
    let keys = curves.iter().flatten().copied().flatten();
    let mut times: Vec<_> = keys.map(|key| key.time).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();

    let mut values = Vec::new();
    for &time in &times {
        for (curve, &at_rest) in curves.iter().zip(rest) {
            let percent = curve.map(|keys| ufbx::evaluate_baked_vec3(keys, time).x);
            values.push(percent.map_or(at_rest, |percent| percent as f32 / 100.0));
        }
    }
    Channel {
        node,
        property: Property::MorphWeights,
        interpolation: Interpolation::Linear,
        times: times.into_iter().map(|time| time as f32).collect(),
        values,
    }
}

/// `morphed` has each node that draws a mesh, with the blend channel of each of its morph targets.
pub(super) fn read(
    scene: &ufbx::Scene,
    stack: &ufbx::AnimStack,
    morphed: &[(usize, Vec<u32>)],
    file_bytes: usize,
    model: &Model,
    companions: &mut Companions,
) -> Result<Animation> {
    let options = ufbx::BakeOpts {
        temp_allocator: allocator(file_bytes),
        result_allocator: allocator(file_bytes),
        trim_start_time: true,
        key_reduction_enabled: true,
        ..Default::default()
    };
    let baked = ufbx::bake_anim(scene, &stack.anim, options).map_err(explain)?;

    let mut channels = Vec::new();
    for keys in &baked.nodes {
        let node = keys.typed_id as usize;
        let of_vector = |key: &ufbx::BakedVec3| (key.time, vector(key.value).as_vec3().to_array());
        let of_rotation = |key: &ufbx::BakedQuat| (key.time, quaternion(key.value));
        channels.extend([
            channel(
                node,
                Property::Translation,
                keys.translation_keys.iter().map(of_vector),
            ),
            channel(
                node,
                Property::Rotation,
                keys.rotation_keys.iter().map(of_rotation),
            ),
            channel(node, Property::Scale, keys.scale_keys.iter().map(of_vector)),
        ]);
    }
    for (node, elements) in morphed {
        channels.push(morph_channel(
            &baked,
            *node,
            elements,
            &model.nodes[*node].morph_weights,
        ));
    }
    channels.retain(|channel| !channel.times.is_empty());
    for channel in &channels {
        let mut numbers = channel.times.iter().chain(&channel.values);
        ensure!(
            numbers.all(|number| number.is_finite()),
            "it has a number that is not finite"
        );
        ensure!(channel.times.is_sorted(), "its keys are out of order");
    }

    // Other elements' properties are cameras', or copies of a blend channel's.
    for animated in &baked.elements {
        let kind = scene
            .elements
            .get(animated.element_id as usize)
            .map(|it| it.type_);
        let is_look = matches!(kind, Some(ElementType::Material | ElementType::Texture));
        for property in animated.props.iter().filter(|it| !it.constant_value) {
            if is_look || property.name == "Visibility" {
                companions.warn(format!("the animation of `{}` is left out", property.name));
            }
        }
    }
    Ok(Animation {
        name: stack.element.name.to_string(),
        channels,
    })
}
