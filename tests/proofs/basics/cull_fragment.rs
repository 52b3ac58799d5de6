use crate::{
    measures::assert_alike,
    probe::as_model,
    rig::{Rig, tonemap},
    studio,
    subjects::{PAINT, hit_plane, painted_card},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

#[test]
fn the_hole_in_a_plane_has_the_expected_radius() {
    for (cull, radius) in [("inside", 0.4f32), ("inside", 0.6), ("outside", 0.5)] {
        let mut rig = Rig::with(
            "cull-fragment",
            [300, 200],
            &format!("count=1 cull={cull} radius={radius}"),
            |config| config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 48)),
        );
        rig.draw(0.0);
        // The point starts 0.25 in front of the plane.
        let expected = (radius * radius - 0.0625).sqrt();
        let mut checked = 0;
        for (x, y, depth) in rig.image("depth").iter() {
            let (eye, direction) = rig.ray(x, y);
            let from_middle = (eye - direction * eye.z / direction.z).length();
            if from_middle < 0.68 && (from_middle - expected).abs() > 0.01 {
                assert_eq!(
                    depth.x < 1.0,
                    (from_middle > expected) == (cull == "inside"),
                    "{cull} {radius}, at {from_middle}"
                );
                checked += 1;
            }
        }
        assert!(checked > 8000);
    }
}

#[test]
fn several_points_make_the_union_of_their_holes() {
    let mut rig = Rig::with(
        "cull-fragment",
        [300, 200],
        "count=4 radius=0.3",
        |config| config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 64)),
    );
    rig.draw(0.0);
    let points = [0.0f32, 1.0, 2.0, 3.0].map(|i| {
        vec3(
            0.25 * (1.1 * i).sin(),
            0.55 * (4.4 * i).sin(),
            0.25 * (1.1 * i).cos(),
        )
    });
    let mut holes = 0;
    for (x, y, depth) in rig.image("depth").iter() {
        let (eye, direction) = rig.ray(x, y);
        let on_plane = eye - direction * eye.z / direction.z;
        let margin = points
            .iter()
            .map(|point| point.distance(on_plane) - 0.3)
            .fold(f32::MAX, f32::min);
        if on_plane.length() < 0.68 && margin.abs() > 0.012 {
            assert_eq!(depth.x < 1.0, margin > 0.0, "at {on_plane}");
            holes += usize::from(margin < 0.0);
        }
    }
    assert!(holes > 1500, "{holes}");
}

#[test]
fn both_sides_char_and_glow_by_their_distance_from_the_hole() {
    let inside = 0.5 * vec3(0.7, 0.07, 0.01) * studio::diffuse(Vec3::NEG_Z);
    let outside = 0.8 * PAINT * studio::diffuse(Vec3::Z);
    for (yaw, color) in [(20.0, outside), (200.0, inside)] {
        let mut rig = Rig::with(
            "cull-fragment",
            [200, 200],
            "count=1 radius=0.5",
            |config| {
                painted_card(config);
                config.camera = Camera::orbit(yaw, 0.0, 2.4);
            },
        );
        let picture = rig.draw(0.0);
        assert_alike(picture.iter().filter_map(|(x, y, found)| {
            let point = hit_plane(rig.ray(x, y), Vec3::Z);
            let margin = point.distance(Vec3::Z * 0.25) - 0.5;
            let expected = color * smoothstep(0.0, 0.07, margin)
                + vec3(4.0, 1.0, 0.08) * (-110.0 * margin).exp();
            (margin > 0.012 && point.length() < 0.68).then_some((found.xyz(), tonemap(expected)))
        }));
    }
}
