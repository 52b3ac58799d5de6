use crate::{
    measures::assert_alike,
    rig::{Errors, Rig, hit_sphere},
    taps::first_uniforms,
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

#[test]
fn a_billboard_agrees_with_a_real_textured_sphere_as_it_spins() {
    let paint = |uv: Vec2| {
        vec3(
            0.5 + 0.4 * (uv.x * TAU).sin() * (uv.y * PI).sin(),
            uv.y,
            0.5,
        )
    };
    let map = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, 64, |uv| {
        paint(uv).extend(1.0)
    });
    let mut middles = Vec::new();
    for time in [0.0, 5.0] {
        let mut rig = Rig::with("flying-worlds", [150, 100], "atmosphere=false", |config| {
            // From far above, no other world is in the way.
            config.camera = Camera::orbit(20.0, 70.0, 90.0).fov(1.4).planes(10.0, 200.0);
            config.inputs.texture = Some(map.clone().into());
        });
        rig.draw(time);
        let light = rig.image("light");
        let block = first_uniforms(&rig, 5);
        let to_surface = Mat4::from_cols(block[1], block[2], block[3], block[4]) * rig.view().view;
        let errors = Errors::of(light.iter().filter_map(|(x, y, found)| {
            let normal = hit_sphere(rig.ray(x, y), 1.0)
                .filter(|normal| -normal.dot(rig.ray(x, y).1) > 0.3)?;
            let place = to_surface.transform_vector3(normal);
            let uv = vec2(
                (-place.x).atan2(-place.z) / TAU + 0.5,
                place.y.clamp(-1.0, 1.0).acos() / PI,
            );
            let sun = vec3(0.02, 0.025, 0.04) + 1.3 * normal.dot(vec3(-0.68, 0.48, 0.555)).max(0.0);
            Some((found.xyz(), paint(uv) * sun))
        }));
        assert!(
            errors.count > 5000 && errors.mean < 0.008 && errors.worst < 0.04,
            "{errors:?}"
        );

        let depth = rig.image("depth");
        let near_middle = depth
            .iter()
            .filter(|&(x, y, _)| hit_sphere(rig.ray(x, y), 1.2).is_some());
        let wrong = near_middle
            .filter(|&(x, y, depth)| (depth.x < 1.0) != hit_sphere(rig.ray(x, y), 1.0).is_some());
        assert!(wrong.count() < 30, "the outline is not the sphere's");
        middles.push(light.at(60, 70).xyz());
    }
    assert!(
        middles[0].distance(middles[1]) > 0.05,
        "it does not spin: {middles:?}"
    );
}

#[test]
fn the_air_is_thickest_at_the_limb_and_shines_by_day() {
    let mut rig = Rig::with("flying-worlds", [300, 200], "", |config| {
        config.camera = Camera::orbit(20.0, 70.0, 90.0).fov(1.5).planes(10.0, 200.0);
    });
    let [with, without] = [true, false].map(|is_on| {
        rig.set(&format!("atmosphere={is_on}")).unwrap();
        rig.draw(0.0);
        rig.image("light")
    });
    assert_alike(with.iter().filter_map(|(x, y, found)| {
        let (eye, ray) = rig.ray(x, y);
        let nearest = eye.reject_from_normalized(ray);
        let above = nearest.length() - 1.0;
        let thickness = if above > 0.0 {
            (-50.0 * above).exp() - 0.007
        } else {
            0.05 + 0.95 * (14.0 * above).exp()
        };
        let point = hit_sphere((eye, ray), 1.0).unwrap_or(nearest);
        let day = smoothstep(-0.3, 0.7, point.dot(vec3(-0.68, 0.48, 0.555)));
        (above < 0.09).then_some((
            found.xyz(),
            without.at(x, y).xyz() + hex(0x4a90ff) * thickness * day,
        ))
    }));
}

#[test]
fn a_world_far_off_the_axis_still_faces_the_eye() {
    let mut rig = Rig::with("flying-worlds", [600, 400], "atmosphere=false", |config| {
        config.camera = Camera::orbit(20.0, 70.0, 14.0)
            .target(5.0, 0.0, 2.0)
            .fov(50.0);
    });
    rig.draw(0.0);
    let depths = rig.image("depth");
    let near = depths
        .iter()
        .filter(|&(x, y, _)| hit_sphere(rig.ray(x, y), 1.2).is_some());
    let wrong =
        near.filter(|&(x, y, depth)| (depth.x < 1.0) != hit_sphere(rig.ray(x, y), 1.0).is_some());
    let count = wrong.count();
    assert!(count < 60, "{count} pixels are not the sphere's");
}
