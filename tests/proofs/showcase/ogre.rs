//! The ogre as the GPU draws him. `subdivision.rs` has the proofs of the surface itself.

use crate::{
    probe::as_model,
    rig::{Errors, Rig},
    taps::{pixel_of, tap, tapped},
};
use vkfx_framework::{content::load_model, prelude::*};

const SKIN: &str = "showcase/ogre/skin.frag";

#[test]
fn occlusion_is_a_half_at_the_foot_of_a_wall() {
    // A long floor with a row of control points at x = 0, and a wall just behind that row.
    let mut scene = shapes::surface(8, 4, |uv| vec3(uv.x - 0.5, 0.0, 4.0 * uv.y - 2.0));
    scene.append(&shapes::surface(24, 8, |uv| {
        vec3(-0.002, 0.6 - 0.65 * uv.y, 2.0 - 4.0 * uv.x)
    }));
    let mut rig = Rig::with(
        "ogre",
        [200, 100],
        "view=occlusion method=uniform level=2",
        |config| {
            config.inputs.model = as_model(&scene);
            config.camera = Camera::orbit(0.0, 90.0, 1.0).target(0.0, 0.0, 0.0);
        },
    );
    let picture = rig.draw(0.0);
    // The model is scaled by 1.35 / 2.087. Beside an endless wall, the share is (1 + cos of its
    // elevation) / 2.
    let openness = |x: f32| {
        let pixel = pixel_of(&rig, vec3(x * 0.647, 0.052, 0.0));
        picture.at(pixel.x as u32, pixel.y as u32).x
    };
    for x in [0.125_f32, 0.25, 0.375] {
        let expected = 0.5 + 0.5 * x / x.hypot(0.6);
        assert!(
            (openness(x) - expected).abs() < 0.04,
            "{} at {x}, for {expected}",
            openness(x)
        );
    }
    // At the foot itself, the drawn value is blended with the neighbours'; this is the control
    // point's own.
    let triangles = scene
        .triangles()
        .map(|corners| corners.map(|vertex| vertex.position))
        .collect();
    let foot =
        vkfx::showcase::ogre::art::occlusion::openness(triangles, &[(Vec3::ZERO, Vec3::Y)], 96)[0];
    assert!((foot - 0.5).abs() < 0.02, "{foot}");
}

#[test]
fn culling_drops_patches_but_changes_no_pixel() {
    for (camera, share) in [
        (Camera::orbit(20.0, 2.0, 5.2).target(0.0, 1.2, 0.0), 0.15),
        (Camera::orbit(-60.0, 20.0, 1.3).target(0.0, 2.0, 0.3), 0.4),
    ] {
        let mut rig = Rig::with("ogre", [240, 135], "tolerance=0.1", |config| {
            config.camera = camera
        });
        let culled = rig.draw(0.7);
        let report = |name| {
            rig.reports()
                .iter()
                .find(|report| report.0 == name)
                .unwrap()
                .1
        };
        assert!(
            report("culled patches") > share * report("patches"),
            "{:?}",
            rig.reports()
        );
        rig.set("cull=false").unwrap();
        // A side next to a culled patch may be divided less, which moves it within the tolerance.
        let errors = Errors::between(&culled, &rig.draw(0.7));
        assert!(errors.mean < 0.0003, "{errors:?}");
    }
}

#[test]
fn a_users_cube_of_quads_is_drawn_as_its_limit_surface() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cube.obj");
    let corners =
        (0..8).map(|index| format!("v {} {} {}\n", index & 1, index >> 1 & 1, index >> 2));
    std::fs::write(
        &path,
        corners.collect::<String>()
            + "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n",
    )
    .unwrap();
    let mut rig = Rig::with("ogre", [160, 120], "tolerance=0.1", |config| {
        config.inputs.model = Some(load_model(&path).unwrap().into());
        config.camera = Camera::orbit(30.0, 25.0, 3.0).target(0.0, 0.8, 0.0);
        // On the outline, multisampling shades at points outside the triangle, so those pixels are
        // marked and left out.
        tap(
            config,
            SKIN,
            "dot(normalize(surfaceNormal), normalize(eye - world)) < 0.25 ? vec3(1000.0) : world",
        );
    });
    let mut points = tapped(&rig.draw(0.0));
    points.retain(|(_, world)| world.x < 100.0);
    assert!(rig.reports().contains(&("patches", 6.0)));
    // Of a cube of half-side 1, the corners end at 1/2 on each axis and the faces' middles at
    // 68/81.
    let half_side = 1.35 / 3_f32.sqrt();
    let radii = points
        .iter()
        .map(|(_, world)| world.distance(Vec3::Y * (half_side + 0.02)) / half_side);
    let (least, most) = radii.fold((f32::MAX, 0.0_f32), |(least, most), radius| {
        (least.min(radius), most.max(radius))
    });
    assert!(
        points.len() > 4000
            && (least - 68.0 / 81.0).abs() < 0.005
            && (most - 0.75_f32.sqrt()).abs() < 0.005,
        "{least} to {most}"
    );
}
