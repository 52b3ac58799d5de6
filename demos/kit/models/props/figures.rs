//! Sculpted props. Each faces +Z.

use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::{content::color::hex, prelude::*};

/// A seated cat in white stone, with a gold collar, on a plinth.
pub fn cat() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(|| {
        let stone = hex(0xeee9e0);
        let gold = hex(0xf0b23c);
        let mut clay = Clay::new();
        clay.color(stone).blend(0.12).add(Shape::curve(&[
            [0.0, 0.3, -0.2, 0.29],
            [0.0, 0.62, -0.1, 0.25],
            [0.0, 0.95, 0.08, 0.2],
            [0.0, 1.33, 0.13, 0.125],
        ]));
        clay.add(Shape::ellipsoid(
            vec3(0.0, 0.9, 0.15),
            vec3(0.19, 0.25, 0.18),
        ));
        clay.blend(0.06).add(Shape::ellipsoid(
            vec3(0.0, 1.45, 0.18),
            vec3(0.205, 0.175, 0.19),
        ));
        clay.add(Shape::limb(
            vec3(0.0, 1.47, 0.3),
            0.05,
            vec3(0.0, 1.41, 0.385),
            0.035,
        ));
        clay.mirror(true).add(Shape::ellipsoid(
            vec3(0.2, 0.27, -0.1),
            vec3(0.16, 0.27, 0.31),
        ));
        clay.add(Shape::curve(&[
            [0.12, 0.88, 0.17, 0.1],
            [0.105, 0.5, 0.25, 0.068],
            [0.09, 0.08, 0.28, 0.055],
        ]));
        clay.blend(0.03).add(Shape::ellipsoid(
            vec3(0.095, 0.05, 0.33),
            vec3(0.075, 0.06, 0.11),
        ));
        clay.add(Shape::limb(
            vec3(0.25, 0.05, -0.05),
            0.06,
            vec3(0.25, 0.05, 0.2),
            0.06,
        ));
        clay.add(Shape::ellipsoid(
            vec3(0.04, 1.375, 0.35),
            vec3(0.06, 0.048, 0.06),
        ));
        clay.add(
            Shape::limb(vec3(0.115, 1.55, 0.14), 0.1, vec3(0.185, 1.81, 0.15), 0.02)
                .squashed(vec3(1.0, 1.0, 0.7)),
        );
        clay.carve(Shape::limb(
            vec3(0.13, 1.63, 0.215),
            0.05,
            vec3(0.175, 1.76, 0.19),
            0.018,
        ));
        clay.carve(Shape::ball(vec3(0.105, 1.485, 0.375), 0.05));
        let eye = |radii| {
            Shape::ellipsoid(vec3(0.09, 1.482, 0.315), radii)
                .turned(Quat::from_rotation_y(0.4) * Quat::from_rotation_z(0.3))
        };
        clay.blend(0.005)
            .color(hex(0x39b88a))
            .add(eye(vec3(0.058, 0.036, 0.036)));
        clay.color(hex(0x101418)).paint(Shape::ellipsoid(
            vec3(0.098, 1.482, 0.345),
            vec3(0.016, 0.036, 0.04),
        ));
        clay.mirror(false)
            .color(hex(0x9a6a66))
            .paint(Shape::ball(vec3(0.0, 1.42, 0.42), 0.034));
        clay.color(stone).blend(0.02).add(Shape::curve(&[
            [0.0, 0.12, -0.42, 0.06],
            [0.28, 0.06, -0.42, 0.052],
            [0.41, 0.05, -0.08, 0.048],
            [0.37, 0.05, 0.28, 0.044],
            [0.22, 0.05, 0.46, 0.036],
        ]));
        clay.color(gold).blend(0.005).add(
            Shape::ring(vec3(0.0, 1.19, 0.125), 0.16, 0.032).turned(Quat::from_rotation_x(0.35)),
        );
        clay.add(Shape::ball(vec3(0.0, 1.075, 0.325), 0.05));
        clay.color(hex(0x565c6c))
            .add(Shape::disc(vec3(0.0, -0.055, 0.0), 0.58, 0.06, 0.03));
        clay.crisp_mesh(0.022).fitted()
    });
    MESH.cloned()
}

