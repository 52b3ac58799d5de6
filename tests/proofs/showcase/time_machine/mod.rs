mod materials;

use crate::{
    measures::{Edge, bilinear, environment, median, shown_vector},
    rig::{Errors, Rig, tonemap},
};
use vkfx::kit::vulkan::shadow_pass::spotlight;
use vkfx_framework::{gpu::Pixels, prelude::*};

fn rig(settings: &str) -> Rig {
    Rig::new(
        "time-machine",
        [320, 180],
        &format!("animate=false spread=0 {settings}"),
    )
}

fn draw(rig: &mut Rig, view: &str, age: f32) -> Pixels {
    rig.set(&format!("view={view}"))
        .and_then(|()| rig.set(&format!("age={age}")))
        .unwrap();
    rig.draw(0.0)
}

#[test]
fn rust_starts_from_none_only_grows_and_follows_the_reveal_map() {
    let mut rig = rig("");
    let reveal = draw(&mut rig, "reveal", 0.0);
    let new = draw(&mut rig, "picture", 0.0);
    let mut before = draw(&mut rig, "rust", 0.0);
    assert!(
        before
            .data
            .iter()
            .all(|rust| rust.x == 0.0 && rust.y == 0.0),
        "the new truck has rust"
    );

    // Up to 0.6 the truck has not begun to sink, so a pixel stays on one texel.
    for age in [0.3, 0.45, 0.6] {
        let rust = draw(&mut rig, "rust", age);
        assert!(
            rust.data
                .iter()
                .zip(&before.data)
                .all(|(now, then)| now.x >= then.x && now.y >= then.y),
            "at {age}"
        );
        // A pixel is the mean of its samples, so only one that is wholly rust or wholly not can be
        // judged.
        let times = |share: f32| {
            rust.data
                .iter()
                .zip(&reveal.data)
                .filter(move |pair| pair.0.x == share)
                .map(|pair| pair.1.x)
        };
        assert!(
            times(1.0).all(|reveal| reveal < age) && times(0.0).all(|reveal| reveal > age),
            "at {age}"
        );
        assert!(
            times(1.0).count() > 2 * before.data.iter().filter(|then| then.x == 1.0).count() + 10,
            "at {age}"
        );
        before = rust;
    }

    // What was blue-green lacquer, and is now in that set, has the colour of rust.
    let old = draw(&mut rig, "picture", 0.6);
    let turned: Vec<_> = old
        .iter()
        .filter(|&(x, y, _)| before.at(x, y).x == 1.0 && new.at(x, y).z > 2.0 * new.at(x, y).x)
        .collect();
    assert!(
        turned.len() > 200 && turned.iter().all(|(_, _, found)| found.x > found.z),
        "{}",
        turned.len()
    );
}

#[test]
fn a_door_rusts_at_its_sill_and_its_seam_before_its_middle() {
    let mut rig = rig("");
    rig.set_camera(Camera::orbit(90.0, 0.0, 3.2).target(0.0, 0.85, 0.15));
    let reveal = draw(&mut rig, "reveal", 0.0);
    let depth = rig.image("depth");
    let mean = |heights: std::ops::Range<f32>, along: std::ops::Range<f32>| {
        let within = reveal.iter().filter(|&(x, y, _)| {
            let point = rig.unproject(x, y, depth.at(x, y).x);
            point.x > 0.7 && heights.contains(&point.y) && along.contains(&point.z)
        });
        Errors::of(within.map(|(_, _, found)| (found.xyz(), Vec3::ZERO))).mean
    };
    let middle = mean(0.85..1.05, 0.0..0.35);
    let sill = mean(0.52..0.6, 0.0..0.35);
    let seam = mean(0.85..1.05, 0.61..0.66);
    assert!(
        sill + 0.25 < middle && seam + 0.25 < middle,
        "{middle} {sill} {seam}"
    );
}

#[test]
fn tables_and_arithmetic_agree_on_colours_and_on_the_blisters() {
    let mut rigs = [rig("method=tables"), rig("method=arithmetic")];
    for rig in rigs.iter_mut() {
        rig.set_camera(Camera::orbit(75.0, 12.0, 2.6).target(0.0, 0.8, 0.9));
    }
    let smooth = draw(&mut rigs[0], "normals", 0.0);
    for (view, age) in [("picture", 0.55), ("picture", 1.0), ("normals", 0.55)] {
        let [tables, arithmetic] = rigs.each_mut().map(|rig| draw(rig, view, age));
        let errors = Errors::between(&tables, &arithmetic);
        assert!(errors.mean < 0.002, "{view} at {age}: {errors:?}");
        if view == "normals" {
            let blisters = Errors::between(&tables, &smooth);
            assert!(
                blisters.mean > 5.0 * errors.mean && blisters.mean > 0.003,
                "{blisters:?} {errors:?}"
            );
        }
    }
}

const LAMP: Vec3 = vec3(5.6, 7.2, 3.0);

/// Seen from near the lamp's side, so that there are highlights, in a room of the given light.
fn in_a_room(settings: &str, light: impl Fn(Vec3) -> Vec3 + Sync) -> Rig {
    let settings = format!("animate=false spread=0 {settings}");
    Rig::with("time-machine", [320, 180], &settings, |config| {
        config.inputs.environment = environment(light);
        config.camera = Camera::orbit(55.0, 24.0, 5.0).target(0.0, 0.8, 0.0);
    })
}

