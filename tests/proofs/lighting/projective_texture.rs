use crate::{
    measures::assert_share_alike,
    probe::coordinate_texture,
    rig::{Errors, Rig, plain_texture},
    studio,
};
use vkfx_framework::prelude::*;

#[test]
fn each_texel_lands_where_the_cpu_projects_it() {
    let draw = |texture| {
        let mut rig = Rig::with(
            "projective-texture",
            [240, 136],
            "frustum=false strength=0.8",
            |config| config.inputs.texture = texture,
        );
        (rig.draw(0.0), rig)
    };
    // A small slide would blend with the sampler's border far into the picture.
    let large_white =
        Some(Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 256, 256, |_| Vec4::ONE).into());
    let [(dark, _), (white, _), (coded, rig)] =
        [plain_texture(Vec3::ZERO), large_white, coordinate_texture()].map(draw);
    let lens = vec3(-2.1, 1.3, 1.5);
    let depth = rig.image("depth");
    let forward = (vec3(0.2, 1.25, -1.4) - lens).normalize();
    let right = forward.cross(Vec3::Y).normalize();
    let errors = Errors::of(coded.iter().filter_map(|(x, y, found)| {
        let (eye, direction) = rig.ray(x, y);
        let on_wall = eye + direction * (-1.6 - eye.z) / direction.z;
        let offset = on_wall - lens;
        let uv = 0.5
            + vec2(offset.dot(right), offset.dot(forward.cross(right)))
                / (offset.dot(forward) * 2.0 * 20f32.to_radians().tan());
        let is_wall = |x: u32, y: u32| rig.unproject(x, y, depth.at(x, y).x).z < -1.57;
        let is_clear = (uv - 0.5).abs().max_element() < 0.45
            && (0..9).all(|i| is_wall(x + i % 3 - 1, (y + i / 3).clamp(1, 136) - 1));
        // Dividing by a white slide leaves the texel, which is its own coordinates.
        is_clear.then(|| {
            (
                ((found - dark.at(x, y)) / (white.at(x, y) - dark.at(x, y))).xyz(),
                (uv * 0.75).extend(0.0),
            )
        })
    }));
    assert!(errors.count > 2000 && errors.worst < 0.01, "{errors:?}");
}

#[test]
fn nothing_lands_behind_the_projector() {
    let light_behind = |suppress: bool| {
        let [dark, white] = [Vec3::ZERO, Vec3::ONE].map(|color| {
            Rig::with(
                "projective-texture",
                [96, 54],
                &format!("frustum=false suppress_reverse={suppress}"),
                |config| {
                    config.inputs.texture = plain_texture(color);
                    config.camera = Camera::orbit(140.0, 0.0, 1.0).target(-3.3, 1.3, 3.0);
                },
            )
            .draw(0.0)
        });
        Errors::between(&dark, &white).worst
    };
    assert!(light_behind(true) == 0.0 && light_behind(false) > 0.3);
}

#[test]
fn the_beam_is_weighed_by_its_cosine_and_added_to_the_rooms_light() {
    let [(dark, _), (grey, rig)] = [0.0, 0.1].map(|level| {
        let mut rig = Rig::with(
            "projective-texture",
            [240, 136],
            "frustum=false strength=2",
            |config| {
                let texel = |_| Vec3::splat(level).extend(1.0);
                config.inputs.texture =
                    Some(Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 256, texel).into());
            },
        );
        (rig.draw(0.0), rig)
    });
    let depth = rig.image("depth");
    let room = vec3(0.2, 0.19, 0.26) * studio::diffuse(Vec3::Z);
    let on_wall = grey.iter().filter_map(|(x, y, found)| {
        let point = rig.unproject(x, y, depth.at(x, y).x);
        let beam = 2.0 * 0.1 * (vec3(-2.1, 1.3, 1.5) - point).normalize().z;
        let unlit = dark.at(x, y);
        (point.z < -1.57 && found != unlit)
            .then_some((found.xyz(), unlit.xyz() * (1.0 + beam / room)))
    });
    assert_share_alike(90, on_wall);
}