/// A chess knight in ivory.
pub fn knight() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(|| {
        let slim = vec3(0.68, 1.0, 1.0);
        let mut clay = Clay::new();
        clay.color(hex(0xf2e8d4))
            .add(Shape::disc(vec3(0.0, 0.07, 0.0), 0.52, 0.07, 0.04));
        clay.add(Shape::ring(vec3(0.0, 0.19, 0.0), 0.41, 0.07));
        clay.blend(0.1)
            .add(Shape::disc(vec3(0.0, 0.26, 0.0), 0.33, 0.14, 0.02));
        clay.blend(0.015)
            .add(Shape::disc(vec3(0.0, 0.42, 0.0), 0.4, 0.04, 0.035));
        let neck = [
            [0.0, 0.58, 0.02, 0.35],
            [0.0, 0.85, -0.03, 0.31],
            [0.0, 1.15, -0.13, 0.26],
            [0.0, 1.42, -0.02, 0.21],
        ];
        clay.blend(0.04).add(Shape::curve(&neck).squashed(slim));
        clay.blend(0.06).add(
            Shape::limb(vec3(0.0, 1.44, 0.08), 0.19, vec3(0.0, 1.19, 0.49), 0.11)
                .squashed(vec3(0.85, 1.0, 1.0)),
        );
        clay.blend(0.03).add(Shape::limb(
            vec3(0.0, 1.27, 0.15),
            0.1,
            vec3(0.0, 1.06, 0.4),
            0.05,
        ));
        let crest = [
            vec3(0.0, 0.55, -0.33),
            vec3(0.0, 0.85, -0.37),
            vec3(0.0, 1.2, -0.41),
            vec3(0.0, 1.52, -0.27),
            vec3(0.0, 1.66, 0.02),
        ];
        for lock in 0..14 {
            let t = lock as f32 / 13.0;
            let tuft = Shape::ellipsoid(shapes::spline(&crest, t), vec3(0.075, 0.058, 0.13));
            clay.blend(0.015)
                .add(tuft.turned(Quat::from_rotation_x(1.7 * t * t - 0.1)));
        }
        clay.mirror(true).blend(0.025).add(Shape::ellipsoid(
            vec3(0.1, 1.33, 0.1),
            vec3(0.085, 0.14, 0.15),
        ));
        clay.add(Shape::limb(
            vec3(0.1, 1.58, 0.02),
            0.062,
            vec3(0.135, 1.81, 0.07),
            0.02,
        ));
        clay.add(Shape::limb(
            vec3(0.11, 1.53, 0.17),
            0.03,
            vec3(0.095, 1.48, 0.28),
            0.025,
        ));
        clay.add(Shape::ball(vec3(0.06, 1.235, 0.53), 0.052))
            .carve(Shape::ball(vec3(0.08, 1.24, 0.575), 0.032));
        clay.carve(Shape::ball(vec3(0.16, 1.45, 0.235), 0.04));
        clay.blend(0.005)
            .color(hex(0x3a3026))
            .add(Shape::ball(vec3(0.115, 1.45, 0.225), 0.038));
        clay.crisp_mesh(0.025).fitted()
    });
    MESH.cloned()
}

/// A red toy aeroplane.
pub fn toy_plane() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(|| {
        let [red, cream, dark] = [0xd8342a, 0xf6ecd6, 0x22262e].map(hex);
        let mut clay = Clay::new();
        clay.color(red).blend(0.06).add(Shape::curve(&[
            [0.0, 0.0, 0.55, 0.2],
            [0.0, 0.0, 0.2, 0.23],
            [0.0, 0.03, -0.3, 0.15],
            [0.0, 0.09, -0.8, 0.06],
        ]));
        clay.add(
            Shape::ellipsoid(vec3(0.0, 0.27, -0.76), vec3(0.04, 0.24, 0.15))
                .turned(Quat::from_rotation_x(-0.3)),
        );
        clay.color(cream).mirror(true).add(
            Shape::ellipsoid(vec3(0.42, -0.04, 0.22), vec3(0.62, 0.055, 0.25))
                .turned(Quat::from_rotation_z(0.1)),
        );
        clay.add(Shape::ellipsoid(
            vec3(0.18, 0.1, -0.75),
            vec3(0.24, 0.04, 0.13),
        ));
        clay.color(red).paint(Shape::block(
            vec3(0.76, 0.0, 0.2),
            vec3(0.07, 0.2, 0.4),
            0.0,
        ));
        clay.blend(0.02).add(Shape::limb(
            vec3(0.16, -0.12, 0.38),
            0.04,
            vec3(0.24, -0.32, 0.42),
            0.03,
        ));
        clay.color(dark).add(Shape::ellipsoid(
            vec3(0.27, -0.34, 0.42),
            vec3(0.05, 0.1, 0.1),
        ));
        clay.mirror(false).add(
            Shape::ellipsoid(vec3(0.0, 0.0, 0.8), vec3(0.4, 0.06, 0.032))
                .turned(Quat::from_rotation_z(0.7)),
        );
        clay.color(hex(0xf0b23c)).add(Shape::ellipsoid(
            vec3(0.0, 0.0, 0.78),
            vec3(0.085, 0.085, 0.14),
        ));
        clay.color(hex(0x4aa8e0)).add(Shape::ellipsoid(
            vec3(0.0, 0.19, 0.12),
            vec3(0.12, 0.14, 0.25),
        ));
        clay.crisp_mesh(0.024).fitted()
    });
    MESH.cloned()
}
