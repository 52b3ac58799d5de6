//! The clay, and the jester that is made of it.

use std::collections::HashSet;
use vkfx::kit::{
    modelling::sculpt::{Clay, Shape},
    models::jester::{WALK, jester},
};
use vkfx_framework::{content::Pose, prelude::*};

#[test]
fn a_carved_and_painted_ball_is_closed_and_has_the_right_volume_and_border() {
    let mut clay = Clay::new();
    clay.blend(0.0)
        .add(Shape::ball(Vec3::ZERO, 1.0))
        .carve(Shape::block(Vec3::NEG_Y * 2.0, Vec3::splat(2.0), 0.0));
    clay.color(Vec3::X)
        .paint(Shape::block(Vec3::X * 2.3, Vec3::splat(2.0), 0.0));
    let smooth = clay.mesh(0.05);
    let crisp = clay.crisp_mesh(0.05);
    for mesh in [&smooth, &crisp] {
        let volume: f32 = mesh
            .triangles()
            .map(|[a, b, c]| a.position.dot(b.position.cross(c.position)) / 6.0)
            .sum();
        assert!((volume / (2.0 / 3.0 * PI) - 1.0).abs() < 0.01, "{volume}");
    }
    let edges: HashSet<_> = smooth
        .indices
        .as_chunks()
        .0
        .iter()
        .flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)])
        .collect();
    assert!(edges.iter().all(|&(a, b)| edges.contains(&(b, a))));
    assert!(crisp.vertices.iter().all(|vertex| (vertex.color.y == 0.0)
        == (vertex.position.x > 0.3)
        || (vertex.position.x - 0.3).abs() < 0.002));
}

#[test]
fn the_jester_s_clips_loop_and_keep_him_on_the_floor() {
    let model = jester();
    let (node, primitive) = model.instances().next().unwrap();
    for (index, clip) in model.animations.iter().enumerate() {
        let at = |share: f32| {
            let mut pose = Pose::rest(&model);
            pose.animate(&model, clip, share * clip.duration());
            model.posed_mesh(&pose, node, primitive)
        };
        let moved = |a: Mesh, b: Mesh| {
            a.vertices
                .iter()
                .zip(&b.vertices)
                .map(|(a, b)| a.position.distance(b.position))
                .fold(0.0, f32::max)
        };
        assert!(
            moved(at(0.0), at(0.9999)) < 0.005 && moved(at(0.0), at(0.25)) > 0.2,
            "{}",
            clip.name
        );
        for step in 0..12 {
            let lowest = at(step as f32 / 12.0).bounds().min.y;
            assert!(
                (-0.025..if index == WALK { 0.025 } else { 0.1 }).contains(&lowest),
                "{}: {lowest}",
                clip.name
            );
        }
    }
}
