use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    probe::as_model,
    rig::{Rig, plain_texture, tonemap},
    subjects::{PAINT, hit_plane},
};
use std::sync::Arc;
use vkfx_framework::prelude::*;

const RELIEF: f32 = 0.06;
/// The square is fitted to the unit sphere, and then enlarged four times.
const WIDTH: f32 = 4.0 * std::f32::consts::SQRT_2;

/// One tile of the wall, upright and facing +Z: the shares of its pixels where the shadow mask
/// agrees with a ray marched over the height map, among those that the ray finds lit and those that
/// it finds dark.
fn agreement(method: &str, elevation: f32, time: f32) -> [f32; 2] {
    let mut rig = Rig::with(
        "ambient-aperture",
        [384, 256],
        &format!("method={method} view=shadow elevation={elevation}"),
        |config| {
            config.inputs.model = Some(Arc::new(shapes::quad(Vec2::ONE, 1).into()));
            config.camera = Camera::orbit(0.0, 0.0, 9.0).target(0.0, WIDTH / 2.0, 0.0);
        },
    );
    let mask = rig.draw(time.into());
    let heights = rig.image("wall-height");
    let heights = Texture::from_texels(
        vk::Format::R32_SFLOAT,
        heights.width,
        heights.height,
        &heights.data,
    );
    let azimuth = 0.5 - 0.28 * (0.5 * time).cos();
    let (up, level) = elevation.to_radians().sin_cos();
    // In u, v and height.
    let sun = vec3(-level * azimuth.cos(), -up, level * azimuth.sin());

    let mut agreeing = [0.0; 2];
    let mut all = [0.0; 2];
    for (x, y, found) in mask.iter() {
        let (eye, ray) = rig.ray(x, y);
        let uv = vec2(0.5, 1.0) + (eye - ray * eye.z / ray.z).xy() * vec2(1.0, -1.0) / WIDTH;
        if (uv - 0.5).abs().max_element() < 0.49 {
            let start = uv.extend(RELIEF * heights.sample(uv).x);
            let mut points = (1..)
                .map(|step| start + sun * step as f32 / 400.0)
                .take_while(|point| point.z < RELIEF);
            let is_dark = points.any(|point| RELIEF * heights.sample(point.xy()).x > point.z);
            all[usize::from(is_dark)] += 1.0;
            agreeing[usize::from(is_dark)] += f32::from((found.x < 0.5) == is_dark);
        }
    }
    assert!(all[0] > 5000.0 && all[1] > 5000.0, "{all:?}");
    println!(
        "{method}, {elevation}°, {time} s: {:.3} of all pixels",
        (agreeing[0] + agreeing[1]) / (all[0] + all[1])
    );
    [agreeing[0] / all[0], agreeing[1] / all[1]]
}

#[test]
fn the_shadow_masks_largely_agree_with_rays_marched_on_the_cpu() {
    for (elevation, time) in [(19.0, 3.0), (50.0, 6.0)] {
        let [aperture, horizon] =
            ["aperture", "horizon"].map(|method| agreement(method, elevation, time));
        assert!(
            aperture[0] > 0.85 && aperture[1] > 0.85,
            "aperture: {aperture:?}"
        );
        assert!(horizon[0] > 0.9 && horizon[1] > 0.9, "horizon: {horizon:?}");
    }
    assert_eq!(agreement("none", 19.0, 3.0), [1.0, 0.0]);
}

#[test]
fn the_wall_gets_the_sun_where_it_is_lit_and_the_sky_as_far_as_it_is_open() {
    let albedo = 0.4 * PAINT;
    let mut rig = Rig::with("ambient-aperture", [384, 256], "elevation=35", |config| {
        config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1));
        config.inputs.texture = plain_texture(albedo);
        config.camera = Camera::orbit(0.0, 0.0, 0.8).target(0.0, WIDTH / 2.0, 0.0);
    });
    let [picture, lit, open] = ["lit", "shadow", "ambient"].map(|view| {
        rig.set(&format!("view={view}")).unwrap();
        rig.draw(6.0)
    });
    let normals = rig.image("wall-normals");
    let azimuth = 0.5 - 0.28 * 3f32.cos();
    let (up, level) = 35f32.to_radians().sin_cos();
    let sun = vec3(-level * azimuth.cos(), up, level * azimuth.sin());
    assert_share_alike(
        95,
        picture.iter().map(|(x, y, found)| {
            let uv =
                vec2(0.5, 1.0) + hit_plane(rig.ray(x, y), Vec3::Z).xy() * vec2(1.0, -1.0) / WIDTH;
            let lean = bilinear(&normals, uv, Edge::Repeat).xy() * 2.0 - 1.0;
            let normal = lean.extend((1.0 - lean.length_squared()).max(0.0).sqrt());
            let sky = vec3(0.2, 0.16, 0.13).lerp(vec3(0.2, 0.29, 0.52), 0.5 + 0.5 * normal.y);
            let sunlight = vec3(2.3, 1.65, 1.0) * normal.dot(sun).max(0.0) * lit.at(x, y).x;
            (
                found.xyz(),
                tonemap(albedo * (sky * open.at(x, y).x + sunlight)),
            )
        }),
    );
}
