use crate::{
    rig::{Errors, Rig},
    taps::{first_uniforms, tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// How far, in pixels, each drawn point of the world is from where `radius` of its angle puts it.
fn misplacement(shader: &str, strength: f32, radius: impl Fn(f32) -> f32) -> Errors {
    let mut rig = Rig::with(
        "fisheye",
        [240, 135],
        &format!("strength={strength} inset=false"),
        |config| {
            let path = format!("geometry/fisheye/{shader}.frag");
            tap(config, &path, &[(0, "vec3 world")], "world");
        },
    );
    let picture = rig.draw(2.0);
    let columns = first_uniforms(&rig, 4);
    let world_to_eye = Mat4::from_cols(columns[0], columns[1], columns[2], columns[3]);
    let focal_length = 67.5 / 30_f32.to_radians().tan();
    Errors::of(tapped(&picture).into_iter().map(|(pixel, world)| {
        let point = world_to_eye.transform_point3(world);
        let offset =
            point.xy().normalize() * radius(point.angle_between(Vec3::NEG_Z)) * focal_length;
        (
            pixel.extend(0.0),
            vec3(120.0 + offset.x, 67.5 - offset.y, 0.0),
        )
    }))
}

#[test]
fn land_and_trees_follow_the_classic_lenses_and_zero_strength_is_perspective() {
    for shader in ["land", "tree"] {
        let perspective = misplacement(shader, 0.0, f32::tan);
        let stereographic = misplacement(shader, 0.5, |angle| 0.8 * 2.0 * (angle / 2.0).tan());
        let equidistant = misplacement(shader, 1.0, |angle| 0.6 * angle);
        for errors in [perspective, stereographic, equidistant] {
            assert!(
                errors.count > 1000 && errors.mean < 0.5,
                "{shader}: {errors:?}"
            );
        }
    }
}

#[test]
fn the_sky_goes_through_the_same_lens() {
    let mut rig = Rig::with("fisheye", [240, 135], "inset=false", |config| {
        tap(
            config,
            "geometry/fisheye/sky.frag",
            &[(0, "vec3 direction")],
            "direction",
        );
    });
    let picture = rig.draw(0.0);
    let focal_length = 67.5 / 30_f32.to_radians().tan();
    let errors = Errors::of(tapped(&picture).into_iter().map(|(pixel, direction)| {
        let seen = rig.view().view.transform_vector3(direction);
        let offset = seen.xy().normalize() * 0.6 * seen.angle_between(Vec3::NEG_Z) * focal_length;
        (
            pixel.extend(0.0),
            vec3(120.0 + offset.x, 67.5 - offset.y, 0.0),
        )
    }));
    assert!(errors.count > 1000 && errors.mean < 0.5, "{errors:?}");
}

#[test]
fn light_and_haze_are_worked_out_in_the_unbent_world() {
    for shader in ["land", "tree"] {
        let [world, haze] = ["world", "vec3(haze)"].map(|expression| {
            let mut rig = Rig::with("fisheye", [240, 135], "inset=false", |config| {
                let varyings = [(0, "vec3 world"), (3, "float haze")];
                tap(
                    config,
                    &format!("geometry/fisheye/{shader}.frag"),
                    &varyings,
                    expression,
                );
            });
            (tapped(&rig.draw(2.0)), first_uniforms(&rig, 4))
        });
        let ((points, columns), (hazes, _)) = (world, haze);
        let world_to_eye = Mat4::from_cols(columns[0], columns[1], columns[2], columns[3]);
        let errors = Errors::of(points.iter().zip(&hazes).map(|(&(_, point), &(_, found))| {
            (
                found,
                Vec3::splat(smoothstep(
                    3.0,
                    38.0,
                    world_to_eye.transform_point3(point).length(),
                )),
            )
        }));
        assert!(errors.mean < 0.003, "{shader}: {errors:?}");
    }
}
