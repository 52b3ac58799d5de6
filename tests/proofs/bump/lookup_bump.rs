use crate::{
    directions::full_precision,
    measures::assert_alike,
    rig::{Errors, Rig, plain_texture, tonemap},
    studio,
    subjects::PAINT,
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

#[test]
fn the_table_matches_pow_on_the_cpu() {
    let light = vec3(-0.4243, std::f32::consts::FRAC_1_SQRT_2, 0.5657);
    let lean = Mat3::from_rotation_x(0.75);
    for shininess in [8, 256] {
        let mut rig = Rig::with(
            "lookup-bump",
            [200, 120],
            &format!("shape=quad view=normals shininess={shininess}"),
            |config| {
                full_precision(config);
                config.camera = Camera::orbit(25.0, 40.0, 1.3);
            },
        );
        let normals = rig.draw(0.0);
        rig.set("view=terms").unwrap();
        let terms = rig.draw(0.0);
        let depth = rig.image("depth");
        let inside = terms.iter().filter(|&(x, y, _)| {
            (30..170).contains(&x) && (20..100).contains(&y) && depth.at(x, y).x < 1.0
        });
        let errors = Errors::of(inside.map(|(x, y, found)| {
            let normal = lean * (normals.at(x, y).xyz() * 2.0 - 1.0).normalize();
            let diffuse = normal.dot(light).max(0.0);
            let half = (light - rig.ray(x, y).1).normalize();
            let fade = vkfx::kit::modelling::noise::smoothstep(0.0, 0.125, diffuse);
            (
                found.xyz(),
                vec3(
                    diffuse,
                    fade * normal.dot(half).max(0.0).powi(shininess),
                    0.0,
                ),
            )
        }));
        assert!(
            errors.worst < 0.05
                && errors.mean < 0.003
                && terms.data.iter().any(|found| found.y > 0.9),
            "{shininess}: {errors:?}"
        );
    }
}

#[test]
fn the_rings_object_space_normals_lean_around_those_of_its_surface() {
    let mut rig = Rig::new("lookup-bump", [200, 160], "view=normals");
    let normals = rig.draw(0.0);
    let depth = rig.image("depth");
    let agreement: Vec<f32> = normals
        .iter()
        .filter(|&(x, y, _)| depth.at(x, y).x < 1.0)
        .map(|(x, y, found)| {
            let point = Mat3::from_rotation_x(-0.75) * rig.unproject(x, y, depth.at(x, y).x);
            (point - 0.68 * point.with_y(0.0).normalize())
                .normalize()
                .dot(found.xyz() * 2.0 - 1.0)
        })
        .collect();
    let mean = agreement.iter().sum::<f32>() / agreement.len() as f32;
    assert!(mean > 0.85, "{mean}");
}

#[test]
fn both_methods_add_two_lights_over_the_base() {
    let lights = [
        (studio::TO_KEY, studio::KEY_COLOR),
        (vec3(0.9, 0.3, 0.3162), studio::RIM_COLOR),
    ];
    for method in ["table", "arithmetic"] {
        let settings = format!("shape=quad shininess=30 method={method}");
        let mut rig = Rig::with("lookup-bump", [200, 120], &settings, |config| {
            config.inputs.texture = plain_texture(PAINT);
            config.camera = Camera::orbit(25.0, 40.0, 1.3);
        });
        let picture = rig.draw(0.0);
        rig.set("view=normals").unwrap();
        let normals = rig.draw(0.0);
        let depth = rig.image("depth");
        let inside = picture.iter().filter(|&(x, y, _)| {
            (30..170).contains(&x) && (20..100).contains(&y) && depth.at(x, y).x < 1.0
        });
        assert_alike(inside.map(|(x, y, found)| {
            let normal =
                Mat3::from_rotation_x(0.75) * (normals.at(x, y).xyz() * 2.0 - 1.0).normalize();
            let lit = lights.map(|(to_light, color)| {
                let facing = normal.dot(to_light).max(0.0);
                let alignment = normal
                    .dot((to_light - rig.ray(x, y).1).normalize())
                    .max(0.0);
                color * (PAINT * facing + 2.0 * alignment.powi(30) * smoothstep(0.0, 0.125, facing))
            });
            (found.xyz(), tonemap(0.12 * PAINT + lit[0] + lit[1]))
        }));
    }
}
