//! A straight valley along Z, with a fenced lane down its middle, a barn, and woods.

use crate::kit::{
    modelling::{
        masonry::{loft, slab},
        noise::{gradient_3d, smoothstep},
        workshop::{Part, join},
    },
    models::{
        scene::{Finish, Scene},
        terrain::{self, trees},
    },
};
use vkfx_framework::prelude::*;

pub fn to_sun(elevation: f32) -> Vec3 {
    Quat::from_rotation_y(0.75) * Quat::from_rotation_x(elevation.to_radians()) * Vec3::NEG_Z
}

pub fn travel(time: f32) -> Vec3 {
    Vec3::Z * 4.0 * ((0.12 * time).cos() - 1.0)
}

fn height(at: Vec2) -> f32 {
    let hills = terrain::height(at + Vec2::X * terrain::valley_middle(at.y));
    let flank = smoothstep(1.5, 9.0, at.x.abs()).max(smoothstep(-12.0, -21.0, at.y));
    // The sunny side is low, to let the light in.
    let scale = 0.45 + 0.55 * smoothstep(-4.0, 4.0, at.x).max(smoothstep(0.0, -16.0, at.y));
    flank * scale * (hills + 2.5 * smoothstep(-12.0, -22.0, at.y))
}

fn lane(z: f32) -> f32 {
    0.15 + 0.55 * (0.55 * (z - 19.0)).sin()
}

static LAND: Cached<Scene> = Cached::new(|| {
    let mut ground = terrain::mesh_of(height, 128);
    for vertex in &mut ground.vertices {
        // The stone's grain stands in for grass, so this takes its colour out again.
        vertex.color *= vec4(1.6, 1.7, 1.9, 1.0);
    }
    let track = shapes::surface(1, 90, |uv| {
        let z = -12.0 + 36.0 * uv.y;
        vec3(lane(z) + 0.44 * (uv.x - 0.5), 0.002, z)
    });
    let post = |index: u8| {
        vec3(
            lane(21.0 - 0.16 * f32::from(index)),
            0.0,
            21.0 - 0.16 * f32::from(index),
        )
    };
    let panel = |index: u8| {
        let (here, span) = (post(index), post(index + 1) - post(index));
        let rails = [0.05, 0.1].map(|y| {
            slab(0.005, span.length(), 0.014)
                .along(span)
                .at(0.0, y, 0.0)
        });
        let panel = join([join(rails), slab(0.016, 0.135, 0.016)]);
        join([-0.3, 0.3].map(|side| panel.clone().at(here.x + side, 0.0, here.z)))
    };
    let mut places = terrain::tree_places(height, 900, 3);
    places.retain(|place| {
        (place.x - lane(place.z)).abs() > 1.0 && (place.z < 12.0 || place.x.abs() > 4.5)
    });
    let near = [
        (-1.5, 18.0),
        (-2.3, 16.6),
        (1.75, 17.9),
        (-1.35, 15.2),
        (2.7, 16.0),
        (-3.3, 15.0),
        (1.5, 12.6),
        (-1.0, 12.8),
        (3.4, 14.0),
        (-2.6, 13.0),
        (2.4, 11.5),
        (-2.0, 19.2),
    ];
    let tree = |(seed, (x, z)): (u64, (f32, f32))| {
        let tree = if seed % 3 == 1 {
            trees::conifer(seed, 4)
        } else {
            trees::broadleaf(seed / 2 + 2, 2)
        };
        tree.scaled(Vec3::splat(1.1 + 0.4 * gradient_3d(vec3(x, 0.3, z))))
            .at(x, height(vec2(x, z)), z)
    };
    let things = [
        join((0..70).map(panel)).painted(0xe6dcc8),
        terrain::forest(&places, 0.8),
        join((0..).zip(near).map(tree)),
    ];
    Scene::default().with(Finish::Matt, things).with(
        Finish::Limestone,
        [track.colored(vec4(1.0, 0.8, 0.58, 1.0)), ground],
    )
});

fn barn() -> Mesh {
    let gable = |outline: &[(f32, f32)], length: f32| {
        loft(&[-length, length].map(|z| outline.iter().map(|&(x, y)| vec3(x, y, z)).collect()))
    };
    let walls = gable(
        &[
            (-0.24, 0.0),
            (0.24, 0.0),
            (0.24, 0.3),
            (0.0, 0.5),
            (-0.24, 0.3),
        ],
        0.36,
    )
    .painted(0xa83a2a);
    let roof = gable(&[(0.0, 0.5), (0.3, 0.25), (0.3, 0.275), (0.0, 0.525)], 0.4)
        .paired(Vec3::X)
        .painted(0x5c5a60);
    join([
        walls,
        roof,
        join([
            slab(0.18, 0.22, 0.73),
            slab(0.07, 0.07, 0.73).at(0.0, 0.32, 0.0),
        ])
        .painted(0xe6dcc8),
    ])
}

pub fn valley(model: Option<&Model>) -> Scene {
    let foot = vec3(0.75, 0.0, 16.0);
    LAND.cloned().with_subject(model, foot, 0.6, |scene| {
        scene.with(
            Finish::Matt,
            [barn().tilted(Vec3::Y, -30.0).at(foot.x, foot.y, foot.z)],
        )
    })
}

pub fn sky() -> Scene {
    Scene::default().with(Finish::Glowing, [shapes::cuboid(Vec3::splat(110.0), 1)])
}
