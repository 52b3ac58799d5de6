use crate::{
    directions::{LeaningMap, coded_environment, decode},
    measures::assert_alike,
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

#[test]
fn the_drawn_map_has_unit_normals_and_bulges_at_their_computed_places() {
    let mut rig = Rig::new("bumpy-patch", [32, 32], "count=9");
    for time in [0.0, 7.0] {
        rig.draw(time.into());
        let height = |uv: Vec2| -> f32 {
            let bulge = |index: f32| {
                let center = 0.5
                    + index * vec2(0.7549, 0.5698)
                    + 0.06 * time * Vec2::from_angle(2.4 * index);
                let radius = 0.09 + 0.07 * (0.5 + 0.618 * index).fract();
                let offset = ((uv - center + 0.5).fract_gl() - 0.5) / radius;
                0.175 * radius * (1.0 - offset.length_squared()).max(0.0).powi(2)
            };
            (0..9).map(|index| bulge(index as f32)).sum()
        };
        let map = rig.image("normal-map");
        let errors = Errors::of(map.iter().map(|(x, y, texel)| {
            let uv = (vec2(x as f32, y as f32) + 0.5) / map.width as f32;
            let normal = texel.xyz() * 2.0 - 1.0;
            assert!(
                (normal.length() - 1.0).abs() < 0.003,
                "{normal} at {x}, {y}"
            );
            let slope = |axis: Vec2| (height(uv + axis * 2e-4) - height(uv - axis * 2e-4)) / 4e-4;
            (
                normal,
                vec3(-slope(Vec2::X), slope(Vec2::Y), 1.0).normalize(),
            )
        }));
        assert!(errors.worst < 0.01, "{errors:?}");
    }
}

#[test]
fn the_refracting_patch_bends_rays_about_the_normal_that_the_mirror_shows() {
    let map = LeaningMap::new(140, 110);
    let [(mirror, rig), (glass, _)] = ["reflect", "refract"].map(|method| {
        let mut rig = Rig::with(
            "bumpy-patch",
            [200, 160],
            &format!("bumps=fixed method={method}"),
            |config| {
                coded_environment(config);
                map.give_to(config);
            },
        );
        (rig.draw(1.0), rig)
    });
    let tint = vec3(1.0, 0.95, 0.9);
    let errors = Errors::of(
        (65..95)
            .flat_map(|y| (80..120).map(move |x| (x, y)))
            .map(|(x, y)| {
                let incident = rig.ray(x, y).1;
                let reflected = mirror.at(x, y).xyz() / tint;
                let normal = (decode(reflected) - incident).normalize();
                let fresnel = 0.04 + 0.96 * (1.0 + incident.dot(normal)).powi(5);
                let through = (glass.at(x, y).xyz() / tint - fresnel * reflected) / (1.0 - fresnel);
                (decode(through), incident.refract(normal, 1.0 / 1.5))
            }),
    );
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn less_gloss_shows_paint_lit_by_the_normal_that_the_mirror_shows() {
    let map = LeaningMap::new(140, 110);
    let mut rig = Rig::with("bumpy-patch", [200, 160], "bumps=fixed", |config| {
        coded_environment(config);
        map.give_to(config);
    });
    let mirror = rig.draw(1.0);
    rig.set("gloss=0.25").unwrap();
    let dull = rig.draw(1.0);
    assert_alike(
        (55..105)
            .flat_map(|y| (60..140).map(move |x| (x, y)))
            .map(|(x, y)| {
                let shine = mirror.at(x, y).xyz();
                let normal = (decode(shine / vec3(1.0, 0.95, 0.9)) - rig.ray(x, y).1).normalize();
                let paint =
                    vec3(0.05, 0.2, 0.6) * (0.15 + normal.dot(vec3(-0.6, 0.6, 0.53)).max(0.0));
                (dull.at(x, y).xyz(), paint.lerp(shine, 0.25))
            }),
    );
}
