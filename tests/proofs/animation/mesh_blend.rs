use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    raster::{fragments, share_in_place},
    rig::{Rig, tonemap},
};
use vkfx::{
    animation::mesh_blend::art::dolphin::{DOLPHIN, swimming},
    kit::modelling::noise::smoothstep,
};
use vkfx_framework::prelude::*;

fn pose(index: u32) -> Mesh {
    swimming(&DOLPHIN.get(), index as f32 * TAU / 3.0)
}

#[test]
fn weights_of_0_and_1_give_the_poses() {
    let mut rig = Rig::new("mesh-blend", [240, 135], "count=1 speed=1");
    for index in 0..3 {
        rig.draw(f64::from(index) / 3.0);
        let own = share_in_place(&rig, &pose(index));
        let other = share_in_place(&rig, &pose(index + 1));
        assert!(
            own > 0.98 && other < 0.6,
            "pose {index}: {own} of it is in place, and {other} of the next"
        );
    }
}

#[test]
fn caustics_reach_only_upward_faces_and_move() {
    let mut rig = Rig::new("mesh-blend", [320, 180], "count=1 speed=0 view=caustics");
    let [first, later] = [0.0, 1.0].map(|time| {
        rig.draw(time);
        rig.image("color")
    });
    let mut below = Vec::new();
    let mut above = Vec::new();
    let mut change = 0.0;
    for found in fragments(&rig, &pose(0)) {
        let light = first.at(found.x, found.y).y;
        if found.vertex.normal.y < -0.3 {
            below.push(light);
        } else if found.vertex.normal.y > 0.3 {
            above.push(light);
            change += (light - later.at(found.x, found.y).y).abs();
        }
    }
    let lit = |lights: &[f32]| {
        lights.iter().filter(|&&light| light > 0.0).count() as f32 / lights.len() as f32
    };
    assert!(
        lit(&below) < 0.01 && lit(&above) > 0.99,
        "{} below, {} above",
        lit(&below),
        lit(&above)
    );
    assert!(
        change > 0.3 * above.iter().sum::<f32>(),
        "the caustics changed by only {change}"
    );
}

#[test]
fn the_dolphin_is_lit_by_both_layers_of_caustics_and_fades_into_the_sea() {
    let sea = |to: Vec3| {
        vec3(0.006, 0.115, 0.26) * (to.y * vec3(6.0, 3.4, 2.2) / (1.0 + to.y.abs())).exp()
    };
    let mut rig = Rig::with(
        "mesh-blend",
        [480, 270],
        "count=1 speed=0 caustics=1.5",
        |config| {
            config.camera = Camera::orbit(62.0, 40.0, 1.4);
        },
    );
    let picture = rig.draw(2.0);
    let map = rig.image("caustics");
    let pairs = fragments(&rig, &pose(0)).into_iter().map(|at| {
        let (eye, ray) = rig.ray(at.x, at.y);
        let point = at.vertex.position;
        let normal = at.vertex.normal.normalize();
        let from_above = point.xz() - point.y * vec2(0.45, 0.15);
        let layer = |drift: Vec2, scale: Vec2| {
            bilinear(&map, (from_above + 2.0 * drift) * scale, Edge::Repeat).xyz()
        };
        let net = 0.6 * layer(vec2(0.11, 0.05), vec2(0.72, 0.72))
            + 0.4 * layer(vec2(-0.13, -0.04), vec2(-0.58, 0.58));
        let caustics = 1.5 * normal.y.max(0.0) * net.powf(1.5) * vec3(1.3, 1.45, 1.3);
        let ambient = vec3(0.25, 0.45, 0.5).lerp(vec3(0.34, 0.72, 1.0), 0.5 + 0.5 * normal.y);
        let mirrored = ray.reflect(normal);
        let sheen = (0.05 + 0.5 * (1.0 - ray.dot(normal).abs()).powi(3))
            * (sea(mirrored) + 2.0 * smoothstep(0.75, 0.95, mirrored.y));
        let light = at.vertex.color.xyz() * (ambient + caustics) + sheen;
        let range = point.distance(eye);
        let clear = (-range * (vec3(0.1, 0.03, 0.03) + 0.014 * range)).exp();
        (
            picture.at(at.x, at.y).xyz(),
            tonemap(sea(ray) * (1.0 - clear) + light * clear),
        )
    });
    assert_share_alike(85, pairs);
}
