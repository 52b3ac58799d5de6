//! glTF instances, points and lines, weights, and places far from the origin.

use super::{Gltf, assert_near, assert_refused, assert_warns};
use crate::content::{Model, Pose, Up};
use glam::{DVec3, Vec3};
use serde_json::json;

fn positions(model: &Model) -> Vec<Vec3> {
    let (mesh, _) = model.flatten();
    mesh.vertices.iter().map(|it| it.position).collect()
}

pub(super) fn with_instances() -> Gltf {
    let mut file = Gltf::triangle();
    let half = std::f32::consts::FRAC_1_SQRT_2;
    let attributes = json!({
        "TRANSLATION": file.accessor(&[[0., 0., 0.], [0., 0., 5.]]),
        "ROTATION": file.accessor(&[[0., 0., 0., 1.], [0., 0., half, half]]),
        "SCALE": file.accessor(&[[1.; 3], [3.; 3]]),
    });
    file.0["nodes"][0] = json!({
        "mesh": 0, "scale": [2, 2, 2], "extensions": { "EXT_mesh_gpu_instancing": { "attributes": attributes } },
    });
    file
}

#[test]
fn instances_share_a_primitive_and_move_within_their_node() {
    let model = with_instances().read();
    assert_eq!((model.primitives.len(), model.instances().count()), (1, 2));
    assert_near(positions(&model)[1], [2.0, 0.0, 0.0], 1e-5);
    assert_near(positions(&model)[4], [0.0, 6.0, 10.0], 1e-5);
    assert_warns(&model.warnings, &[]);
}

#[test]
fn an_integer_may_be_written_as_a_decimal() {
    let mut file = Gltf::triangle();
    file.0["accessors"][0]["count"] = 3.0.into();
    file.primitive()["attributes"]["POSITION"] = 0.0.into();
    assert_eq!(positions(&file.read()).len(), 3);
}

#[test]
fn counts_past_a_limit_are_refused_before_they_are_decoded() {
    let mut file = with_instances();
    file.0["accessors"][2] = json!({ "componentType": 5126, "count": 5_000_000, "type": "VEC3" });
    assert_refused(file.try_read(), "the limit for a file is 4000000");
    file.0["accessors"][0]["count"] = 153_000_000.into();
    assert_refused(file.try_read(), "the limit is");
}

#[test]
fn points_and_lines_are_kept_apart_from_triangles() {
    let mut file = Gltf::triangle();
    let cases: [(u32, &[u32], &[u32]); 4] = [
        (0, &[0, 1, 2], &[]),
        (1, &[], &[0, 1]),
        (2, &[], &[0, 1, 1, 2, 2, 0]),
        (3, &[], &[0, 1, 1, 2]),
    ];
    for (mode, points, lines) in cases {
        file.primitive()["mode"] = mode.into();
        let model = file.read();
        let (_, set) = model.point_and_line_instances().next().unwrap();
        assert_eq!((&set.points[..], &set.lines[..]), (points, lines));
        assert!(positions(&model).is_empty());
    }
}

/// Joint n is moved by n along z, and the weights fall from joint to joint.
pub(super) fn with_joints(sets: usize) -> Gltf {
    let mut file = Gltf::triangle();
    let count = 4 * sets;
    for set in 0..sets {
        let joints = [0, 1, 2, 3].map(|slot| (4 * set + slot) as f32);
        let total = (count * (count + 1) / 2) as f32;
        file.attribute(&format!("JOINTS_{set}"), &[joints; 3]);
        file.attribute(
            &format!("WEIGHTS_{set}"),
            &[joints.map(|it| (count as f32 - it) / total); 3],
        );
    }
    let joints: Vec<_> = (0..count)
        .map(|n| file.push("nodes", json!({ "translation": [0, 0, n] })))
        .collect();
    file.0["skins"] = json!([{ "joints": joints }]);
    file.0["nodes"][0]["skin"] = 0.into();
    file
}

