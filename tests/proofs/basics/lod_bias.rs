use crate::{
    measures::{assert_alike, environment},
    rig::{Errors, Rig, plain_texture},
    subjects::{PAINT, hit_plane, tile, tile_texture},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

#[test]
fn a_bias_of_one_selects_the_next_level() {
    for filter in ["bilinear", "trilinear"] {
        let [plain, biased] = [0, 1].map(|bias| {
            let numbered =
                Texture::levels_from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 256, |level, _| {
                    vec4(level as f32, 0.0, 0.0, 1.0)
                });
            let settings = format!("view=texture filter={filter} lod_bias={bias}");
            Rig::with("lod-bias", [160, 90], &settings, |config| {
                config.inputs.texture = Some(numbered.into())
            })
            .draw(0.0)
        });
        // Below the fade, and short of the last level.
        let floor = plain
            .iter()
            .filter(|&(_, y, level)| y > 35 && (0.5..6.5).contains(&level.x));
        let errors =
            Errors::of(floor.map(|(x, y, level)| (biased.at(x, y).xyz(), level.xyz() + Vec3::X)));
        assert!(
            errors.count > 6000 && errors.mean < 0.01,
            "{filter}: {errors:?}"
        );
        assert!(plain.at(80, 38).x > plain.at(80, 88).x + 2.0);
    }
}

#[test]
fn the_floor_scrolls_fades_with_distance_and_is_tinted_on_the_right() {
    let mut rig = Rig::with("lod-bias", [320, 180], "lod_bias=-2", |config| {
        config.inputs.texture = tile_texture();
    });
    let picture = rig.draw(1.0);
    assert_alike(picture.iter().filter_map(|(x, y, found)| {
        let ground = hit_plane(rig.ray(x, y), Vec3::Y).xz();
        let texel = tile(ground - vec2(0.0, 0.35));
        let tinted = hex(0xff4438) * (0.12 + texel.dot(vec3(0.2126, 0.7152, 0.0722)));
        (y > 120).then_some((found.xyz(), if ground.x > 0.0 { tinted } else { texel }))
    }));

    let mut rig = Rig::with("lod-bias", [160, 90], "view=texture", |config| {
        config.inputs.texture = plain_texture(PAINT);
        config.inputs.environment = environment(|_| Vec3::ZERO);
        config.camera = Camera::orbit(0.0, 80.0, 110.0).fov(50.0).planes(1.0, 300.0);
    });
    let picture = rig.draw(0.0);
    assert_alike(picture.iter().map(|(x, y, found)| {
        let range = hit_plane(rig.ray(x, y), Vec3::Y).length();
        (found.xyz(), PAINT * smoothstep(60.0, 25.0, range))
    }));
}
