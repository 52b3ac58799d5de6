use crate::{
    measures::{assert_share_alike, median},
    rig::{Errors, Rig, tonemap},
    studio::reflected,
    subjects::PAINT,
    taps::{blank, pixel_of},
};
use vkfx_framework::prelude::*;

/// Whether the segment meets a box that is centred on the origin.
fn meets_box(from: Vec3, to: Vec3, half: Vec3) -> bool {
    let [a, b] = [-half, half].map(|corner| (corner - from) / (to - from));
    a.min(b).max_element().max(0.0) < a.max(b).min_element().min(1.0)
}

/// The share of a round lamp that a point sees past the ring of columns.
fn visibility(point: Vec3, lamp: Vec3, radius: f32) -> f32 {
    let is_blocked = |light: Vec3| {
        [2.6, 0.7, 1.0, 0.55, 1.5, 2.6, 2.6, 1.9]
            .into_iter()
            .enumerate()
            .any(|(index, height): (usize, f32)| {
                let turn = Quat::from_rotation_y((index as f32 - 0.75) * TAU / 8.0);
                let [from, to] = [point, light].map(|end| turn * end - Vec3::X * 2.0);
                let slab = |y: f32, half| meets_box(from - Vec3::Y * y, to - Vec3::Y * y, half);
                let along = (-from.xz().dot((to - from).xz()) / (to - from).xz().length_squared())
                    .clamp(0.0, 1.0);
                let nearest = from.lerp(to, along);
                // The shaft has twelve flat sides, so on average it is a little thinner than its
                // corners.
                let shaft = 0.989 * (0.18 - 0.02 * (nearest.y - 0.16) / (height - 0.16));
                (nearest.y < height && nearest.xz().length() < shaft)
                    || slab(0.08, vec3(0.25, 0.08, 0.25))
                    || slab(height + 0.05, vec3(0.22, 0.05, 0.22))
            })
    };
    let mut random = Random::new(1);
    let clear =
        (0..600).filter(|_| !is_blocked(lamp + random.direction() * radius * random.unit().cbrt()));
    clear.count() as f32 / 600.0
}

#[test]
fn the_penumbra_matches_rays_to_the_whole_lamp() {
    let mut rig = Rig::new("dynamic-lightmap", [16, 16], "radius=0.35");
    rig.draw(0.0);
    let lightmap = rig.image("lightmap");
    let positions = rig.image("positions");
    let around = Vec2::from_angle(2.4) * 0.5;
    let lamp = vec3(around.x, 0.95, around.y);
    // The floor outside the ring, on the side that has no crates.
    let is_wanted = |point: Vec3| {
        (point.y - 0.03).abs() < 1e-4 && point.z > 1.0 && (2.5..4.0).contains(&point.length())
    };
    let penumbra: Vec<_> = positions
        .iter()
        .filter(|(.., point)| is_wanted(point.xyz()))
        .map(|(x, y, point)| {
            (
                lightmap.at(x, y).x / 512.0,
                visibility(point.xyz(), lamp, 0.35),
            )
        })
        .filter(|(_, expected)| (0.05..0.95).contains(expected))
        .collect();
    let errors = Errors::of(
        penumbra
            .iter()
            .map(|&(found, expected)| (Vec3::splat(found), Vec3::splat(expected))),
    );
    // A hard shadow would be out by about a quarter here.
    assert!(errors.count > 500 && errors.mean < 0.05, "{errors:?}");
}

#[test]
fn a_bake_spread_over_frames_ends_in_the_same_map_and_then_costs_nothing() {
    let rig = || Rig::new("dynamic-lightmap", [16, 16], "samples=20");
    let mut at_once = rig();
    let mut spread = rig();
    at_once.draw(0.0);
    spread.interactive = true;
    let mut bakes = |time| {
        spread
            .capture(time)
            .unwrap()
            .to_string()
            .matches("cube face")
            .count()
    };
    let counts = [0.0, 0.1, 0.2, 0.3, 5.0].map(&mut bakes);
    assert!(
        counts[0] > 0 && counts[..] == [counts[0], counts[0], counts[0] / 2, 0, 0],
        "{counts:?}"
    );
    assert_eq!(
        spread.image("lightmap").data,
        at_once.image("lightmap").data
    );
    // The lamp sets off at six seconds.
    assert!(
        spread
            .capture(7.0)
            .unwrap()
            .to_string()
            .contains("cube face")
    );
}