#[test]
fn eight_weights_are_kept_and_those_that_a_demo_may_drop_are_named() {
    assert_warns(&with_joints(1).read().warnings, &[]);
    let model = with_joints(2).read();
    // The sum of n (8 − n) / 36.
    assert_near(positions(&model)[0], [0.0, 0.0, 84.0 / 36.0], 1e-5);
    assert_near(
        [model.primitives[0].skin_weights[0].weights.element_sum()],
        [1.0],
        1e-6,
    );
    assert_warns(&model.warnings, &["more than four"]);
    assert_warns(
        &with_joints(3).read().warnings,
        &["more than four", "more than eight"],
    );
}

#[test]
fn a_far_model_keeps_its_detail_wherever_its_offset_is() {
    let far = DVec3::new(4_000_000.13, 100_000.0, 5_000_000.21);
    let apart = DVec3::new(0.01, 0.0, 0.0);
    let turned = [0.0, 1.0, 0.0, 0.0];
    let mirrored = |at: DVec3| [-at.x, at.y, -at.z];
    let hierarchies = [
        json!([{ "translation": far.to_array(), "children": [1, 2] }, { "mesh": 0 }, { "mesh": 0, "translation": apart.to_array() }]),
        json!([
            { "rotation": turned, "children": [1, 2] },
            { "mesh": 0, "rotation": turned, "translation": mirrored(far) },
            { "mesh": 0, "rotation": turned, "translation": mirrored(far + apart) },
        ]),
    ];
    for nodes in hierarchies {
        let mut file = Gltf::triangle();
        file.0["nodes"] = nodes;
        let model = file.read();
        let in_file = |vertex: usize| positions(&model)[vertex].as_dvec3() + model.origin;
        assert!(in_file(0).distance(far) < 1e-5, "{}", in_file(0));
        assert!(
            in_file(4).distance(far + apart + DVec3::X) < 1e-5,
            "{}",
            in_file(4)
        );
    }
    assert_eq!(Gltf::triangle().read().origin, DVec3::ZERO);
}

pub(super) fn moving_far_away() -> Gltf {
    let mut file = Gltf::triangle();
    let sampler = json!({ "input": file.accessor(&[[0.], [2.]]), "output": file.accessor(&[[1e6, 0., 0.], [1e6, 4., 0.]]) });
    let by_pointer = |pointer: &str| {
        let extensions = json!({ "KHR_animation_pointer": { "pointer": pointer } });
        json!({ "sampler": 0, "target": { "path": "pointer", "extensions": extensions } })
    };
    let channels = [
        by_pointer("/nodes/0/translation"),
        by_pointer("/materials/0/emissiveFactor"),
    ];
    file.0["animations"] = json!([{ "samplers": [sampler], "channels": channels }]);
    file.0["nodes"][0]["translation"] = json!([1e6, 0, 0]);
    file
}

#[test]
fn animation_follows_a_model_that_is_moved_and_turned_upright() {
    let mut model = moving_far_away().read();
    assert_warns(&model.warnings, &["emissiveFactor"]);
    model.turn(Up::Y, Up::X);
    model.turn(Up::X, Up::Z);
    let mut pose = Pose::rest(&model);
    pose.animate(&model, &model.animations[0], 1.0);
    let (node, primitive) = model.instances().next().unwrap();
    let corner = model.posed_mesh(&pose, node, primitive).vertices[0].position;
    // Up the file's y is away from the viewer, once its z is up.
    assert!((corner.as_dvec3() + model.origin).distance(DVec3::new(1e6, 0.0, -2.0)) < 1e-4);
}

#[test]
fn what_is_hidden_or_lost_in_the_hierarchy_is_not_drawn_or_is_named() {
    let mut file = Gltf::triangle();
    file.0["nodes"] = json!([
        { "mesh": 0, "name": "leaning", "matrix": [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] },
        { "children": [2], "extensions": { "KHR_node_visibility": { "visible": false } } }, { "mesh": 0 }, { "mesh": 0 },
    ]);
    file.0["scenes"] = json!([{ "nodes": [0, 1] }, { "nodes": [3] }]);
    file.primitive()["targets"] = json!([{ "COLOR_0": 0 }]);
    let model = file.read();
    assert_eq!(model.instances().count(), 1);
    assert_warns(&model.warnings, &["`leaning`", "2 scenes", "COLOR_0"]);
}
