use crate::{
    dice::random4,
    measures::{Edge, assert_share_alike, bilinear},
    raster::{drawn_position, drawn_positions},
    rig::{Errors, Rig, tonemap},
    taps::first_uniforms,
};
use vkfx_framework::prelude::*;

#[test]
fn all_methods_give_one_picture_with_their_own_numbers_of_draws() {
    let mut pictures = Vec::new();
    for (method, draws) in [
        ("push-constants", 200),
        ("attribute", 200),
        ("batches", 4),
        ("instancing", 1),
    ] {
        let mut rig = Rig::new("dominoes", [160, 90], &format!("method={method} count=200"));
        // The shadows and the table are one draw each.
        assert_eq!(
            rig.capture(2.3).unwrap().counters().draws,
            draws + 2,
            "{method}"
        );
        pictures.push(rig.image("output"));
    }
    assert!(
        pictures[0]
            .data
            .iter()
            .filter(|texel| texel.x > texel.y)
            .count()
            > 3000,
        "too little wood is seen"
    );
    for picture in &pictures[1..] {
        assert!(Errors::between(&pictures[0], picture).worst < 0.002);
    }
}

#[test]
fn distant_rings_shimmer_less_from_the_texture_than_from_arithmetic() {
    let shimmer = |rings| {
        let mut rig = Rig::new(
            "dominoes",
            [160, 90],
            &format!("rings={rings} count=200 repeat=12"),
        );
        let before = rig.draw(0.0);
        let camera = rig.config().camera;
        // About a fiftieth of a pixel.
        rig.set_camera(camera.target(0.002, camera.target.y, 0.0));
        Errors::between(&before, &rig.draw(0.0)).mean
    };
    let texture = shimmer("texture");
    let arithmetic = shimmer("arithmetic");
    assert!(arithmetic > 3.0 * texture, "{texture} against {arithmetic}");
}

#[test]
fn no_piece_passes_through_the_next() {
    let mut rig = Rig::new("dominoes", [16, 9], "count=2400");
    rig.draw(1.37);
    let places = rig.read_buffer::<Vec4>("places").unwrap().split_off(2400);
    // Far out, the arms are nearly straight. The gap is from a piece's top edge to the back of the
    // next.
    let gaps = places[1200..].windows(7).map(|pieces| {
        let this = pieces[0];
        let next = pieces[6];
        this.xy().distance(next.xy()) * next.w.cos() - (this.w - next.w).sin() - 0.16
    });
    let gaps: Vec<f32> = gaps.collect();
    assert!(
        gaps.iter().all(|&gap| gap > -0.003)
            && gaps.iter().filter(|&&gap| gap < 0.003).count() > 200
    );
}

#[test]
fn each_piece_is_a_box_tipped_about_its_front_edge() {
    let mut rig = Rig::new("dominoes", [200, 112], "count=200");
    rig.draw(2.3);
    let places = rig.read_buffer::<Vec4>("places").unwrap().split_off(200);
    let half = vec3(0.08, 0.5, 0.25);
    let boxes: Vec<Mat4> = places
        .iter()
        .map(|place| {
            let turn = Quat::from_rotation_y(-place.z) * Quat::from_rotation_z(-place.w);
            let placed = Mat4::from_rotation_translation(turn, vec3(place.x, 0.0, place.y));
            (placed * Mat4::from_translation(vec3(-half.x, half.y, 0.0))).inverse()
        })
        .collect();
    let gaps = rig
        .image("depth")
        .iter()
        .filter_map(|(x, y, depth)| {
            let points = drawn_positions(&rig, x, y, depth.x);
            let gap = |to_box: &Mat4| {
                let [a, b] = points.map(|point| {
                    (to_box.transform_point3(point).abs() - half)
                        .max_element()
                        .abs()
                });
                a.min(b)
            };
            (depth.x < 1.0 && points[0].y > 0.05)
                .then(|| boxes.iter().map(gap).fold(f32::MAX, f32::min))
        })
        .collect::<Vec<_>>();
    let on_a_box = gaps.iter().filter(|&&gap| gap < 0.02).count();
    assert!(
        gaps.len() > 4000 && on_a_box > gaps.len() * 98 / 100,
        "{on_a_box} of {}",
        gaps.len()
    );
}

/// How far a point of a face is from the nearest pip, or from the bar between the halves.
fn to_marking(local: Vec3, roll: f32) -> f32 {
    const SPOTS: [(f32, f32, u32); 3] = [(1.0, 1.0, 2), (1.0, -1.0, 4), (1.0, 0.0, 6)];
    let pips = (7.0
        * if local.y > 0.0 {
            roll
        } else {
            (7.0 * roll).fract()
        }) as u32;
    let pairs = SPOTS
        .iter()
        .filter(|spot| pips >= spot.2)
        .flat_map(|&(x, y, _)| [vec2(x, y), -vec2(x, y)]);
    let spots = pairs.chain((pips % 2 == 1).then_some(Vec2::ZERO));
    let bar = (local.y.abs() - 0.008).max(local.z.abs() - 0.19);
    spots
        .map(|spot| vec2(local.z, local.y.abs() - 0.25).distance(0.125 * spot) - 0.045)
        .fold(bar, f32::min)
}

