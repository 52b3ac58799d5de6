//! The glTF hierarchy, with its skins and instances.

use super::{
    super::{limits, nodes, origin, warnings::Warnings},
    accessor::Data,
    animation, doubles, index_of, items,
};
use crate::content::{Model, Node, Skin, Transform, animation::unit_quaternion};
use anyhow::{Context, Result, ensure};
use glam::{DMat4, DVec3, Mat4, Quat, Vec3};
use gltf::json::{self, Index, Root};
use serde_json::Value;

/// The file's nodes in an order with parents before children.
struct Order {
    /// The file's index of each.
    stored: Vec<usize>,
    /// By the file's index: the place in this order, and the parent's index in the file.
    renumbered: Vec<usize>,
    parents: Vec<Option<usize>>,
}

impl Order {
    fn of(root: &Root) -> Result<Self> {
        let count = root.nodes.len();
        let children = |node: usize| {
            root.nodes[node]
                .children
                .iter()
                .flatten()
                .map(|child| child.value())
        };
        let mut parents = vec![None; count];
        for parent in 0..count {
            for child in children(parent) {
                let slot = parents
                    .get_mut(child)
                    .with_context(|| format!("node {parent}: there is no node {child}"))?;
                ensure!(
                    slot.replace(parent).is_none(),
                    "node {child} has two parents"
                );
            }
        }
        let mut stored: Vec<_> = (0..count).filter(|&node| parents[node].is_none()).collect();
        let mut renumbered = vec![0; count];
        let mut visited = 0;
        while let Some(&node) = stored.get(visited) {
            stored.extend(children(node));
            renumbered[node] = visited;
            visited += 1;
        }
        ensure!(stored.len() == count, "a node is its own ancestor");
        Ok(Self {
            stored,
            renumbered,
            parents,
        })
    }

    fn place(&self, node: Index<json::Node>) -> Result<usize> {
        let place = self.renumbered.get(node.value()).copied();
        place.with_context(|| format!("there is no node {node}"))
    }
}

/// Adds the nodes, skins and animations. `meshes` has a node that draws each glTF mesh.
pub(super) fn read(
    data: &Data,
    meshes: &[Node],
    model: &mut Model,
    warnings: &mut Warnings,
) -> Result<()> {
    let root = data.root;
    let order = Order::of(root)?;
    for (index, skin) in root.skins.iter().enumerate() {
        let skin = read_skin(data, skin, &order).with_context(|| format!("skin {index}"))?;
        model.skins.push(skin);
    }

    // Every node is kept, since a joint may lie outside the scene, but only the scene's nodes draw.
    let mut is_shown = scene_roots(root, &order, warnings)?;
    let mut translations = Vec::new();
    let mut has_placed_mesh = false;
    for (place, &stored) in order.stored.iter().enumerate() {
        let untyped = &data.document["nodes"][stored];
        let mut node = read_node(root, &root.nodes[stored], meshes, model, warnings)
            .with_context(|| format!("node {stored}"))?;
        node.parent = order.parents[stored].map(|parent| order.renumbered[parent]);
        is_shown[place] |= node.parent.is_some_and(|parent| is_shown[parent]);
        has_placed_mesh |= is_shown[place] && root.nodes[stored].mesh.is_some();
        if untyped["extensions"]["KHR_node_visibility"]["visible"] == false {
            has_placed_mesh |= is_shown[place];
            is_shown[place] = false;
        }
        if !is_shown[place] {
            node.primitives.clear();
            node.points_and_lines.clear();
        }
        let of_matrix =
            doubles(&untyped["matrix"]).map(|it| DMat4::from_cols_array(&it).w_axis.truncate());
        let stated = doubles(&untyped["translation"]).map(DVec3::from_array);
        translations.push(of_matrix.or(stated).unwrap_or_default());
        model.nodes.push(node);
    }
    if !has_placed_mesh {
        // A library of meshes, with no scene to place them.
        model.nodes.push(Node {
            primitives: (0..model.primitives.len()).collect(),
            points_and_lines: (0..model.points_and_lines.len()).collect(),
            ..Node::default()
        });
    }

    for (index, source) in items(&data.document["animations"]).iter().enumerate() {
        let clip = animation::read(data, source, &order.renumbered, &model.nodes, warnings);
        model
            .animations
            .push(clip.with_context(|| format!("animation {index}"))?);
    }
    for (place, &stored) in order.stored.iter().enumerate() {
        let extension = &data.document["nodes"][stored]["extensions"]["EXT_mesh_gpu_instancing"];
        add_instances(data, &extension["attributes"], place, model, warnings)
            .with_context(|| format!("the instances of node {stored}"))?;
    }

    let added = model.nodes[translations.len()..].iter();
    translations.extend(added.map(|node| node.transform.translation.as_dvec3()));
    origin::recenter(model, &translations);
    let center = doubles(&data.document["extensions"]["CESIUM_RTC"]["center"]);
    model.origin += center.map(DVec3::from_array).unwrap_or_default();
    Ok(())
}

/// Whether each node is a root of the scene that is drawn. Without scenes, all roots are.
fn scene_roots(root: &Root, order: &Order, warnings: &mut Warnings) -> Result<Vec<bool>> {
    let chosen = root.scene.map_or(0, |scene| scene.value());
    let Some(scene) = root.scenes.get(chosen) else {
        return Ok(order
            .stored
            .iter()
            .map(|&node| order.parents[node].is_none())
            .collect());
    };
    let others = root
        .scenes
        .iter()
        .filter(|other| !other.nodes.is_empty() && other.nodes != scene.nodes);
    if others.count() > 0 {
        let count = root.scenes.len();
        warnings.add(format!(
            "it has {count} scenes; all but scene {chosen} are left out"
        ));
    }
    let mut is_root = vec![false; order.stored.len()];
    for &node in &scene.nodes {
        is_root[order.place(node)?] = true;
    }
    Ok(is_root)
}

