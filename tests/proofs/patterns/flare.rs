use crate::rig::{Rig, plain_texture};
use vkfx_framework::prelude::*;

/// The nearest unlit pixel and the farthest lit one, from the middle, in pixels.
fn radii(rows: [u8; 2], yaw: f32) -> (f32, f32) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("profiles.png");
    image::RgbImage::from_fn(8, 2, |_, y| [rows[y as usize]; 3].into())
        .save(&path)
        .unwrap();
    let mut rig = Rig::with(
        "flare",
        [240, 200],
        "layers=1 stars=false radius=0.5",
        |config| {
            config.set(&format!("profiles={}", path.display())).unwrap();
            config.inputs.texture = plain_texture(Vec3::ONE);
            config.camera.yaw = yaw;
        },
    );
    rig.draw(0.0)
        .iter()
        .fold((f32::MAX, 0.0), |(unlit, lit), (x, y, found)| {
            let away = vec2(x as f32 - 119.5, y as f32 - 99.5).length();
            if found.x > 0.5 {
                (unlit, lit.max(away))
            } else {
                (unlit.min(away), lit)
            }
        })
}

#[test]
fn a_constant_profile_gives_a_disc_and_turning_blends_to_the_next() {
    // 90° goes once through the rows, whose middles are a quarter and three quarters of the way.
    for (rows, yaw, radius) in [
        ([204; 2], 10.0, 80.0),
        ([51, 204], 22.5, 20.0),
        ([51, 204], 45.0, 50.0),
        ([51, 204], 67.5, 80.0),
    ] {
        let (unlit, lit) = radii(rows, yaw);
        assert!(
            (unlit - radius).abs() < 1.0 && (lit - radius).abs() < 1.0,
            "{rows:?} at {yaw}: {unlit} {lit}"
        );
    }
}

#[test]
fn a_missing_file_of_profiles_is_named() {
    let error = Rig::try_with("flare", [8, 8], "profiles=no-such-profiles.png", |_| {})
        .err()
        .unwrap();
    assert!(
        format!("{error:#}").contains("no-such-profiles.png"),
        "{error:#}"
    );
}