struct TruckPixel {
    x: u32,
    y: u32,
    position: Vec3,
    normal: Vec3,
    to_eye: Vec3,
}

fn truck_pixels(rig: &mut Rig, age: f32) -> Vec<TruckPixel> {
    let normals = draw(rig, "normals", age);
    let depth = rig.image("depth");
    let pixels = normals.iter().map(|(x, y, shown)| TruckPixel {
        x,
        y,
        position: rig.unproject(x, y, depth.at(x, y).x),
        normal: shown_vector(shown).normalize(),
        to_eye: -rig.ray(x, y).1,
    });
    let is_truck = |at: Vec3| at.y > 0.3 && at.xz().length() < 3.0;
    pixels.filter(|pixel| is_truck(pixel.position)).collect()
}

#[test]
fn each_lacquer_colours_both_the_diffuse_light_and_the_highlight() {
    let mut rigs =
        ["cayman", "mystique"].map(|name| in_a_room(&format!("lacquer={name}"), |_| Vec3::ZERO));
    let pictures = rigs.each_mut().map(|rig| draw(rig, "picture", 0.0));
    let openness = draw(&mut rigs[0], "ambient", 0.0);
    let mask = rigs[0].image("spot-mask");
    let to_spot = spotlight(LAMP, vec3(0.0, 0.5, 0.0), 4.0).view_projection;
    let mut lacquered = truck_pixels(&mut rigs[0], 0.0);
    lacquered.retain(|at| {
        pictures[0]
            .at(at.x, at.y)
            .distance(pictures[1].at(at.x, at.y))
            > 0.03
    });

    for (rig, picture) in rigs.iter().zip(&pictures) {
        let table = rig.image("lacquer-table");
        // The picture over the formula for a white undercoat, and the highlight's strength.
        let measured = lacquered.iter().filter_map(|at| {
            let to_light = (LAMP - at.position).normalize();
            let facing = at.normal.dot(to_light);
            let halfway = at.normal.dot((to_light + at.to_eye).normalize());
            let highlight = halfway.max(0.0).powi(14);
            let lacquer = 0.42 * bilinear(&table, vec2(facing, halfway), Edge::Clamp).xyz();
            let on_mask = to_spot.project_point3(at.position).xy() * 0.5 + 0.5;
            let spot = vec3(1.75, 1.58, 1.32) * bilinear(&mask, on_mask, Edge::Clamp).x;
            let room = vec3(0.26, 0.22, 0.19).lerp(vec3(0.4, 0.45, 0.55), 0.5 + 0.5 * at.normal.y);
            let expected = spot * facing * (lacquer + (lacquer + 0.04) * highlight)
                + (0.06 + 0.94 * openness.at(at.x, at.y).x) * room * lacquer;
            (facing > 0.3).then(|| (picture.at(at.x, at.y).xyz() / tonemap(expected), highlight))
        });
        let measured: Vec<(Vec3, f32)> = measured.collect();
        for strengths in [0.0..0.1, 0.4..1.0] {
            for channel in 0..3 {
                let within = measured
                    .iter()
                    .filter(|(_, highlight)| strengths.contains(highlight));
                let share = median(within.map(|(share, _)| share[channel]), 200);
                assert!(
                    (share - 1.0).abs() < 0.06,
                    "{share} of channel {channel} at {strengths:?}"
                );
            }
        }
    }
}

#[test]
fn the_new_truck_mirrors_the_room_and_the_old_one_its_browned_copy() {
    let sloping = |direction: Vec3| 1.0 + 0.6 * direction;
    let mut dark = in_a_room("", |_| Vec3::ZERO);
    let mut white = in_a_room("", |_| Vec3::ONE);
    let mut mirrored = |lit: &mut Rig, age| {
        let [with, without] = [lit, &mut dark].map(|rig| draw(rig, "picture", age));
        // Above 0.8 the tone map bends the sum.
        move |at: &TruckPixel| {
            let sum = with.at(at.x, at.y).xyz();
            let added = sum - without.at(at.x, at.y).xyz();
            (sum.max_element() < 0.8 && added.min_element() > 0.004).then_some(added)
        }
    };

    for (age, tint) in [(0.0, Vec3::ONE), (1.0, vec3(0.8, 0.7, 0.56))] {
        let added = mirrored(&mut white, age);
        let pixels = truck_pixels(&mut white, age);
        let hue = |added: Vec3| (added / added.x).distance(tint / tint.x);
        let error = median(pixels.iter().filter_map(added).map(hue), 500);
        assert!(error < 0.03, "at {age}: {error}");
    }

    let even = mirrored(&mut white, 0.0);
    let sloped = mirrored(&mut in_a_room("", sloping), 0.0);
    let pixels = truck_pixels(&mut white, 0.0);
    let errors = pixels.iter().filter_map(|at| {
        let expected = sloping((-at.to_eye).reflect(at.normal));
        Some((sloped(at)? / even(at)?).distance(expected))
    });
    let error = median(errors, 2000);
    assert!(error < 0.03, "{error}");
}
