use crate::{
    measures::{Edge, bilinear},
    raster::{FIRST_SAMPLE, Fragment, layers_at},
    rig::{Errors, Rig},
    sprites::{Glow, added_light},
    taps::{blank, uploaded_mesh},
};
use vkfx_framework::prelude::*;

#[test]
fn the_motion_repeats_with_the_pulse() {
    let mut rig = Rig::new("jellyfish", [160, 90], "speed=0.5 count=20");
    let [first, opposite, repeated] = [0.25, 1.25, 4.25].map(|time| rig.draw(time));
    assert!(Errors::between(&first, &repeated).worst < 1e-3);
    // The water's light moves too, so measure the animals against a swarm that holds still.
    rig.set("pulse=0").unwrap();
    let still = Errors::between(&rig.draw(0.25), &rig.draw(1.25)).mean;
    let moved = Errors::between(&first, &opposite).mean;
    assert!(moved > 4.0 * still, "{moved} against {still}");
}

#[test]
fn a_bigger_swarm_uploads_no_more() {
    let mut rig = Rig::new("jellyfish", [32, 18], "count=5");
    let few = rig.capture(0.0).unwrap().counters();
    rig.set("count=500").unwrap();
    let many = rig.capture(0.0).unwrap().counters();
    assert_eq!(
        (many.uploaded_bytes, many.draws),
        (few.uploaded_bytes, few.draws)
    );
    assert!(many.vertices > 5 * few.vertices);
}

/// Where a point of the body is at this beat, before the animal is turned and placed.
fn squeezed(point: Vec3, beat: f32) -> Vec3 {
    point * Vec3::splat(1.0 + 0.3 * (beat + 2.1 * point.y).cos()).with_y(1.0)
}

fn swayed(point: Vec3, beat: f32) -> Vec3 {
    let theta = beat + 2.1 * point.y;
    let hanging = 0.3 * (-point.y).max(0.0);
    let sway = vec3(
        hanging * (theta + 2.0 * point.z).sin(),
        -0.8 * (beat + 0.7 * point.y).sin(),
        hanging * (theta + 2.0 * point.x).cos(),
    );
    squeezed(point, beat) + 0.3 * sway
}

#[test]
fn every_layer_of_the_pulsing_membrane_lets_less_of_the_water_through() {
    let settings = "count=2 pulse=0.3 speed=0.5";
    // Close to the second animal, so that its tentacles are wider than a pixel.
    let camera = Camera::orbit(0.0, -8.0, 3.0)
        .target(-2.7, 1.0, -2.0)
        .fov(25.0);
    let mut rig = Rig::with("jellyfish", [400, 400], settings, |config| {
        config.camera = camera
    });
    rig.draw(0.7);
    let picture = rig.image("color");
    let mut empty = Rig::with("jellyfish", [400, 400], settings, |config| {
        config.camera = camera;
        blank(config, &["animation/jellyfish/membrane.frag"]);
    });
    empty.draw(0.7);
    let water = empty.image("color");
    let membrane = rig.image("membrane");
    let mut depths = vec![Vec3::ZERO; picture.data.len()];
    for instance in &rig.read_buffer::<[f32; 11]>("instances").unwrap()[..2] {
        let [place, up, color] = [0, 4, 8].map(|at| Vec3::from_slice(&instance[at..]));
        let beat = 0.35 * TAU + instance[7];
        let right = up.cross(Vec3::Z).normalize();
        let turn = Mat3::from_cols(right, up, right.cross(up));
        let mut mesh = uploaded_mesh(&rig, "fine jellyfish");
        for vertex in &mut mesh.vertices {
            let rest = vertex.position;
            let slopes = Vec3::AXES.map(|axis| {
                squeezed(rest + 0.01 * axis, beat) - squeezed(rest - 0.01 * axis, beat)
            });
            let jacobian = Mat3::from_cols(slopes[0], slopes[1], slopes[2]) / 0.02;
            let normal = (turn * jacobian.inverse().transpose() * vertex.normal).normalize();
            vertex.position = place + instance[3] * (turn * swayed(rest, beat));
            let (to_eye, range) = (rig.view().eye - vertex.position).normalize_and_length();
            vertex.uv = vec2(normal.dot(to_eye), 0.5);
            vertex.color *= (color * 1.9 * (-range * vec3(0.19, 0.15, 0.11)).exp()).extend(1.0);
        }
        for Fragment { x, y, vertex, .. } in layers_at(&rig, &mesh, FIRST_SAMPLE) {
            let slant = bilinear(&membrane, vertex.uv.abs(), Edge::Clamp).xyz();
            depths[(400 * y + x) as usize] += vertex.color.xyz() * (slant + vertex.color.w);
        }
    }
    let mut expected = Glow::dark(&picture);
    for ((x, y, behind), depth) in water.iter().zip(depths) {
        expected.add(x, y, (1.0 - behind.xyz()) * (1.0 - (-depth).exp()));
    }
    let error = expected.error(&added_light(picture, &water), 8);
    assert!(error < 0.06, "{error}");
}
