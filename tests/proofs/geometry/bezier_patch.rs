use crate::{
    rig::{Errors, Rig},
    taps::{de_casteljau, first_uniforms, tap, tapped, tapped_at},
};
use vkfx_framework::prelude::*;

#[test]
fn positions_and_normals_equal_de_casteljau() {
    let draw = |expression| {
        let mut rig = Rig::with(
            "bezier-patch",
            [160, 120],
            "tessellation=96 net=false seed=7",
            |config| {
                config.camera.pitch = 85.0;
                tap(config, "geometry/bezier-patch/glaze.frag", expression);
            },
        );
        (rig.draw(2.0), first_uniforms(&rig, 16))
    };
    let (coordinates, points) = draw("vec3(uv, 0.0)");
    let points: Vec<Vec3> = points.iter().map(|point| point.xyz()).collect();
    let surface = |uv: Vec2| {
        de_casteljau(
            &[0, 4, 8, 12].map(|row| de_casteljau(&points[row..row + 4], uv.x)),
            uv.y,
        )
    };
    let slope = |uv: Vec2, axis: Vec2| surface(uv + axis * 0.002) - surface(uv - axis * 0.002);
    let errors = |expression, expected: &dyn Fn(Vec2) -> Vec3| {
        let found = draw(expression).0;
        let pair = |(pixel, uv): (Vec2, Vec3)| {
            (
                tapped_at(&found, pixel.x as u32, pixel.y as u32).unwrap(),
                expected(uv.xy()),
            )
        };
        Errors::of(tapped(&coordinates).into_iter().map(pair))
    };
    let positions = errors("world", &surface);
    let normals = errors("surfaceNormal", &|uv| {
        slope(uv, Vec2::Y).cross(slope(uv, Vec2::X)).normalize()
    });
    assert!(
        positions.count > 5000 && positions.worst < 0.006 && normals.worst < 0.01,
        "{positions:?} {normals:?}"
    );
}
