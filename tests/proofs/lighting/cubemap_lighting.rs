use crate::{
    probe::as_model,
    rig::{Errors, Rig, tonemap},
    subjects::{Ball, PAINT, painted_ball},
};
use vkfx_framework::{glam::UVec3, gpu::Subresource, prelude::*};

#[test]
fn the_look_ups_agree_with_direct_lighting_for_1_and_64_lights() {
    for (lights, specular) in [(1, "phong"), (1, "blinn"), (64, "phong"), (64, "blinn")] {
        let [baked, direct] = ["cube-map", "direct"].map(|method| {
            let settings =
                format!("method={method} lights={lights} specular={specular} shininess=100");
            Rig::with("cubemap-lighting", [120, 80], &settings, |config| {
                config.inputs.model = as_model(&shapes::sphere(1.0, 48).colored(Vec4::splat(0.3)))
            })
            .draw(1.0)
        });
        let errors = Errors::between(&baked, &direct);
        assert!(
            errors.worst < 0.02 && errors.mean < 0.001,
            "{lights} {specular}: {errors:?}"
        );
        assert!(
            direct
                .data
                .iter()
                .any(|pixel| pixel.xyz().max_element() > 0.8),
            "there is no highlight"
        );
    }
}

#[test]
fn the_cubes_are_fixed_to_the_eye_and_roll_about_its_axis() {
    let mut rig = Rig::with(
        "cubemap-lighting",
        [150, 100],
        "lights=3 shininess=20",
        painted_ball,
    );
    let picture = rig.draw(2.0);
    let [diffuse, specular] = ["diffuse", "specular"].map(|name| {
        let faces = [0, 1, 2, 3, 4, 5].map(|layer| {
            rig.read_image(
                name,
                Subresource {
                    layer,
                    ..Subresource::default()
                },
            )
            .unwrap()
        });
        let texel = |at: UVec3| faces[at.z as usize].at(at.x, at.y);
        Texture::cube_from_texel_fn(vk::Format::R16G16B16A16_SFLOAT, faces[0].width, texel)
    });
    let to_lights = Mat3::from_rotation_z(0.6) * Mat3::from_mat4(rig.view().view);
    Ball::UNIT.assert_shaded(&rig, &picture, |at| {
        let light =
            |cube: &Texture, direction| cube.sample_direction(0, to_lights * direction).xyz();
        tonemap(
            PAINT * light(&diffuse, at.normal) + light(&specular, at.incident.reflect(at.normal)),
        )
    });
}
