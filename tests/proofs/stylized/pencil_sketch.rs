use crate::{
    measures::relative_error,
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, plain_texture},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

const SIDE: usize = 96;

/// The middle of a large card that faces `normal`.
fn card(normal: Vec3, settings: &str, time: f64, distance: f32) -> Vec<f32> {
    let turn = Mat4::from_quat(Quat::from_rotation_arc(Vec3::Z, normal.normalize()));
    let mut rig = Rig::with(
        "pencil-sketch",
        [480, 320],
        &format!("slant=0 scale=2 {settings}"),
        |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1).transformed(turn));
            config.camera = Camera::orbit(0.0, 0.0, distance);
        },
    );
    let picture = rig.draw(time);
    (0..SIDE * SIDE)
        .map(|i| {
            picture
                .at((192 + i % SIDE) as u32, (112 + i / SIDE) as u32)
                .x
        })
        .collect()
}

/// The mean change from pixel to pixel, across and down.
fn changes(patch: &[f32]) -> [f32; 2] {
    [1, SIDE].map(|step| {
        patch
            .iter()
            .zip(&patch[step..])
            .map(|(a, b)| (a - b).abs())
            .sum::<f32>()
            / patch.len() as f32
    })
}

#[test]
fn strokes_keep_their_place_and_spacing_as_the_model_turns_and_nears() {
    let shaded = vec3(-0.3, -0.9, 0.6);
    let before = card(shaded, "", 0.0, 2.2);
    let after = card(shaded, "", 0.8, 1.5);
    assert!(
        changes(&before).iter().all(|&change| change > 0.02),
        "{:?}",
        changes(&before)
    );
    assert!(
        before
            .iter()
            .zip(&after)
            .all(|(a, b)| (a - b).abs() < 0.002)
    );
}

#[test]
fn each_light_clears_its_own_strokes() {
    let [across, down] = changes(&card(vec3(0.75, 0.4, 0.5), "lights=opposed", 0.0, 1.6));
    assert!(
        across > 2.0 * down,
        "the first light should leave vertical strokes: {across} {down}"
    );
    let [across, down] = changes(&card(vec3(-0.75, 0.4, 0.5), "lights=opposed", 0.0, 1.6));
    assert!(
        down > 2.0 * across,
        "the second light should leave horizontal strokes: {across} {down}"
    );
}

/// The colour that sheets of even grey leave, given each one's graphite and light.
fn shaded(sheets: &[(f32, f32)]) -> Vec3 {
    let mut clean = 1.0;
    for &(graphite, light) in sheets {
        for shown in [smoothstep(0.95, 0.3, light), smoothstep(0.5, 0.0, light)] {
            clean *= 1.0 - (0.07 + 0.9 * graphite) * shown;
        }
    }
    vec3(0.022, 0.021, 0.026).lerp(vec3(0.9, 0.86, 0.77), clean * clean)
}

#[test]
fn the_users_two_sheets_are_each_faded_by_their_own_light() {
    let folder = tempfile::tempdir().unwrap();
    let second = folder.path().join("second.png");
    // Black that is a fifth opaque.
    image::RgbaImage::from_pixel(3, 2, image::Rgba([0, 0, 0, 51]))
        .save(&second)
        .unwrap();
    let paint = 0.5f32;
    let mut rig = Rig::with("pencil-sketch", [240, 160], "lights=opposed", |config| {
        config
            .set(&format!("vertical_strokes={}", second.display()))
            .unwrap();
        config.inputs.texture = plain_texture(Vec3::splat(0.6));
        config.inputs.model =
            as_model(&shapes::sphere(1.0, 128).colored(Vec3::splat(paint).extend(1.0)));
        config.camera = Camera::orbit(10.0, 20.0, 4.0);
    });
    let picture = rig.draw(0.0);
    let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let normal = hit_sphere(rig.ray(x, y), 1.0)?;
        let light =
            |x: f32| paint.powf(0.14) * (0.12 + normal.dot(vec3(x, 0.55, 0.35).normalize()));
        let expected = shaded(&[(0.4, light(0.75)), (0.2, light(-0.75))]);
        (-normal.dot(rig.ray(x, y).1) > 0.4).then_some((found.xyz(), expected))
    }));
    assert!(errors.count > 4000 && errors.worst < 0.012, "{errors:?}");
}

#[test]
fn the_line_darkens_the_rim_and_swells_on_the_shaded_side() {
    let mut rig = Rig::with(
        "pencil-sketch",
        [780, 780],
        "lights=opposed outline=false",
        |config| {
            config.inputs.texture = plain_texture(Vec3::ONE);
            config.inputs.model = as_model(&shapes::sphere(1.0, 256));
            config.camera = Camera::orbit(10.0, 20.0, 4.0);
        },
    );
    let plain = rig.draw(0.0);
    rig.set("outline=true").unwrap();
    let graphite = vec3(0.022, 0.021, 0.026);
    let normal_at = |rig: &Rig, x, y| hit_sphere(rig.ray(x, y), 1.0);
    let facing_at = |rig: &Rig, x, y| Some(-normal_at(rig, x, y)?.dot(rig.ray(x, y).1));
    let picture = rig.draw(0.0);
    let mut rim = Vec::new();
    for (x, y, found) in picture.iter() {
        // The derivatives are taken within a block of 2 × 2 pixels.
        let [Some(facing), Some(beside), Some(below)] =
            [(x, y), (x ^ 1, y), (x, y ^ 1)].map(|(x, y)| facing_at(&rig, x, y))
        else {
            continue;
        };
        let pixels_in = facing / (2.0 * (beside - facing).hypot(below - facing));
        if (2.0..6.0).contains(&pixels_in) {
            let light = 0.12
                + normal_at(&rig, x, y)
                    .unwrap()
                    .dot(vec3(0.75, 0.55, 0.35).normalize());
            let width = 3.0 * (1.3 - 0.6 * light.clamp(0.0, 1.0));
            let clean = 1.0 - 0.72 * (width + 0.5 - pixels_in).clamp(0.0, 1.0);
            rim.push((
                found.xyz(),
                graphite.lerp(plain.at(x, y).xyz(), clean * clean),
            ));
        }
    }
    let error = relative_error(rim);
    assert!(error < 0.06, "{error}");
}
