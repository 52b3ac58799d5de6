use crate::{
    directions::SpherePixel,
    rig::{Errors, Rig, hit_sphere, plain_texture, tonemap},
    subjects::Ball,
};
use vkfx_framework::{content::color::hex, prelude::*};

/// Against Blinn-Phong on an exact sphere, away from its outline.
fn errors(settings: &str) -> Errors {
    let mut rig = Rig::new(
        "shading-steps",
        [240, 160],
        &format!("shape=sphere shininess=40 {settings}"),
    );
    let light = vec3(0.0, 5.0, 9.0);
    let light_color = vec3(1.0, 0.95, 0.86);
    let picture = rig.draw(0.0);
    Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let (eye, direction) = rig.ray(x, y);
        let point = hit_sphere((eye, direction), 0.8 * 1.8)
            .filter(|point| point.normalize().dot(direction) < -0.45)?;
        let normal = point.normalize();
        let to_light = (light - point).normalize();
        let ambient = vec3(0.05, 0.05, 0.06).lerp(vec3(0.14, 0.17, 0.23), normal.y * 0.5 + 0.5);
        let diffuse = hex(0x2a6fd6) * (ambient + light_color * normal.dot(to_light).max(0.0));
        let specular = light_color
            * normal
                .dot((to_light - direction).normalize())
                .max(0.0)
                .powi(40);
        Some((found.xyz(), tonemap(diffuse + specular)))
    }))
}

#[test]
fn the_per_pixel_step_matches_blinn_phong_on_the_cpu() {
    let errors = errors("step=pixel-specular tessellation=32");
    assert!(errors.count > 8000 && errors.worst < 0.005, "{errors:?}");
}

#[test]
fn the_per_vertex_step_approaches_it_as_tessellation_grows() {
    let worst = [4, 16, 64]
        .map(|cells| errors(&format!("step=vertex-specular tessellation={cells}")).worst);
    assert!(
        worst[0] > 0.2 && worst[1] < worst[0] / 4.0 && worst[2] < worst[1] / 4.0,
        "{worst:?}"
    );
}

#[test]
fn without_renormalising_the_highlight_dims_between_vertices() {
    let worst = |on| {
        errors(&format!(
            "step=pixel-specular tessellation=6 renormalize={on}"
        ))
        .worst
    };
    assert!(
        worst(false) > 3.0 * worst(true),
        "{} against {}",
        worst(false),
        worst(true)
    );
}

#[test]
fn each_of_the_five_steps_adds_its_term_in_its_own_place() {
    let texel = vec3(0.3, 0.6, 0.5);
    let mut rig = Rig::with(
        "shading-steps",
        [320, 180],
        "shape=sphere tessellation=64 shininess=20",
        |config| {
            config.inputs.texture = plain_texture(texel);
            config.camera.pitch = 60.0;
        },
    );
    let picture = rig.draw(0.0);
    let blue = hex(0x2a6fd6);
    let light_color = vec3(1.0, 0.95, 0.86);
    let to_light = |at: &SpherePixel| (vec3(0.0, 5.0, 9.0) - at.point).normalize();
    let diffuse = |at: &SpherePixel| {
        let ambient = vec3(0.05, 0.05, 0.06).lerp(vec3(0.14, 0.17, 0.23), at.normal.y * 0.5 + 0.5);
        ambient + light_color * at.normal.dot(to_light(at)).max(0.0)
    };
    let specular = |at: &SpherePixel| {
        light_color
            * at.normal
                .dot((to_light(at) - at.incident).normalize())
                .max(0.0)
                .powi(20)
    };
    let ball = |x, z| Ball {
        center: vec3(x, 0.0, z),
        radius: 0.8,
    };
    let glossy =
        |albedo: Vec3| move |at: &SpherePixel| tonemap(albedo * diffuse(at) + specular(at));
    ball(-2.1, -1.2).assert_shaded(&rig, &picture, |_| 0.6 * blue);
    ball(0.0, -1.2).assert_shaded(&rig, &picture, |at| tonemap(blue * diffuse(at)));
    ball(2.1, -1.2).assert_shaded(&rig, &picture, glossy(blue));
    ball(-1.05, 1.15).assert_shaded(&rig, &picture, glossy(blue));
    ball(1.05, 1.15).assert_shaded(&rig, &picture, glossy(texel));
}
