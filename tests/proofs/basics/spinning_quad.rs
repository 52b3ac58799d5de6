use crate::{
    measures::assert_alike,
    raster::{Fragment, fragments, share_in_place},
    rig::{Rig, plain_texture, tonemap},
    subjects::PAINT,
};
use vkfx_framework::prelude::*;

#[test]
fn the_centre_is_the_texel_times_n_dot_l_at_three_angles() {
    let texel = vec3(0.7, 0.4, 0.1);
    let to_light = vec3(-0.36, 0.48, 0.8);
    let mut rig = Rig::with("spinning-quad", [129, 129], "specular=false", |config| {
        config.inputs.texture = plain_texture(texel);
        config.camera = config.camera.planes(2.0, 8.0);
    });
    let lamberts = [0.5, 2.0, 4.0].map(|time| {
        let centre = rig.draw(time).at(64, 64).xyz();
        // The normal comes from the depth buffer, not from the demo's own matrices.
        let depth = rig.image("depth");
        let [a, b, c] =
            [(56, 56), (64, 73), (73, 56)].map(|(x, y)| rig.unproject(x, y, depth.at(x, y).x));
        let lambert = (b - a).cross(c - a).normalize().dot(to_light);
        assert!(
            centre.abs_diff_eq(texel * lambert, 0.004),
            "at {time} s: {centre}, not {}",
            texel * lambert
        );
        lambert
    });
    assert!(
        (lamberts[0] - lamberts[1]).abs() > 0.1 && (lamberts[0] - lamberts[2]).abs() > 0.1,
        "{lamberts:?}"
    );
}

#[test]
fn the_highlight_is_blinns_and_is_not_coloured_by_the_texture() {
    let to_light = vec3(-0.36, 0.48, 0.8);
    // From afar, every vertex sees the eye in the same direction.
    let mut rig = Rig::with("spinning-quad", [33, 33], "", |config| {
        config.inputs.texture = plain_texture(PAINT)
    });
    let tilt = Vec2::from_angle(3.3).extend(0.0) * 0.62;
    let normal = Quat::from_scaled_axis(tilt) * Vec3::Z;
    let mirrored = (-to_light).reflect(normal);
    for aside in [0.0, 12.0, 25.0] {
        let yaw = mirrored.x.atan2(mirrored.z).to_degrees() + aside;
        let camera = Camera::orbit(yaw, mirrored.y.asin().to_degrees(), 200.0);
        rig.set_camera(camera.fov(0.3).planes(190.0, 210.0));
        let alignment = normal.dot((to_light + camera.eye().normalize()).normalize());
        let expected = tonemap(normal.dot(to_light) * (PAINT + 0.3 * alignment.powi(60)));
        let found = rig.draw(0.0).at(16, 16).xyz();
        assert!(
            found.abs_diff_eq(expected, 0.003),
            "{aside}° aside: {found}, not {expected}"
        );
    }
}

#[test]
fn each_corner_is_lit_from_its_own_place() {
    let to_light = vec3(-0.36, 0.48, 0.8);
    let turn = Quat::from_scaled_axis(Vec2::from_angle(3.3).extend(0.0) * 0.62);
    let normal = turn * Vec3::Z;
    let mut rig = Rig::with("spinning-quad", [160, 120], "", |config| {
        config.inputs.texture = plain_texture(PAINT);
        let mirrored = (-to_light).reflect(normal);
        config.camera = Camera::orbit(
            mirrored.x.atan2(mirrored.z).to_degrees() + 8.0,
            mirrored.y.asin().to_degrees(),
            4.0,
        );
    });
    rig.draw(0.0);
    let mut corners: Vec<Vertex> = rig.read_buffer("corners").unwrap();
    for corner in &mut corners {
        corner.position = turn * corner.position;
        let halfway = (to_light + (rig.view().eye - corner.position).normalize()).normalize();
        corner.color =
            (normal.dot(to_light) * (PAINT + 0.3 * normal.dot(halfway).powi(60))).extend(1.0);
    }
    let strip = Mesh {
        vertices: corners,
        indices: vec![0, 1, 2, 2, 1, 3],
    };
    assert!(share_in_place(&rig, &strip) > 0.98);
    let samples = rig.image("color");
    let pair = |at: &Fragment| (samples.at(at.x, at.y).xyz(), tonemap(at.vertex.color.xyz()));
    assert_alike(fragments(&rig, &strip).iter().map(pair));
}
