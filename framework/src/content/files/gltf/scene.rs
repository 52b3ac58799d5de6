//! The glTF hierarchy, with its skins and animations.

use super::accessor::{Data, valid};
use crate::content::{
    Animation, Channel, Interpolation, Model, Node, Property, Skin, Transform,
    animation::unit_quaternion,
};
use anyhow::{Context, Result, ensure};
use glam::{Mat4, Vec3};
use gltf::json::{self, animation as source};

/// Adds the nodes, skins and animations. `meshes` gives the model's primitives for each glTF mesh.
pub(super) fn read(data: &Data, meshes: &[Vec<usize>], model: &mut Model) -> Result<()> {
    let root = data.root;
    let (order, parents) = parents_first(root)?;
    let mut renumbered = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(new, &old)| renumbered[old] = new);
    let node_index = |index: json::Index<json::Node>| {
        renumbered
            .get(index.value())
            .copied()
            .with_context(|| format!("there is no node {index}"))
    };

    for (index, skin) in root.skins.iter().enumerate() {
        let read = || {
            let matrices = skin
                .inverse_bind_matrices
                .map(|index| data.finite(index, 16))
                .transpose()?
                .unwrap_or_default();
            ensure!(
                matrices.is_empty() || matrices.len() >= 16 * skin.joints.len(),
                "it has too few matrices"
            );
            let matrices = matrices
                .chunks(16)
                .map(Mat4::from_cols_slice)
                .chain(std::iter::repeat(Mat4::IDENTITY));
            skin.joints
                .iter()
                .zip(matrices)
                .map(|(&joint, matrix)| Ok((node_index(joint)?, matrix)))
                .collect::<Result<_>>()
        };
        model.skins.push(Skin {
            joints: read().with_context(|| format!("skin {index}"))?,
        });
    }

    // Every node is kept, since a joint may lie outside the scene, but only the scene's nodes draw.
    let scene = root.scenes.get(root.scene.map_or(0, |scene| scene.value()));
    let mut shown = vec![scene.is_none(); order.len()];
    scene
        .iter()
        .flat_map(|scene| &scene.nodes)
        .try_for_each(|&node| node_index(node).map(|at| shown[at] = true))?;
    for (new, &old) in order.iter().enumerate() {
        let parent = parents[old].map(|parent| renumbered[parent]);
        shown[new] |= parent.is_some_and(|parent| shown[parent]);
        let mut node = read_node(root, &root.nodes[old], meshes, model)
            .with_context(|| format!("node {old}"))?;
        node.primitives.retain(|_| shown[new]);
        model.nodes.push(Node { parent, ..node });
    }
    if model.instances().next().is_none() {
        // A library of meshes, with no scene to place them.
        model.nodes.push(Node {
            primitives: (0..model.primitives.len()).collect(),
            ..Node::default()
        });
    }

    for (index, animation) in root.animations.iter().enumerate() {
        let mut channels = Vec::new();
        for channel in &animation.channels {
            let read = || {
                read_channel(
                    data,
                    animation,
                    channel,
                    node_index(channel.target.node)?,
                    model,
                )
            };
            channels.extend(read().with_context(|| format!("animation {index}"))?);
        }
        model.animations.push(Animation {
            name: animation.name.clone().unwrap_or_default(),
            channels,
        });
    }
    Ok(())
}

/// The nodes in an order with parents before children, and each node's parent.
fn parents_first(root: &json::Root) -> Result<(Vec<usize>, Vec<Option<usize>>)> {
    let children = |node: usize| {
        root.nodes[node]
            .children
            .iter()
            .flatten()
            .map(|child| child.value())
    };
    let mut parents = vec![None; root.nodes.len()];
    for (parent, child) in
        (0..root.nodes.len()).flat_map(|parent| children(parent).map(move |child| (parent, child)))
    {
        let slot = parents
            .get_mut(child)
            .with_context(|| format!("node {parent}: there is no node {child}"))?;
        ensure!(
            slot.replace(parent).is_none(),
            "node {child} has two parents"
        );
    }
    let mut order: Vec<_> = (0..parents.len())
        .filter(|&node| parents[node].is_none())
        .collect();
    let mut visited = 0;
    while let Some(&node) = order.get(visited) {
        order.extend(children(node));
        visited += 1;
    }
    ensure!(order.len() == parents.len(), "a node is its own ancestor");
    Ok((order, parents))
}