fn read_skin(data: &Data, skin: &json::Skin, order: &Order) -> Result<Skin> {
    let stored = skin
        .inverse_bind_matrices
        .map(|index| data.finite(index, 16));
    let stored = stored.transpose()?.unwrap_or_default();
    ensure!(
        stored.is_empty() || stored.len() >= 16 * skin.joints.len(),
        "it has too few matrices"
    );
    let mut matrices = stored.chunks(16).map(Mat4::from_cols_slice);
    let mut joints = Vec::new();
    for &joint in &skin.joints {
        joints.push((
            order.place(joint)?,
            matrices.next().unwrap_or(Mat4::IDENTITY),
        ));
    }
    Ok(Skin { joints })
}

fn read_node(
    root: &Root,
    source: &json::Node,
    meshes: &[Node],
    model: &Model,
    warnings: &mut Warnings,
) -> Result<Node> {
    let mut node = match source.mesh {
        Some(mesh) => meshes
            .get(mesh.value())
            .with_context(|| format!("there is no mesh {mesh}"))?
            .clone(),
        None => Node::default(),
    };
    node.name = source.name.clone().unwrap_or_default();
    node.transform = match source.matrix {
        Some(matrix) => nodes::decompose(Mat4::from_cols_array(&matrix), &node.name, warnings),
        None => Transform {
            translation: source.translation.map_or(Vec3::ZERO, Into::into),
            rotation: unit_quaternion(&source.rotation.unwrap_or_default().0),
            scale: source.scale.map_or(Vec3::ONE, Into::into),
        },
    };
    let Some(mesh) = source.mesh else {
        return Ok(node);
    };
    let primitives = || node.primitives.iter().map(|&at| &model.primitives[at]);
    if let Some(skin) = source.skin {
        let found = model.skins.get(skin.value());
        let joints = found
            .with_context(|| format!("there is no skin {skin}"))?
            .joints
            .len();
        let mut weights =
            primitives().flat_map(|it| it.skin_weights.iter().chain(&it.extra_skin_weights));
        ensure!(
            weights.all(|weights| (weights.joints.max_element() as usize) < joints),
            "its mesh uses more than the {joints} joints of its skin"
        );
        node.skin = Some(skin.value());
    }
    let targets = primitives().map(|it| it.morph_targets.len()).max();
    let weights = source
        .weights
        .clone()
        .or_else(|| root.get(mesh)?.weights.clone());
    node.morph_weights = weights.unwrap_or_default();
    node.morph_weights.resize(targets.unwrap_or(0), 0.0);
    Ok(node)
}

/// Hands what node `owner` draws to a new child for each instance of `EXT_mesh_gpu_instancing`.
fn add_instances(
    data: &Data,
    attributes: &Value,
    owner: usize,
    model: &mut Model,
    warnings: &mut Warnings,
) -> Result<()> {
    let Some(attributes) = attributes.as_object() else {
        return Ok(());
    };
    let Some(any) = attributes.values().find_map(index_of) else {
        return Ok(());
    };
    let count = data.count(any)?;
    let template = Node {
        parent: Some(owner),
        primitives: std::mem::take(&mut model.nodes[owner].primitives),
        points_and_lines: std::mem::take(&mut model.nodes[owner].points_and_lines),
        morph_weights: model.nodes[owner].morph_weights.clone(),
        ..Node::default()
    };
    let each = 1
        + (template.primitives.len()
            + template.points_and_lines.len()
            + template.morph_weights.len())
            / 16;
    ensure!(
        count.saturating_mul(each).saturating_add(model.nodes.len()) <= limits::INSTANCES,
        "there are {count}, and the limit for a file is {}",
        limits::INSTANCES
    );
    if model.nodes[owner].skin.is_some() || !template.morph_weights.is_empty() {
        warnings
            .add("the skinning and the morph animation of EXT_mesh_gpu_instancing are left out");
    }
    for name in attributes.keys().filter(|name| name.contains("COLOR")) {
        warnings.add(format!(
            "the attribute {name} of EXT_mesh_gpu_instancing is left out"
        ));
    }

    let read = |name: &str, width: usize| -> Result<Vec<f32>> {
        let Some(index) = attributes.get(name).and_then(index_of) else {
            return Ok(Vec::new());
        };
        ensure!(
            data.count(index)? == count,
            "its attributes differ in length"
        );
        data.finite(index, width)
    };
    let translations = read("TRANSLATION", 3)?;
    let rotations = read("ROTATION", 4)?;
    let scales = read("SCALE", 3)?;
    let mut translations = translations.chunks(3).map(Vec3::from_slice);
    let mut rotations = rotations.chunks(4).map(unit_quaternion);
    let mut scales = scales.chunks(3).map(Vec3::from_slice);
    for _ in 0..count {
        model.nodes.push(Node {
            transform: Transform {
                translation: translations.next().unwrap_or(Vec3::ZERO),
                rotation: rotations.next().unwrap_or(Quat::IDENTITY),
                scale: scales.next().unwrap_or(Vec3::ONE),
            },
            ..template.clone()
        });
    }
    Ok(())
}
