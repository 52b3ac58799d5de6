use crate::{
    measures::assert_alike,
    probe::as_model,
    rig::{Errors, Rig},
    studio::Finish,
    subjects::{card_coordinates, hit_plane, tile, tile_texture},
};
use vkfx_framework::prelude::*;

#[test]
fn a_quarter_turn_a_slide_and_a_scale_give_the_picture_moved_so() {
    let draw = |settings: &str, source: fn(Vec2) -> Vec2| {
        let wave = |uv: Vec2| {
            vec4(
                0.4 + 0.3 * (uv.x * TAU).sin(),
                0.4 + 0.3 * (uv.y * TAU + 1.0).sin(),
                0.2,
                1.0,
            )
        };
        Rig::with("texture-matrix", [120, 80], settings, |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1));
            config.inputs.texture = Some(
                Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, 128, |uv| {
                    wave(source(uv))
                })
                .into(),
            );
        })
        .draw(0.0)
    };
    let turned = draw("", |uv| vec2(uv.y, 1.0 - uv.x));
    assert!(Errors::between(&draw("", |uv| uv), &turned).worst > 0.2);
    assert!(Errors::between(&draw("rotation=90", |uv| uv), &turned).worst < 0.005);
    let moved = draw("", |uv| (uv - vec2(0.75, 0.5)) * 2.0 + 0.5);
    assert!(Errors::between(&draw("scale=0.5 offset_u=0.25", |uv| uv), &moved).worst < 0.005);
}

#[test]
fn with_no_change_a_card_shows_its_own_coordinates_under_the_studios_lights() {
    let mut rig = Rig::with("texture-matrix", [160, 120], "", |config| {
        config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1));
        config.inputs.texture = tile_texture();
    });
    let picture = rig.draw(0.0);
    assert_alike(picture.iter().filter_map(|(x, y, found)| {
        let uv = card_coordinates(hit_plane(rig.ray(x, y), Vec3::Z));
        let expected = Finish::paint(tile(uv), 0.2).shown(Vec3::Z, rig.ray(x, y).1);
        ((uv - 0.5).abs().max_element() < 0.47).then_some((found.xyz(), expected))
    }));
}