fn read_node(
    root: &json::Root,
    node: &json::Node,
    meshes: &[Vec<usize>],
    model: &Model,
) -> Result<Node> {
    let transform = match node.matrix {
        Some(matrix) => Transform::of(Mat4::from_cols_array(&matrix)),
        None => Transform {
            translation: node.translation.map_or(Vec3::ZERO, Into::into),
            rotation: unit_quaternion(&node.rotation.unwrap_or_default().0),
            scale: node.scale.map_or(Vec3::ONE, Into::into),
        },
    };
    let mut read = Node {
        name: node.name.clone().unwrap_or_default(),
        transform,
        ..Node::default()
    };
    let Some(mesh) = node.mesh else {
        return Ok(read);
    };
    read.primitives = meshes
        .get(mesh.value())
        .with_context(|| format!("there is no mesh {mesh}"))?
        .clone();
    let primitives = || {
        read.primitives
            .iter()
            .map(|&index| &model.primitives[index])
    };
    if let Some(skin) = node.skin {
        let joints = model
            .skins
            .get(skin.value())
            .with_context(|| format!("there is no skin {skin}"))?
            .joints
            .len();
        let mut used = primitives()
            .flat_map(|primitive| &primitive.skin_weights)
            .map(|weights| weights.joints.max_element());
        ensure!(
            used.all(|joint| (joint as usize) < joints),
            "its mesh uses more than the {joints} joints of its skin"
        );
        read.skin = Some(skin.value());
    }
    let targets = primitives()
        .map(|primitive| primitive.morph_targets.len())
        .max()
        .unwrap_or_default();
    read.morph_weights = node
        .weights
        .clone()
        .or_else(|| root.get(mesh)?.weights.clone())
        .unwrap_or_default();
    read.morph_weights.resize(targets, 0.0);
    Ok(read)
}

fn read_channel(
    data: &Data,
    animation: &json::Animation,
    channel: &source::Channel,
    node: usize,
    model: &Model,
) -> Result<Option<Channel>> {
    let sampler = animation
        .samplers
        .get(channel.sampler.value())
        .context("a channel's sampler is missing")?;
    let (property, element, width) = match channel.target.path {
        json::validation::Checked::Valid(source::Property::Translation) => {
            (Property::Translation, 3, 3)
        }
        json::validation::Checked::Valid(source::Property::Rotation) => (Property::Rotation, 4, 4),
        json::validation::Checked::Valid(source::Property::Scale) => (Property::Scale, 3, 3),
        json::validation::Checked::Valid(source::Property::MorphTargetWeights) => (
            Property::MorphWeights,
            1,
            model.nodes[node].morph_weights.len(),
        ),
        json::validation::Checked::Invalid => return Ok(None),
    };
    let (interpolation, per_key) = match valid(sampler.interpolation, "interpolation")? {
        source::Interpolation::Step => (Interpolation::Step, 1),
        source::Interpolation::Linear => (Interpolation::Linear, 1),
        source::Interpolation::CubicSpline => (Interpolation::CubicSpline, 3),
    };
    let (times, values) = (
        data.finite(sampler.input, 1)?,
        data.finite(sampler.output, element)?,
    );
    if width == 0 || times.is_empty() {
        return Ok(None);
    }
    ensure!(
        times.is_sorted(),
        "accessor {} has times out of order",
        sampler.input
    );
    ensure!(
        values.len() == times.len() * width * per_key,
        "accessor {} does not have a value for each time",
        sampler.output
    );
    Ok(Some(Channel {
        node,
        property,
        interpolation,
        times,
        values,
    }))
}