#[test]
fn a_piece_is_ringed_wood_with_pips_bevels_and_varnish() {
    const TIMBERS: [Vec3; 3] = [
        vec3(0.9, 0.7, 0.44),
        vec3(0.62, 0.13, 0.045),
        vec3(0.7, 0.36, 0.11),
    ];
    let half = vec3(0.08, 0.5, 0.25);
    for rings in ["texture", "arithmetic"] {
        let mut rig = Rig::new(
            "dominoes",
            [320, 180],
            &format!("count=150 repeat=0.5 lod_bias=-4 rings={rings}"),
        );
        rig.draw(2.3);
        let places = rig.read_buffer::<Vec4>("places").unwrap().split_off(150);
        let to_light = first_uniforms(&rig, 10)[9].xyz();
        // Every surface is in the light, so that only the wood is on trial.
        let unshadowed = "float filteredShadow(sampler2DShadow map, vec4 at) {
            return max(textureLod(map, at.xyz, 0.0), 1.0);
        }";
        let mut rig = Rig::with("dominoes", [640, 360], "", |config| {
            let size = config.size;
            *config = rig.config().clone();
            config.size = size;
            config.camera = Camera::orbit(30.0, 35.0, 7.0);
            config.shaders.edit("lib/shadow.glsl", unshadowed.into());
        });
        let picture = rig.draw(2.3);
        let [depths, noise] = ["depth", "noise"].map(|name| rig.image(name));
        let pieces: Vec<(Vec4, Quat)> = places
            .iter()
            .map(|&place| {
                (
                    place,
                    Quat::from_rotation_y(-place.z) * Quat::from_rotation_z(-place.w),
                )
            })
            .collect();
        assert_share_alike(
            75,
            picture.iter().step_by(11).filter_map(|(x, y, found)| {
                let drawn = drawn_position(&rig, x, y, depths.at(x, y).x);
                let to_local = |&(place, turn): &(Vec4, Quat), point: Vec3| {
                    turn.inverse() * (point - vec3(place.x, 0.0, place.y))
                        + vec3(half.x, -half.y, 0.0)
                };
                let piece = pieces.iter().find(|piece| {
                    (to_local(piece, drawn).abs() - half).max_element().abs() < 0.003
                })?;
                let (place, turn) = *piece;
                let (eye, ray) = rig.ray(x, y);
                let (from, along) = (to_local(piece, eye), turn.inverse() * ray);
                let range = ((-half * along.signum() - from) / along).max_element();
                let (world, local) = (eye + ray * range, from + along * range);
                let traits = random4([place.x, place.y, place.x, place.y].map(f32::to_bits));

                let in_log = traits.xy()
                    + vec2(
                        0.33 * local.z + 0.2 * local.x,
                        0.05 * local.y + 0.08 * local.x,
                    );
                let age = 0.5 * (bilinear(&noise, in_log, Edge::Repeat).x + 0.3 * local.z);
                let ring = match rings {
                    "texture" => bilinear(&noise, vec2(age, traits.y), Edge::Repeat).y,
                    _ => (14.0 * age).rem_euclid(1.0),
                };
                let arm = (6.0 * place.xy().to_angle() / TAU - place.xy().length() / 1.45)
                    .round()
                    .rem_euclid(3.0);
                let pale = TIMBERS[arm as usize] * (0.8 + 0.35 * traits.x);
                let bevel =
                    ((local.abs() - half + 0.022).max(Vec3::ZERO) * local.signum()).normalize();
                let albedo = match bevel.x.abs() > 0.9 && to_marking(local, traits.w) < 0.0 {
                    true => vec3(0.015, 0.008, 0.006),
                    false => (pale * vec3(0.42, 0.3, 0.22)).lerp(1.1 * pale, ring),
                };
                let normal = turn * bevel;
                let varnish = 0.5 * normal.dot((to_light - ray).normalize()).max(0.0).powi(50);
                let ambient =
                    vec3(0.26, 0.28, 0.34) * (0.7 + 0.3 * normal.y) * (0.35 + 0.9 * world.y);
                let light = albedo * ambient
                    + (albedo + varnish) * normal.dot(to_light).max(0.0) * vec3(1.45, 1.3, 1.1);
                Some((
                    found.xyz(),
                    tonemap(light / (1.0 + 0.0025 * world.xz().length_squared()).powi(2)),
                ))
            }),
        );
    }
}
