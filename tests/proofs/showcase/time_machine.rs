use crate::rig::{Errors, Rig};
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
