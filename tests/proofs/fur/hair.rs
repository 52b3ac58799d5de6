use crate::{
    measures::assert_share_alike,
    raster::{Fragment, drawn_position, fragments, share_in_place},
    rig::{Rig, tonemap},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, gpu::Subresource, prelude::*};

/// Where the body is, and how it is turned.
fn motion(time: f32) -> Mat4 {
    let swing = (1.5 * time).sin();
    Mat4::from_translation(vec3(0.45 * swing, 0.16 * (3.0 * time).cos(), 0.0))
        * Mat4::from_rotation_z(0.45 * swing)
        * Mat4::from_rotation_x(0.5)
        * Mat4::from_rotation_y(1.1 * swing)
}

/// The points drawn on a hairy ball, from its centre.
fn drawn_points(settings: &str, time: f32) -> Vec<Vec3> {
    let mut rig = Rig::new("hair", [240, 160], &format!("shape=sphere {settings}"));
    rig.draw(time.into());
    let depths = rig.image("depth");
    let points = depths
        .iter()
        .map(|(x, y, depth)| drawn_position(&rig, x, y, depth.x));
    let above_floor = points.filter(|point| point.y > -1.2 && point.length() < 2.0);
    let points: Vec<Vec3> = above_floor
        .map(|point| point - motion(time).w_axis.xyz())
        .collect();
    assert!(
        points.len() > 500,
        "only {} samples show hair",
        points.len()
    );
    points
}

#[test]
fn no_force_stretches_a_hair_or_pulls_it_from_the_surface() {
    for time in [0.0, 1.3] {
        for point in drawn_points("length=0.1 inertia=3 droop=4 attraction=4", time) {
            let height = point.length() - 0.45;
            assert!(
                (-0.02..0.12).contains(&height),
                "a hair is {height} over the scalp"
            );
        }
    }
}

#[test]
fn tips_trail_the_motion() {
    let mean_lean = |inertia: u8, time| {
        let mut points = drawn_points(
            &format!("count=300 inertia={inertia} droop=0 attraction=0"),
            time,
        );
        points.retain(|point| point.length() > 0.8);
        points.iter().map(|point| point.x).sum::<f32>() / points.len() as f32
    };
    // Half a swing later the body passes the same place, going the other way.
    let [going, returning] = [0.0, PI / 1.5].map(|time| mean_lean(2, time) - mean_lean(0, time));
    assert!(going < -0.05 && returning > 0.05, "{going} {returning}");
}

const TIME: f32 = 2.2;

/// A vertex of a hair, with the settings of the test below. Its colour is the light that it gives.
fn grown(stored: &[f32; 13], eye: Vec3) -> Vertex {
    let [_, _, _, along, _, _, _, side, _, _, _, length, shade] = *stored;
    let [root, normal, curl] = [0, 4, 8].map(|at| Vec3::from_slice(&stored[at..]));
    let now = motion(TIME);
    let [tip, earlier_tip] =
        [now, motion(TIME - 0.25)].map(|to| to.transform_point3(root + 0.68 * normal));
    let root = now.transform_point3(root);
    let normal = now.transform_vector3(normal);
    let to_point = (Vec2::from_angle(0.3 * TIME) * vec2(1.55, 1.0)).extend(0.3) - tip;
    let force = Vec3::NEG_Y * 1.3
        + now.transform_vector3(curl)
        + 3.0 * to_point / (to_point.length_squared() + 0.25).powi(2)
        + 2.0 * (earlier_tip - tip);
    let force = force - 0.8 * normal * force.dot(normal).min(0.0);
    let reach =
        |u: f32| (normal + (0.6 * u + 0.4 * u.powi(3)) * force).normalize() * u * 0.68 * length;
    let point = root + reach(along);
    let tangent = (reach(along + 0.02) - reach(along)).normalize();
    let to_eye = (eye - point).normalize();

    // Kajiya and Kay's cylinder, darker towards its root and on the far side.
    let bearing = Vec2::from_angle((-35f32).to_radians());
    let to_lamp = (4.0 * vec3(bearing.y, 1.0, bearing.x) - point).normalize();
    let depth = 0.12 + 0.88 * along;
    let lit = depth
        * smoothstep(
            -0.6,
            0.7,
            (reach(along) + 0.4 * normal).normalize().dot(to_lamp),
        );
    let light = 1.5 * lit * tangent.cross(to_lamp).length() + vec3(0.2, 0.24, 0.36) * depth;
    let cosine = tangent.dot((to_lamp + to_eye).normalize()) + 0.25 * (shade - 0.5);
    let highlight = (1.0 - cosine * cosine).max(0.0).powi(4) * lit;
    let color = hex(0xc8501a) * light * (0.45 + shade) + 0.6 * hex(0xffd9a8) * highlight;
    let across = tangent.cross(to_eye).normalize() * side * 0.02 * (1.0 - 0.5 * along);
    Vertex {
        color: color.extend(1.0),
        ..Vertex::new(point + across, normal, Vec2::ZERO)
    }
}

#[test]
fn each_strip_is_bent_by_the_four_forces_and_lit_as_a_cylinder() {
    let settings =
        "shape=sphere count=100 segments=16 radius=0.02 stiffness=0.4 shininess=8 fade=0";
    let mut rig = Rig::with("hair", [480, 480], settings, |config| {
        config.camera.distance = 3.2
    });
    rig.draw(TIME.into());
    let stored = rig.read_buffer::<[f32; 13]>("hair vertices").unwrap();
    let starts = (0..stored.len() as u32).filter(|start| start % 34 < 32);
    let mut mesh = Mesh {
        vertices: stored
            .iter()
            .map(|stored| grown(stored, rig.view().eye))
            .collect(),
        indices: starts
            .flat_map(|start| [start, start + 1, start + 2])
            .collect(),
    };
    let scalp = shapes::sphere(0.45, 48).colored((0.06 * hex(0xc8501a)).extend(1.0));
    mesh.append(&scalp.transformed(motion(TIME)));
    let share = share_in_place(&rig, &mesh);
    assert!(share > 0.93, "{share}");
    let samples = rig.image("color");
    let pair = |at: &Fragment| (samples.at(at.x, at.y).xyz(), tonemap(at.vertex.color.xyz()));
    assert_share_alike(93, fragments(&rig, &mesh).iter().map(pair));
}

#[test]
fn a_fading_tip_covers_fewer_samples() {
    let covered = |fade: f32| {
        let mut rig = Rig::new(
            "hair",
            [240, 160],
            &format!("shape=sphere count=100 radius=0.02 fade={fade}"),
        );
        rig.draw(0.0);
        let on_hair = |sample| {
            let depths = rig
                .read_image(
                    "depth",
                    Subresource {
                        sample,
                        ..Subresource::default()
                    },
                )
                .unwrap();
            let from_body = |(x, y, depth): (u32, u32, Vec4)| {
                rig.unproject(x, y, depth.x).distance(Vec3::Y * 0.16)
            };
            depths
                .iter()
                .map(from_body)
                .filter(|range| (0.55..1.2).contains(range))
                .count() as f32
        };
        (0..4).map(on_hair).sum::<f32>()
    };
    // The outer five sixths of a hair that fades evenly from its root are under half there.
    let share = covered(1.0) / covered(0.0);
    assert!((0.4..0.6).contains(&share), "{share}");
}
