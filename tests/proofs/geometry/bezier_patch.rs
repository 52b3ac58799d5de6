use crate::{
    measures::assert_share_alike,
    rig::{Errors, Rig},
    studio::Finish,
    subjects::{tile, tile_texture},
    taps::{de_casteljau, first_uniforms, pixel_of, tap, tapped, tapped_at},
};
use vkfx_framework::{glam::Mat2, prelude::*};

#[test]
fn positions_and_normals_equal_de_casteljau() {
    let draw = |expression| {
        let mut rig = Rig::with(
            "bezier-patch",
            [160, 120],
            "tessellation=96 net=false seed=7",
            |config| {
                config.camera.pitch = 85.0;
                let varyings = [(0, "vec2 uv"), (1, "vec3 world"), (2, "vec3 surfaceNormal")];
                tap(
                    config,
                    "geometry/bezier-patch/glaze.frag",
                    &varyings,
                    expression,
                );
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

#[test]
fn the_glaze_is_tiled_three_times_and_lit_by_the_surfaces_normal() {
    let mut rig = Rig::with(
        "bezier-patch",
        [640, 480],
        "tessellation=96 net=false seed=7",
        |config| {
            config.camera.pitch = 80.0;
            config.inputs.texture = tile_texture();
        },
    );
    let picture = rig.draw(2.0);
    let points: Vec<Vec3> = first_uniforms(&rig, 16)
        .iter()
        .map(|point| point.xyz())
        .collect();
    let surface = |uv: Vec2| {
        de_casteljau(
            &[0, 4, 8, 12].map(|row| de_casteljau(&points[row..row + 4], uv.x)),
            uv.y,
        )
    };
    let places = (2..39).flat_map(|v| (2..39).map(move |u| vec2(u as f32, v as f32) / 40.0));
    assert_share_alike(
        95,
        places.map(|mut uv| {
            // One step of Newton's method moves to the centre of the nearest pixel.
            let on_screen = |uv| pixel_of(&rig, surface(uv));
            let pixel = on_screen(uv).floor();
            let [along_u, along_v] =
                Vec2::AXES.map(|axis| (on_screen(uv + 0.002 * axis) - on_screen(uv)) / 0.002);
            uv += Mat2::from_cols(along_u, along_v).inverse() * (pixel + 0.5 - on_screen(uv));
            let [du, dv] =
                Vec2::AXES.map(|axis| surface(uv + 0.002 * axis) - surface(uv - 0.002 * axis));
            let [x, y] = pixel.as_uvec2().to_array();
            let expected = Finish::paint(0.8 * tile(3.0 * uv), 0.2)
                .shown(dv.cross(du).normalize(), rig.ray(x, y).1);
            (picture.at(x, y).xyz(), expected)
        }),
    );
}