#[test]
fn the_lamps_light_on_the_floor_is_scaled_by_the_lightmap() {
    let bakes = [
        "method=hard",
        "radius=0.25 samples=24",
        "radius=0.6 samples=24",
    ]
    .map(|settings| {
        let mut rig = Rig::new("dynamic-lightmap", [320, 180], settings);
        let picture = rig.draw(0.0);
        let samples = if settings == "method=hard" { 1.0 } else { 24.0 };
        (rig, picture, samples)
    });
    let (rig, ..) = &bakes[0];
    let lightmaps = bakes.each_ref().map(|(rig, ..)| rig.image("lightmap"));
    let depth = rig.image("depth");

    let mut errors = Vec::new();
    let mut kept_in_shadow = Vec::new();
    for (column, row, point) in rig.image("positions").iter() {
        // The map's positions stand a little off their surface.
        let on_floor = point.xyz().with_y(0.0);
        let [x, y] = pixel_of(rig, on_floor).as_uvec2().to_array();
        let is_seen =
            x < 320 && y < 180 && rig.unproject(x, y, depth.at(x, y).x).distance(on_floor) < 0.04;
        if !is_seen || (point.y - 0.03).abs() > 1e-4 {
            continue;
        }
        // Each bake gives a visibility and a brightness, and the three must lie on a line.
        let [hard, narrow, wide] = [0, 1, 2].map(|index| {
            let (_, picture, samples) = &bakes[index];
            vec2(
                lightmaps[index].at(column, row).x / samples,
                picture.at(x, y).x,
            )
        });
        if (wide.x - hard.x).abs() > 0.3 {
            let slope = (wide.y - hard.y) / (wide.x - hard.x);
            let in_shadow = wide.y - slope * wide.x;
            errors.push(((narrow.y - in_shadow) / slope - narrow.x).abs());
            kept_in_shadow.push(in_shadow / (in_shadow + slope));
        }
    }
    let error = median(errors, 200);
    let kept = median(kept_in_shadow, 200);
    assert!(error < 0.04 && (0.0..0.3).contains(&kept), "{error} {kept}");
}

#[test]
fn the_blur_is_a_tent_over_the_texels_that_are_near_in_the_room() {
    let mut rig = Rig::new("dynamic-lightmap", [16, 16], "method=blurred");
    rig.draw(0.0);
    let [hard, blurred, positions] =
        ["lightmap", "blurred-lightmap", "positions"].map(|name| rig.image(name));
    let inside = |at: u32| (2..hard.width - 2).contains(&at);
    let mut softened = 0;
    let errors = Errors::of(
        blurred
            .iter()
            .filter(|&(x, y, _)| inside(x) && inside(y))
            .map(|(x, y, found)| {
                let mut sum = Vec2::ZERO;
                for (column, row) in (0..25).map(|index| (x + index % 5 - 2, y + index / 5 - 2)) {
                    if positions.at(column, row).distance(positions.at(x, y))
                        < 80.0 / hard.width as f32
                    {
                        let weight = (3 - column.abs_diff(x)) * (3 - row.abs_diff(y));
                        sum += weight as f32 * vec2(hard.at(column, row).x, 1.0);
                    }
                }
                softened += u32::from((found.x - hard.at(x, y).x).abs() > 0.1);
                (found.xxx(), Vec3::splat(sum.x / sum.y))
            }),
    );
    assert!(
        softened > 1000 && errors.mean < 5e-4,
        "{softened} {errors:?}"
    );
}

#[test]
fn a_plain_surface_gets_the_lamp_through_the_lightmap_and_the_moon_and_a_bounce() {
    let plain = "#include \"surface.glsl\"
        layout(location = 0) in vec3 world;
        Surface readSurface() { return Surface(world, vec3(0.6, 0.8, 0.0), vec3(0.7, 0.45, 0.3), 0.3, 1.0); }";
    let mut rig = Rig::with("dynamic-lightmap", [160, 90], "samples=8", |config| {
        config.shaders.edit("kit/textured.glsl", plain.into());
        blank(config, &["shadows/dynamic-lightmap/lamp.frag"]);
    });
    let picture = rig.draw(0.0);
    let depths = rig.image("depth");
    rig.set("view=shadow").unwrap();
    let visibilities = rig.draw(0.0);
    let around = Vec2::from_angle(2.4) * 0.5;
    let lamp = vec3(around.x, 0.95, around.y);
    let normal = vec3(0.6, 0.8, 0.0);
    assert_share_alike(
        85,
        picture
            .iter()
            .filter(|&(x, y, _)| depths.at(x, y).x < 1.0)
            .map(|(x, y, found)| {
                let (to_lamp, range) =
                    (lamp - rig.unproject(x, y, depths.at(x, y).x)).normalize_and_length();
                let arriving = vec3(1.0, 0.72, 0.42) * 26.0 / (4.0 + range * range);
                let direct = reflected(PAINT, 0.3, normal, to_lamp, -rig.ray(x, y).1)
                    * visibilities.at(x, y).x;
                let moonlight =
                    vec3(0.025, 0.045, 0.1) * (0.75 + 0.5 * normal.dot(vec3(0.4, 0.6, 0.5)));
                let bounce = 0.022 * arriving * (1.0 - 0.8 * normal.y);
                (
                    found.xyz(),
                    tonemap(arriving * direct + PAINT * (moonlight + bounce)),
                )
            }),
    );
}
