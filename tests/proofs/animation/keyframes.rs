use crate::{
    bending_gltf::bending_gltf,
    raster::{Fragment, drawn_position, fragments, share_in_place},
    rig::{Errors, Rig},
    taps::tap,
};
use std::sync::Arc;
use vkfx::kit::inputs::character::Character;
use vkfx_framework::{
    content::{Animation, Channel, Interpolation, Property},
    prelude::*,
};

/// Four keys, one a second.
fn rig(method: &str, model: &Arc<Model>) -> Rig {
    let settings = format!("method={method} keys=4 speed=0.25 paths=false");
    Rig::with("keyframes", [200, 120], &settings, |config| {
        config.inputs.model = Some(model.clone())
    })
}

#[test]
fn both_methods_pass_through_the_keys() {
    let model = bending_gltf(0.8);
    let mut character = Character::new(model.clone(), 0);
    for method in ["linear", "spline"] {
        let mut rig = rig(method, &model);
        for key in 0..4u8 {
            rig.draw(key.into());
            let share = share_in_place(&rig, &character.mesh_at(f32::from(key) / 2.0));
            assert!(share > 0.98, "{method}, key {key}: {share}");
        }
    }
}

#[test]
fn only_the_splines_velocity_is_continuous() {
    const DEPTHS: [f32; 5] = [0.0, 0.6, 0.4, -0.3, 0.0];
    let mut wall = Model::from(shapes::quad(Vec2::splat(1.9), 1));
    let channel = Channel {
        node: 0,
        property: Property::Translation,
        interpolation: Interpolation::Linear,
        times: vec![0.0, 1.0, 2.0, 3.0, 4.0],
        values: DEPTHS.iter().flat_map(|&z| [0.0, 0.0, z]).collect(),
    };
    wall.animations.push(Animation {
        channels: vec![channel],
        ..Animation::default()
    });
    let wall = Arc::new(wall);
    let velocities_at_key_1 = |method| {
        let mut rig = rig(method, &wall);
        let [before, at, after] = [0.99, 1.0, 1.01].map(|time| {
            rig.draw(time);
            drawn_position(&rig, 100, 60, rig.image("depth").at(100, 60).x).z
        });
        vec2(at - before, after - at) / 0.01
    };
    let linear = velocities_at_key_1("linear");
    let spline = velocities_at_key_1("spline");
    assert!(linear.abs_diff_eq(vec2(0.6, -0.2), 0.03), "{linear}");
    assert!(
        spline.abs_diff_eq(Vec2::splat((DEPTHS[2] - DEPTHS[0]) / 2.0), 0.03),
        "{spline}"
    );
}

#[test]
fn both_players_stand_side_by_side_and_part_between_the_keys() {
    let mut wall = Model::from(shapes::quad(Vec2::splat(1.9), 1));
    let depths = [0.0, 0.6, 0.4, -0.3, 0.0];
    wall.animations.push(Animation {
        channels: vec![Channel {
            node: 0,
            property: Property::Translation,
            interpolation: Interpolation::Linear,
            times: vec![0.0, 1.0, 2.0, 3.0, 4.0],
            values: depths.iter().flat_map(|&z| [0.0, 0.0, z]).collect(),
        }],
        ..Animation::default()
    });
    let mut rig = rig("both", &Arc::new(wall));
    rig.draw(1.5);
    let depth = rig.image("depth");
    let [linear, spline] = [60, 140].map(|x| drawn_position(&rig, x, 60, depth.at(x, 60).x).z);
    // Halfway, a Catmull-Rom spline has the weights (−1, 9, 9, −1) / 16.
    let expected = (9.0 * (0.6 + 0.4) + 0.3) / 16.0 - 0.5;
    assert!(
        (spline - linear - expected).abs() < 0.003,
        "{linear} {spline}"
    );
}

#[test]
fn the_normals_are_blended_with_the_positions() {
    let model = bending_gltf(0.8);
    let mut character = Character::new(model.clone(), 0);
    let keys = [0.0, 0.5, 1.0, 1.5].map(|time| character.mesh_at(time));
    for (method, weights) in [
        ("linear", [0.0, 0.5, 0.5, 0.0]),
        ("spline", [-0.0625, 0.5625, 0.5625, -0.0625]),
    ] {
        let settings = format!("method={method} keys=4 speed=0.25 paths=false");
        let mut rig = Rig::with("keyframes", [200, 120], &settings, |config| {
            config.inputs.model = Some(model.clone());
            tap(config, "kit/circus.frag", &[(1, "vec3 normal")], "normal");
        });
        rig.draw(1.5);
        let mut mesh = keys[0].clone();
        for (index, vertex) in mesh.vertices.iter_mut().enumerate() {
            let weighted = keys
                .iter()
                .zip(weights)
                .map(|(key, weight)| (key.vertices[index], weight));
            vertex.position = weighted
                .clone()
                .map(|(at, weight)| at.position * weight)
                .sum();
            vertex.normal = weighted.map(|(at, weight)| at.normal * weight).sum();
        }
        let samples = rig.image("color");
        let pair = |at: &Fragment| (samples.at(at.x, at.y).xyz(), at.vertex.normal);
        let errors = Errors::of(fragments(&rig, &mesh).iter().map(pair));
        assert!(errors.mean < 0.04, "{method}: {errors:?}");
    }
}
