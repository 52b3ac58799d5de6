use crate::{
    directions::png,
    measures::assert_alike,
    rig::{Rig, plain_texture},
};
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

#[test]
fn four_fans_turn_against_each_other_and_add_their_gradients() {
    let layers = [
        (vec3(1.0, 0.62, 0.26), 1.0),
        (vec3(0.04, 0.3, 0.8), 1.1),
        (vec3(0.9, 0.45, 0.1), 0.6),
        (Vec3::ONE, 0.42),
    ];
    let profile = |around: f32| 0.6 + 0.3 * (TAU * around).sin();
    let file = png(256, 1, |x, _| {
        [(255.0 * profile((x as f32 + 0.5) / 256.0)).round() as u8; 3]
    });
    let mut rig = Rig::with(
        "flare",
        [240, 200],
        "stars=false radius=0.5 distortion=0.8",
        |config| {
            config
                .set(&format!("profiles={}", file.path().display()))
                .unwrap();
            let fading = |uv: Vec2| Vec3::splat(0.6 * (1.0 - uv.x).powi(2)).extend(1.0);
            config.inputs.texture =
                Some(Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, fading).into());
            config.camera.yaw = 36.0;
        },
    );
    assert_alike(rig.draw(0.0).iter().filter_map(|(x, y, found)| {
        let point = vec2(x as f32 - 119.5, y as f32 - 99.5) / 100.0;
        let mut unlit = Vec3::ONE;
        for (index, (tint, size)) in (0u8..).zip(layers) {
            let turn = if index % 2 == 0 { 0.1 } else { -0.1 } + 0.13 * f32::from(index);
            let radius = size * (0.2 + 0.8 * profile(point.to_angle() / TAU - turn));
            unlit *= 1.0 - tint * 0.6 * (1.0 - point.length() / radius).max(0.0).powi(2);
        }
        (point.length() < 0.9).then_some((found.xyz(), 1.0 - unlit))
    }));
}
