use crate::{
    directions::LeaningMap,
    measures::assert_alike,
    rig::{Errors, Rig, plain_texture, tonemap},
    subjects::{PAINT, hit_plane, painted_card},
};
use std::sync::Arc;
use vkfx::kit::models::materials::normal_map;
use vkfx_framework::prelude::*;

const TIME: f32 = 4.0;

fn lamp() -> Vec3 {
    vec3(
        -0.4 - 1.3 * (0.7 * TIME).sin(),
        0.75 + 0.15 * (1.1 * TIME).sin(),
        0.15 - (0.7 * TIME).cos(),
    )
}

/// A square that faces +Z, against the CPU's light on `normal`.
fn errors(square: Mesh, map: &LeaningMap, normal: Vec3, settings: &str) -> Errors {
    let mut rig = Rig::with(
        "dot3-bump",
        [120, 80],
        &format!("view=bumped-light bump_scale=1 {settings}"),
        |config| {
            map.give_to(config);
            config.inputs.model = Some(Arc::new(square.into()));
            config.camera = Camera::orbit(0.0, 0.0, 1.2).target(0.0, -0.3, 0.0);
        },
    );
    Errors::of(rig.draw(TIME.into()).iter().map(|(x, y, found)| {
        let (eye, ray) = rig.ray(x, y);
        let to_light = if settings.contains("directional") {
            lamp()
        } else {
            lamp() - (eye - ray * eye.z / ray.z)
        };
        (
            found.xyz(),
            Vec3::splat(normal.dot(to_light.normalize()).max(0.0)),
        )
    }))
}

#[test]
fn a_flat_map_gives_lambert_and_a_bump_is_lit_on_the_lights_side() {
    for map in [
        LeaningMap::new(128, 128),
        LeaningMap::new(70, 128),
        LeaningMap::new(128, 190),
    ] {
        for settings in ["light=point", "light=directional", "method=cpu"] {
            let errors = errors(shapes::quad(Vec2::ONE, 1), &map, map.normal, settings);
            assert!(
                errors.worst < 0.004,
                "{settings}, {}: {errors:?}",
                map.normal
            );
        }
    }
}

#[test]
fn a_mirrored_texture_mirrors_its_bumps() {
    let mut square = shapes::quad(Vec2::ONE, 1);
    let map = LeaningMap::new(170, 160);
    for vertex in &mut square.vertices {
        (vertex.uv.x, vertex.tangent) = (1.0 - vertex.uv.x, Vec4::ZERO);
    }
    let errors = errors(square, &map, map.normal * vec3(-1.0, 1.0, 1.0), "");
    assert!(errors.worst < 0.004, "{errors:?}");
}

#[test]
fn both_set_ups_agree() {
    let [cpu, gpu] = ["cpu", "vertex-shader"]
        .map(|method| Rig::new("dot3-bump", [160, 90], &format!("method={method}")).draw(2.0));
    let errors = Errors::between(&cpu, &gpu);
    assert!(errors.worst < 0.003, "{errors:?}");
}

#[test]
fn a_hills_normal_map_is_red_on_the_right_and_green_on_top() {
    let hill = Texture::from_fn(vk::Format::R32_SFLOAT, 64, 64, |uv| {
        Vec4::splat(1.0 - (uv - 0.5).length())
    });
    let map = normal_map(&hill, 1.0);
    let lean = 0.5f32.sqrt();
    let errors = Errors::of(
        [
            (vec2(0.8, 0.5), vec3(lean, 0.0, lean)),
            (vec2(0.5, 0.2), vec3(0.0, lean, lean)),
        ]
        .map(|(uv, expected)| (map.sample(uv).xyz() * 2.0 - 1.0, expected)),
    );
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn the_picture_is_the_base_times_the_bumped_light_and_its_attenuation() {
    let map = LeaningMap::new(150, 110);
    let texel = vec3(0.5, 0.7, 0.9);
    for is_point in [true, false] {
        let light = if is_point { "point" } else { "directional" };
        let mut rig = Rig::with(
            "dot3-bump",
            [120, 80],
            &format!("bump_scale=1 radius=1.2 light={light}"),
            |config| {
                map.give_to(config);
                painted_card(config);
                config.inputs.texture = plain_texture(texel);
                config.camera = Camera::orbit(0.0, 0.0, 1.2).target(0.0, -0.3, 0.0);
            },
        );
        let picture = rig.draw(TIME.into());
        assert_alike(picture.iter().map(|(x, y, found)| {
            let offset = lamp() - hit_plane(rig.ray(x, y), Vec3::Z);
            let (to_light, power) = match is_point {
                true => (offset, 5.0 / (1.0 + offset.length_squared() / 1.44)),
                false => (lamp(), 1.3),
            };
            let direct = power * vec3(1.0, 0.84, 0.62) * map.normal.dot(to_light.normalize());
            let ambient = vec3(0.03, 0.045, 0.085) * map.normal.z;
            (found.xyz(), tonemap(PAINT * texel * (ambient + direct)))
        }));
    }
}
