//! A stag beetle, whose shell suits the colours of a thin film.

use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::prelude::*;

/// A stag beetle with a pale shell and dark legs.
pub fn beetle() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(|| {
        let mut clay = Clay::new();
        clay.mirror(true).add(
            Shape::ellipsoid(vec3(0.13, 0.3, -0.32), vec3(0.29, 0.25, 0.56))
                .turned(Quat::from_rotation_y(0.06)),
        );
        clay.add(Shape::ellipsoid(
            vec3(0.05, 0.31, 0.3),
            vec3(0.3, 0.19, 0.2),
        ));
        clay.add(Shape::ellipsoid(
            vec3(0.03, 0.29, 0.56),
            vec3(0.19, 0.115, 0.13),
        ));
        clay.add(Shape::curve(&[
            [0.11, 0.29, 0.64, 0.055],
            [0.23, 0.33, 0.82, 0.045],
            [0.19, 0.36, 1.02, 0.034],
            [0.05, 0.37, 1.13, 0.016],
        ]));
        clay.add(Shape::limb(
            vec3(0.22, 0.34, 0.87),
            0.03,
            vec3(0.1, 0.35, 0.92),
            0.014,
        ));
        clay.color(Vec3::splat(0.3))
            .blend(0.012)
            .add(Shape::ball(vec3(0.2, 0.32, 0.6), 0.045));
        clay.add(Shape::curve(&[
            [0.18, 0.27, 0.63, 0.018],
            [0.38, 0.33, 0.72, 0.017],
            [0.45, 0.33, 0.9, 0.027],
        ]));
        for (root, sweep) in [(0.32, 0.3), (0.0, -0.1), (-0.3, -0.42)] {
            let joints = [
                vec3(0.2, 0.2, root),
                vec3(0.55, 0.29, root + 0.3 * sweep),
                vec3(0.7, 0.07, root + sweep),
                vec3(0.83, 0.02, root + 1.45 * sweep),
            ];
            for (ends, (from, to)) in
                joints
                    .windows(2)
                    .zip([(0.06, 0.04), (0.028, 0.036), (0.022, 0.018)])
            {
                clay.add(Shape::limb(ends[0], from, ends[1], to));
            }
        }
        clay.mesh(0.019).fitted()
    });
    MESH.cloned()
}
