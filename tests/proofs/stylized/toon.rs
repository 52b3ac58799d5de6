use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    probe::as_model,
    rig::{Rig, hit_sphere},
    subjects::{Ball, PAINT, painted_ball},
};
use vkfx_framework::prelude::*;

fn rig(mesh: Mesh, settings: &str, camera: Camera) -> Rig {
    Rig::with("toon", [300, 200], settings, |config| {
        (config.inputs.model, config.camera) =
            (as_model(&mesh.colored(vec4(0.5, 0.5, 0.5, 1.0))), camera)
    })
}

#[test]
fn a_sphere_has_three_tones_that_follow_the_light_and_ink_at_its_rim() {
    for method in ["per-vertex", "per-pixel"] {
        let settings = format!("method={method} line_width=2");
        let mut rig = rig(
            shapes::sphere(1.0, 96),
            &settings,
            Camera::orbit(-25.0, 15.0, 3.6),
        );
        let mut tones = [const { Vec::new() }; 3];
        let mut rim = Vec::new();
        for (x, y, found) in rig.draw(0.0).iter() {
            let Some(normal) = hit_sphere(rig.ray(x, y), 1.0) else {
                continue;
            };
            match (
                -normal.dot(rig.ray(x, y).1),
                normal.dot(vec3(-0.72, 0.55, 0.42).normalize()),
            ) {
                (0.14..0.2, _) => rim.push(found.y),
                (0.5.., ..0.22) => tones[0].push(found.y),
                (0.5.., 0.34..0.93) => tones[1].push(found.y),
                (0.5.., 0.97..) => tones[2].push(found.y),
                _ => {}
            }
        }
        for tone in &tones {
            assert!(
                tone.len() > 100 && tone.iter().all(|green| (green - tone[0]).abs() < 0.002),
                "{method}"
            );
        }
        assert!(
            tones[0][0] + 0.05 < tones[1][0] && tones[1][0] + 0.05 < tones[2][0],
            "{method}"
        );
        assert!(
            rim.len() > 100 && rim.iter().all(|&green| green < 0.05),
            "{method}"
        );
    }
}

#[test]
fn only_the_mip_levels_keep_a_flat_face_clear_at_a_glancing_angle() {
    let middle = |settings| {
        rig(
            shapes::plane(Vec2::ONE, 8),
            settings,
            Camera::orbit(0.0, 9.0, 3.6),
        )
        .draw(0.0)
        .at(150, 100)
        .y
    };
    let with = middle("edge_mips=true");
    let without = middle("edge_mips=false");
    assert!(
        (with - 0.5).abs() < 0.002 && without < 0.02,
        "{with} {without}"
    );
}

#[test]
fn a_vertex_shader_saved_by_the_first_release_still_draws_a_textured_model() {
    let saved = include_str!("../../program/stored/shaders-1/stylized/toon/toon.vert");
    let red = Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[vec4(0.7, 0.0, 0.0, 1.0)]);
    let mut model = Model::from(shapes::sphere(1.0, 24));
    model.materials[0].color_texture = Some(red.into());
    let mut rig = Rig::with("toon", [32, 32], "", |config| {
        config.inputs.model = Some(model.into());
        config.shaders.edit("stylized/toon/toon.vert", saved.into());
    });
    let middle = rig.draw(0.0).at(16, 16);
    assert!(middle.x > 0.2 && middle.y < 0.01, "{middle}");
    assert!(rig.notes()[0].contains("toon.vert"), "{:?}", rig.notes());
}

#[test]
fn the_tone_ramp_multiplies_the_paint_and_its_alpha_adds_the_highlight() {
    let mut rig = Rig::with("toon", [240, 160], "", painted_ball);
    let picture = rig.draw(1.0);
    let ramp = rig.image("tone-ramp");
    let mut pixels = Ball::UNIT.pixels(&rig, &picture);
    pixels.retain(|at| at.normal.dot(at.incident) < -0.5);
    // The ramp's steps are softened over a pixel.
    assert_share_alike(
        94,
        pixels.iter().map(|at| {
            let facing = at.normal.dot(vec3(-0.72, 0.55, 0.42).normalize());
            let tone = bilinear(&ramp, vec2(0.5 + 0.5 * facing, 0.5), Edge::Clamp);
            (
                at.found,
                (PAINT * tone.xyz()).lerp(vec3(1.0, 0.95, 0.8), tone.w * PAINT.max_element()),
            )
        }),
    );
}
