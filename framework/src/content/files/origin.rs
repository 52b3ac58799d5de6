//! Brings a model that lies far from its file's origin back to it.
//!
//! A 32-bit float near 5,000,000, a typical northing in metres, moves in steps of 0.5. So readers keep
//! positions and translations in 64 bits until the model's own middle has been subtracted from them.

use crate::content::{Bounds, Interpolation, Model, Node, Property, Vertex};
use glam::{DAffine3, DVec3};

/// Nearer than this many times its own size, a model keeps 17 of a float's 24 bits, and stays as it is.
const FAR: f64 = 128.0;

/// The middle of `points` if they lie far from the origin, and else zero.
pub(super) fn of(points: impl IntoIterator<Item = DVec3>) -> DVec3 {
    let mut min = DVec3::INFINITY;
    let mut max = DVec3::NEG_INFINITY;
    for point in points.into_iter().filter(|point| point.is_finite()) {
        min = min.min(point);
        max = max.max(point);
    }
    let middle = min * 0.5 + max * 0.5;
    let size = (max - min).max_element();
    if size > 0.0 && middle.abs().max_element() > FAR * size {
        middle
    } else {
        DVec3::ZERO
    }
}

fn corners(vertices: &[Vertex]) -> [DVec3; 2] {
    let bounds = Bounds::of(vertices.iter().map(|vertex| vertex.position));
    [bounds.min.as_dvec3(), bounds.max.as_dvec3()]
}

/// Sets [`Model::origin`], and moves the model by as much. `translations` has each node's in 64 bits.
pub(super) fn recenter(model: &mut Model, translations: &[DVec3]) {
    let mut locals = Vec::new();
    let mut worlds = Vec::<DAffine3>::new();
    for (node, &translation) in model.nodes.iter().zip(translations) {
        let scale = node.transform.scale.as_dvec3();
        let rotation = node.transform.rotation.as_dquat().normalize();
        let local = DAffine3::from_scale_rotation_translation(scale, rotation, translation);
        locals.push(local);
        worlds.push(node.parent.map_or(local, |parent| worlds[parent] * local));
    }
    let origin = of(drawn_corners(model, &worlds));
    if origin == DVec3::ZERO {
        return;
    }
    model.origin += origin;

    // A far translation may be on any level of the hierarchy, or in the vertices. So each node that is free
    // to do so moves its own origin to the model's middle, and its children and vertices make up for that.
    let is_pinned = pinned_nodes(model);
    let mut own_origins = Vec::<DVec3>::new();
    let mut shifts = Vec::new();
    for (index, node) in model.nodes.iter_mut().enumerate() {
        let own = worlds[index].inverse().transform_point3(origin);
        let is_free = !is_pinned[index] && own.is_finite();
        let own = if is_free { own } else { DVec3::ZERO };
        let parents = node.parent.map_or(origin, |parent| own_origins[parent]);
        let shift = locals[index].transform_vector3(own) - parents;
        node.transform.translation = (translations[index] + shift).as_vec3();
        own_origins.push(own);
        shifts.push(shift);

        for &at in &node.primitives {
            subtract(&mut model.primitives[at].mesh.vertices, own);
        }
        for &at in &node.points_and_lines {
            subtract(&mut model.points_and_lines[at].vertices, own);
        }
    }
    shift_keys(model, &shifts);
}

/// [`recenter`] for a format whose translations have only 32 bits.
pub(super) fn recenter_as_stored(model: &mut Model) {
    let stored = |node: &Node| node.transform.translation.as_dvec3();
    let translations: Vec<_> = model.nodes.iter().map(stored).collect();
    recenter(model, &translations);
}

fn subtract(vertices: &mut [Vertex], origin: DVec3) {
    if origin != DVec3::ZERO {
        for vertex in vertices {
            vertex.position = (vertex.position.as_dvec3() - origin).as_vec3();
        }
    }
}

/// Two opposite corners of everything that is drawn, in the file's space.
fn drawn_corners(model: &Model, worlds: &[DAffine3]) -> Vec<DVec3> {
    let primitives = model.primitives.iter();
    let of_primitives: Vec<_> = primitives.map(|it| corners(&it.mesh.vertices)).collect();
    let sets = model.points_and_lines.iter();
    let of_sets: Vec<_> = sets.map(|set| corners(&set.vertices)).collect();

    let mut all = Vec::new();
    for (node, &world) in model.nodes.iter().zip(worlds) {
        // A skinned mesh is where its joints put it, and one of them is near enough.
        let joint = node.skin.and_then(|skin| model.skins[skin].joints.first());
        let world = joint.map_or(world, |&(joint, inverse_bind)| {
            worlds[joint] * DAffine3::from_mat4(inverse_bind.as_dmat4())
        });
        let meshes = node.primitives.iter().flat_map(|&at| of_primitives[at]);
        let sets = node.points_and_lines.iter().flat_map(|&at| of_sets[at]);
        all.extend(meshes.chain(sets).map(|at| world.transform_point3(at)));
    }
    all
}

/// The nodes whose own origin matters: joints, pivots, and those that share or skin their vertices.
fn pinned_nodes(model: &Model) -> Vec<bool> {
    let mut primitive_users = vec![0_usize; model.primitives.len()];
    let mut set_users = vec![0_usize; model.points_and_lines.len()];
    for node in &model.nodes {
        for &at in &node.primitives {
            primitive_users[at] += 1;
        }
        for &at in &node.points_and_lines {
            set_users[at] += 1;
        }
    }
    let shares_or_skins = |node: &Node| {
        node.skin.is_some()
            || node.primitives.iter().any(|&at| primitive_users[at] > 1)
            || node.points_and_lines.iter().any(|&at| set_users[at] > 1)
    };
    let mut is_pinned: Vec<_> = model.nodes.iter().map(shares_or_skins).collect();
    for &(joint, _) in model.skins.iter().flat_map(|skin| &skin.joints) {
        is_pinned[joint] = true;
    }
    for channel in model.animations.iter().flat_map(|clip| &clip.channels) {
        is_pinned[channel.node] |= matches!(channel.property, Property::Rotation | Property::Scale);
    }
    is_pinned
}

/// Moves each node's translation keys as far as its own translation was moved.
fn shift_keys(model: &mut Model, shifts: &[DVec3]) {
    let clips = model.animations.iter_mut();
    for channel in clips.flat_map(|clip| &mut clip.channels) {
        if channel.property != Property::Translation {
            continue;
        }
        // A spline's key is a slope, a value and a slope.
        let is_spline = channel.interpolation == Interpolation::CubicSpline;
        let (first, step) = if is_spline { (1, 3) } else { (0, 1) };
        for key in channel.values.chunks_exact_mut(3).skip(first).step_by(step) {
            for (value, shift) in key.iter_mut().zip(shifts[channel.node].to_array()) {
                *value = (f64::from(*value) + shift) as f32;
            }
        }
    }
}
