use crate::{
    measures::assert_share_alike,
    probe::as_model,
    rig::{Errors, Rig},
    subjects::PAINT,
    taps::pixel_of,
};
use vkfx_framework::prelude::*;

/// One triangle on the ground. The eye is just above it, with two corners behind.
const CORNERS: [Vec3; 3] = [
    vec3(0.0, 0.0, -0.7),
    vec3(-0.12, 0.0, 0.7),
    vec3(0.12, 0.0, 0.7),
];

fn rig(settings: &str) -> Rig {
    let vertices = CORNERS
        .map(|corner| Vertex::new(corner, Vec3::Y, Vec2::ZERO))
        .to_vec();
    Rig::with("wireframe", [300, 200], settings, |config| {
        config.inputs.model = as_model(&Mesh {
            vertices,
            indices: vec![0, 1, 2],
        });
        config.camera = Camera::orbit(0.0, 22.0, 0.55).fov(70.0).planes(0.02, 20.0);
    })
}

#[test]
fn lines_keep_their_width_at_every_depth_on_a_triangle_that_crosses_the_near_plane() {
    let mut rig = rig("line_width=6 shaded=false");
    let picture = rig.draw(0.0);
    let view = rig.view();
    let corners = CORNERS.map(|corner| corner / CORNERS[1].length());
    assert!(
        (view.view_projection * corners[1].extend(1.0)).w < 0.0,
        "a corner must be behind the eye"
    );
    // Each long edge on the screen, from two of its points that are in front.
    let pixel = |point: Vec3| {
        (view.view_projection.project_point3(point).xy() * 0.5 + 0.5) * vec2(300.0, 200.0)
    };
    let apex = pixel(corners[0]);
    let [left, right] =
        [1, 2].map(|end| (pixel(corners[0].lerp(corners[end], 0.5)) - apex).normalize());
    let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let from_apex = vec2(x as f32, y as f32) + 0.5 - apex;
        let distance = from_apex.perp_dot(left).min(right.perp_dot(from_apex));
        let expected = 0.004 + 0.996 * 0.5f32.powf((distance / 3.0).powi(2));
        (distance > 0.8).then_some((Vec3::splat(found.x), Vec3::splat(expected)))
    }));
    assert!(errors.count > 3000 && errors.worst < 0.03, "{errors:?}");
}

#[test]
fn both_methods_hide_the_lines_behind_a_face() {
    // A large triangle in front, and a fine sphere behind its middle.
    let corners = [
        vec3(-2.0, -1.0, 0.4),
        vec3(2.0, -1.0, 0.4),
        vec3(0.0, 2.0, 0.4),
    ];
    let vertices = corners
        .map(|corner| Vertex::new(corner, Vec3::Z, Vec2::ZERO))
        .to_vec();
    let mut mesh = Mesh {
        vertices,
        indices: vec![0, 1, 2],
    };
    mesh.append(&shapes::sphere(0.35, 12));
    for method in ["single-pass", "polygon-offset"] {
        let bright = |yaw| {
            let mut rig = Rig::with(
                "wireframe",
                [240, 160],
                &format!("method={method} shaded=false"),
                |config| {
                    (config.inputs.model, config.camera) = (
                        as_model(&mesh),
                        Camera::orbit(yaw, 0.0, 3.0).target(0.0, -0.2, 0.0),
                    )
                },
            );
            rig.draw(0.0)
                .iter()
                .filter(|&(x, y, found)| {
                    x.abs_diff(120) < 14 && y.abs_diff(80) < 14 && found.x > 0.3
                })
                .count()
        };
        assert!(bright(0.0) == 0 && bright(180.0) > 100, "{method}");
    }
}

#[test]
fn a_face_is_shaded_by_its_own_normal_and_its_edges_by_its_paint() {
    let night = vec3(0.004, 0.011, 0.032);
    for method in ["single-pass", "polygon-offset"] {
        let mut rig = Rig::with(
            "wireframe",
            [120, 120],
            &format!("method={method} line_width=4"),
            |config| {
                config.inputs.model =
                    as_model(&shapes::quad(Vec2::ONE, 1).colored(PAINT.extend(1.0)));
                config.camera = Camera::orbit(0.0, 0.0, 0.85).fov(48.0);
            },
        );
        let picture = rig.draw(0.0);
        let face = night + PAINT * (0.006 + 0.2 * 0.64f32.powi(3));
        let bright = PAINT.lerp(Vec3::ONE, 0.12 * PAINT.x);
        let corners = rig.read_buffer::<[Vec3; 4]>("corners").unwrap();
        let of_square = corners
            .iter()
            .filter(|[.., paint]| paint.distance(PAINT) < 0.01);
        let edges: Vec<[Vec2; 2]> = of_square
            .map(|[from, to, ..]| [*from, *to].map(|end| pixel_of(&rig, end)))
            .collect();
        let to_nearest_edge = |pixel: Vec2| {
            let to_edge = |&[from, to]: &[Vec2; 2]| {
                let share = (pixel - from).dot(to - from) / from.distance_squared(to);
                pixel.distance(from.lerp(to, share.clamp(0.0, 1.0)))
            };
            edges.iter().map(to_edge).fold(f32::MAX, f32::min)
        };
        assert_share_alike(
            96,
            picture.iter().map(|(x, y, found)| {
                let half_widths = to_nearest_edge(vec2(x as f32, y as f32) + 0.5) / 2.0;
                let line = if method == "single-pass" {
                    0.5f32.powf(half_widths.powi(2))
                } else {
                    0.0
                };
                (found.xyz(), face.lerp(bright, line))
            }),
        );
        let line = picture
            .data
            .iter()
            .map(|found| found.xyz())
            .fold(Vec3::ZERO, Vec3::max);
        let share = (line - face) / (bright - face);
        // A line of the second method is one pixel wide, and may miss some of a pixel's samples.
        let least = if method == "single-pass" { 0.97 } else { 0.7 };
        assert!(
            share.max_element() - share.min_element() < 0.01 && (least..1.01).contains(&share.x),
            "{method}: {share}"
        );
    }
}
