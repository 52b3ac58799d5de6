//! The top point of the star, magnified 32 times, against the polygon itself.

use crate::rig::{Errors, Rig};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{gpu::Pixels, prelude::*};

const SIZE: [u32; 2] = [192, 108];
/// When the zoom is deepest.
const TIME: f64 = std::f64::consts::TAU;

/// In texels.
fn star(point: u8) -> Vec2 {
    64.0 * (vec2(0.38, 0.48)
        + Vec2::from_angle(f32::from(point) * TAU / 10.0 - FRAC_PI_2)
            * if point.is_multiple_of(2) { 0.16 } else { 0.075 })
}

fn place(x: u32, y: u32, zoom: f32) -> Vec2 {
    star(0) + (vec2(x as f32, y as f32) + 0.5 - vec2(96.0, 54.0)) * 80.0 / 108.0 / zoom
}

/// Near that point: the distance within the two lines that meet there, and the true distance.
fn distances(point: Vec2) -> (f32, f32) {
    let offset = vec2((point.x - star(0).x).abs(), point.y - star(0).y);
    let heading = (star(1) - star(0)).normalize();
    let mitred = heading.perp_dot(offset);
    (
        mitred,
        if heading.dot(offset) < 0.0 {
            -offset.length()
        } else {
            mitred
        },
    )
}

fn is_filled(pixel: Vec4) -> bool {
    pixel.x > 0.5
}

#[test]
fn only_the_multi_channel_field_keeps_a_corner() {
    let mut rig = Rig::new(
        "distance-fields",
        SIZE,
        "loupes=false outline=0 glow=0 shadow=0",
    );
    let worst = ["alpha", "distance", "multi-channel"].map(|method| {
        rig.set(&format!("method={method}")).unwrap();
        let picture = rig.draw(TIME);
        let truth = |x, y| distances(place(x, y, 32.0)).1;
        let wrong = picture
            .iter()
            .filter(|&(x, y, pixel)| is_filled(pixel) != (truth(x, y) > 0.0));
        // How far the drawn shape strays, and how far short of the point it ends.
        let stray = wrong.map(|(x, y, _)| truth(x, y).abs()).fold(0.0, f32::max);
        let top = picture
            .iter()
            .find(|&(.., pixel)| is_filled(pixel))
            .map_or(9.0, |(x, y, _)| place(x, y, 32.0).y - star(0).y);
        (stray, top)
    });
    println!("(stray, short of the point) in texels: {worst:?}");
    assert!(worst[2].0 < 0.03 && worst[2].1.abs() < 0.06, "{worst:?}");
    assert!(
        worst[..2]
            .iter()
            .all(|&(stray, top)| stray < 0.5 && top > 0.25),
        "{worst:?}"
    );
}

#[test]
fn outline_glow_and_shadow_follow_the_distance() {
    let mut rig = Rig::new(
        "distance-fields",
        SIZE,
        "loupes=false zoom=20 outline=0.4 glow=0.9 shadow=0.8",
    );
    let picture = rig.draw(TIME);
    let expected = |point: Vec2| {
        let (mitred, truth) = distances(point);
        let at = point / vec2(128.0, 64.0);
        let backdrop = vec3(0.014, 0.022, 0.06) * (1.0 + 0.2 * (point.floor().element_sum() % 2.0))
            / (0.7 + 2.0 * (at - 0.5).length_squared());
        let lit =
            backdrop + vec3(0.05, 0.5, 1.0) * 0.9 * (1.0 + truth / 4.0).clamp(0.0, 1.0).powi(2);
        let behind = lit * (1.0 - 0.8 * smoothstep(-1.5, 0.5, distances(point - vec2(1.0, 1.5)).1));
        let cover = |distance: f32| (0.5 + distance * 27.0).clamp(0.0, 1.0);
        let fill = vec3(1.0, 0.62, 0.04).lerp(vec3(0.85, 0.05, 0.03), smoothstep(0.25, 0.8, at.y));
        behind
            .lerp(vec3(0.02, 0.01, 0.03), cover(truth + 0.4))
            .lerp(fill, cover(mitred))
    };
    // Filtering cannot keep the ridge of the true distance, which runs straight down from the point.
    let beside_ridge = picture
        .iter()
        .filter(|&(x, y, _)| (place(x, y, 20.0).x - star(0).x).abs() > 0.85);
    let errors =
        Errors::of(beside_ridge.map(|(x, y, found)| (found.xyz(), expected(place(x, y, 20.0)))));
    assert!(errors.mean < 0.008, "{errors:?}");
}

fn filled_share(picture: &Pixels) -> f32 {
    picture
        .data
        .iter()
        .filter(|&&pixel| is_filled(pixel))
        .count() as f32
        / picture.data.len() as f32
}

#[test]
fn the_users_image_and_text_become_the_shape() {
    let settings = "loupes=false outline=0 glow=0 shadow=0";
    let ring = |uv: Vec2| {
        Vec4::splat(f32::from(
            (0.2..0.4).contains(&uv.distance(Vec2::splat(0.5))),
        ))
    };
    let picture = Rig::with("distance-fields", SIZE, settings, |config| {
        config.inputs.texture =
            Some(Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 200, 200, ring).into())
    })
    .draw(0.0);
    // It is fitted to 0.8 of the page's height, and the picture is 1.25 high.
    let expected = PI * (0.4 * 0.4 - 0.2 * 0.2) / (1.25 * 1.25 * 16.0 / 9.0);
    assert!(
        (filled_share(&picture) / expected - 1.0).abs() < 0.02,
        "{}",
        filled_share(&picture)
    );

    let file = tempfile::NamedTempFile::new().unwrap();
    let with_text = |text: &str| {
        std::fs::write(&file, text).unwrap();
        Rig::try_with("distance-fields", SIZE, settings, |config| {
            config
                .set(&format!("text={}", file.path().display()))
                .unwrap()
        })
    };
    let [bar, block] =
        ["\u{feff}l\r\n", "■"].map(|text| filled_share(&with_text(text).unwrap().draw(0.0)));
    assert!(block > bar + 0.1, "{bar}, {block}");
    assert!(with_text("a\u{10ffff}").unwrap().notes()[0].contains("left out"));
    assert!(
        format!("{:#}", with_text(" ").err().unwrap()).contains("nothing that the font can draw")
    );
}
