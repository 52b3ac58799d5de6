use crate::{
    measures::assert_share_alike,
    raster::{Fragment, layers},
    rig::Rig,
    studio::Finish,
    taps::uploaded_mesh,
};
use vkfx_framework::content::color::hex;
use vkfx_framework::prelude::*;

/// Seen from above, how far round each pixel that a trail changes is from the nearest ball, in
/// radians: the least and the greatest. The balls themselves are 0.17 in radius, and are left out.
fn trail(speed: f32) -> Option<(f32, f32)> {
    let mut rig = Rig::with(
        "motion-blur",
        [300, 300],
        &format!("speed={speed} trail=8"),
        |config| config.camera = Camera::orbit(0.0, 90.0, 40.0).fov(4.5),
    );
    let blurred = rig.draw(0.0);
    rig.set("blur=false").unwrap();
    let sharp = rig.draw(0.0);
    let untilt = Quat::from_rotation_z(-0.14);
    let changed = blurred
        .iter()
        .filter(|&(x, y, found)| (found - sharp.at(x, y)).xyz().abs().max_element() > 0.01);
    let angles = changed.map(|(x, y, _)| {
        let eye = untilt * (rig.ray(x, y).0 - Vec3::Y * 1.55);
        let ray = untilt * rig.ray(x, y).1;
        let point = eye - ray * (eye.y + 0.62) / ray.y;
        (point.x.atan2(point.z) + 0.9).rem_euclid(TAU / 5.0) - 0.9
    });
    angles
        .filter(|angle| angle.abs() > 0.2)
        .map(|angle| (angle, angle))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

#[test]
fn there_is_no_trail_at_rest_and_it_lies_behind_and_grows_with_speed() {
    assert_eq!(trail(0.0), None);
    let slow = trail(2.5).unwrap();
    let fast = trail(5.0).unwrap();
    assert!(
        slow.1 < 0.0 && fast.1 < 0.0,
        "something is ahead: {slow:?} {fast:?}"
    );
    assert!(
        fast.0 < slow.0 - 0.12 && fast.0 > -5.0 * 8.0 / 60.0 - 0.2,
        "{slow:?} {fast:?}"
    );
}

/// Where a ball is when the ride has turned by `angle`.
fn place(rider: u8, angle: f32) -> Mat4 {
    let turn =
        Quat::from_rotation_z(0.14) * Quat::from_rotation_y(angle + TAU * f32::from(rider) / 5.0);
    Mat4::from_scale_rotation_translation(
        Vec3::splat(0.27),
        turn,
        Vec3::Y * 1.55 + turn * vec3(0.0, -0.62, 1.6),
    )
}

#[test]
fn the_back_of_each_ball_is_left_behind_and_fades_with_the_distance() {
    let mut rig = Rig::new("motion-blur", [480, 270], "speed=3 trail=6 blur=false");
    let mut expected = rig.draw(0.0);
    let depths = rig.image("depth");
    rig.set("blur=true").unwrap();
    let picture = rig.draw(0.0);
    let eye = rig.view().eye;
    let mut pixels = Vec::new();
    for (rider, tint) in (0..).zip([0xff3b30, 0xffc21a, 0x2fe07a, 0x2fa8ff, 0xe050f0].map(hex)) {
        let mut mesh = uploaded_mesh(&rig, "stretchable");
        for vertex in &mut mesh.vertices {
            let [now, before] =
                [0.0, -0.3].map(|angle| place(rider, angle).transform_point3(vertex.position));
            let normal = place(rider, 0.0)
                .transform_vector3(vertex.normal)
                .normalize();
            vertex.position = if normal.dot(now - before) < 0.0 {
                before
            } else {
                now
            };
            let behind = vertex.position.distance(now) / 0.25;
            vertex.normal = normal.lerp((eye - vertex.position).normalize(), 0.8 * behind.min(1.0));
            vertex.uv.x = (-behind).exp();
        }
        let faces_eye = |[a, b, c]: [&Vertex; 3]| {
            (b.position - a.position)
                .cross(c.position - a.position)
                .dot(eye - a.position)
                > 0.0
        };
        let front = mesh
            .indices
            .chunks(3)
            .zip(mesh.triangles())
            .filter(|(_, corners)| faces_eye(*corners));
        mesh.indices = front.flat_map(|(indices, _)| indices.to_vec()).collect();
        for Fragment { x, y, vertex, .. } in layers(&rig, &mesh) {
            let hider = rig.unproject(x, y, depths.at(x, y).x);
            if vertex.position.distance(eye) < hider.distance(eye) + 0.01 {
                let lit =
                    Finish::paint(tint, 0.25).shown(vertex.normal.normalize(), rig.ray(x, y).1);
                let pixel = &mut expected.data[(480 * y + x) as usize];
                *pixel = pixel.lerp(lit.extend(1.0), vertex.uv.x.powf(1.5));
                pixels.push((x, y));
            }
        }
    }
    assert_share_alike(
        85,
        pixels
            .iter()
            .map(|&(x, y)| (picture.at(x, y).xyz(), expected.at(x, y).xyz())),
    );
}
