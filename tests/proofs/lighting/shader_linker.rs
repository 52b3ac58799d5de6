use crate::{
    directions::{code, coded_environment},
    probe::as_model,
    rig::{Errors, Rig, tonemap},
    subjects::{Ball, PAINT, painted_ball},
};
use vkfx_framework::prelude::*;

/// A rig that is quick to rebuild.
fn light_rig(settings: &str) -> Rig {
    Rig::with("shader-linker", [32, 32], settings, |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 8));
        config.inputs.environment = Some(
            Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, |_| Vec4::ONE)
                .with_mips()
                .into(),
        );
    })
}

fn figure(rig: &mut Rig, name: &str) -> f64 {
    rig.draw(0.0);
    rig.reports()
        .iter()
        .find(|report| report.0 == name)
        .unwrap()
        .1
}

#[test]
fn every_interface_between_the_stages_passes_validation() {
    // Lights and their space change only the body of the vertex shader.
    let mut rig = light_rig("point_lights=3 directional_lights=2");
    for reflection in ["bump", "cube-map", "none"] {
        rig.set(&format!("reflection={reflection}")).unwrap();
        for change in ["fog=true", "skinning=false", "fog=false", "skinning=true"] {
            rig.set(change).unwrap();
            rig.draw(0.0);
        }
    }
}

#[test]
fn eye_and_world_space_agree() {
    let mut rig = Rig::new(
        "shader-linker",
        [160, 120],
        "point_lights=3 directional_lights=2",
    );
    let [world, eye, matt] = ["space=world", "space=eye", "specular=false"].map(|setting| {
        rig.set(setting).unwrap();
        rig.draw(0.4)
    });
    assert!(
        Errors::between(&world, &eye).worst < 0.004,
        "{:?}",
        Errors::between(&world, &eye)
    );
    assert!(Errors::between(&eye, &matt).worst > 0.1);
}

#[test]
fn a_repeated_request_is_a_cache_hit_and_unused_fragments_cost_nothing() {
    let mut rig = light_rig("point_lights=1 directional_lights=2");
    let first = [
        "cache hit",
        "repeats dropped",
        "unused dropped",
        "SPIR-V instructions",
    ]
    .map(|name| figure(&mut rig, name));
    assert_eq!(first[..3], [0.0, 4.0, 0.0]);
    rig.set("specular=false").unwrap();
    assert_eq!(
        ["cache hit", "unused dropped"].map(|name| figure(&mut rig, name)),
        [0.0, 4.0]
    );
    assert!(figure(&mut rig, "SPIR-V instructions") < first[3]);
    rig.set("specular=true").unwrap();
    assert_eq!(
        ["cache hit", "SPIR-V instructions"].map(|name| figure(&mut rig, name)),
        [1.0, first[3]]
    );
}

#[test]
fn the_linked_lights_reflection_and_fog_give_their_formula() {
    let lights = [
        (vec4(1.1, 0.5, 0.9, 1.0), vec3(1.2, 0.7, 0.35)),
        (vec4(-1.2, 0.2, -0.5, 1.0), vec3(0.3, 0.6, 1.5)),
        (vec4(-0.48, 0.6, 0.64, 0.0), vec3(0.85, 0.78, 0.68)),
    ];
    let mut rig = Rig::with(
        "shader-linker",
        [160, 120],
        "skinning=false reflection=cube-map fog=true",
        |config| {
            painted_ball(config);
            coded_environment(config);
        },
    );
    let picture = rig.draw(0.0);
    Ball::drawn_above(&rig, -0.5).assert_shaded(&rig, &picture, |at| {
        let mut light = PAINT * vec3(0.13, 0.15, 0.2);
        for (place, color) in lights {
            let (to_light, range) = (place.xyz() - place.w * at.point).normalize_and_length();
            let facing = at.normal.dot(to_light);
            let highlight = at
                .normal
                .dot((to_light - at.incident).normalize())
                .max(0.0)
                .powi(40);
            let arriving = color / (1.0 + 0.6 * place.w * range * range);
            light += arriving * (PAINT * facing + 0.35 * highlight) * f32::from(facing > 0.0);
        }
        let fresnel = 0.08 + 0.72 * (1.0 + at.normal.dot(at.incident)).powi(3);
        light += fresnel * code(at.incident.reflect(at.normal));
        let depth = -rig.view().view.transform_point3(at.point).z;
        tonemap(vec3(0.3, 0.36, 0.45).lerp(light, (-0.9 * (depth - 2.6).max(0.0)).exp()))
    });
}
