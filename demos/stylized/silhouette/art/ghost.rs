//! A bed-sheet ghost with its arms up.

use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::{content::color::hex, prelude::*};

pub fn mesh() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(|| {
        let mut clay = Clay::new();
        clay.color(hex(0xe4ecf4)).blend(0.15);
        clay.add(Shape::limb(
            vec3(0.0, 1.25, 0.03),
            0.45,
            vec3(0.0, 0.6, -0.03),
            0.47,
        ));
        for fold in 0..9 {
            let around = Vec2::from_angle(fold as f32 * TAU / 9.0 + 0.2);
            let point = |out: f32, y: f32, drift: f32, radius: f32| {
                [around.x * out + drift, y, around.y * out - drift, radius]
            };
            let hem = 0.1 + 0.05 * (fold as f32 * 2.4).sin();
            let line = [
                point(0.28, 0.85, 0.0, 0.16),
                point(0.39, 0.42, 0.02, 0.16),
                point(0.54, hem, 0.1, 0.115),
            ];
            clay.blend(0.07).add(Shape::curve(&line));
        }
        clay.mirror(true).blend(0.22);
        clay.add(Shape::curve(&[
            [0.35, 0.82, 0.0, 0.18],
            [0.7, 0.92, 0.03, 0.14],
            [0.9, 1.16, 0.08, 0.1],
        ]));
        let eye = |grown: f32| {
            Shape::ellipsoid(vec3(0.17, 1.3, 0.46), vec3(0.085, 0.125, 0.09) + grown)
                .turned(Quat::from_rotation_z(0.15))
        };
        let mouth =
            |grown: f32| Shape::ellipsoid(vec3(0.0, 1.0, 0.5), vec3(0.1, 0.125, 0.13) + grown);
        clay.blend(0.03).carve(eye(0.0)).carve(mouth(0.0));
        clay.color(hex(0x0c0818))
            .paint(eye(0.012))
            .paint(mouth(0.012));
        clay.color(hex(0xf8a8c0))
            .blend(0.07)
            .blush(Shape::ball(vec3(0.3, 1.1, 0.38), 0.07));
        clay.crisp_mesh(0.034).fitted()
    });
    MESH.cloned()
}
