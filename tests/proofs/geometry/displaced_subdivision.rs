//! A cube, whose faces share no vertices, under a height map of smooth waves.

use crate::{
    probe::as_model,
    rig::{Errors, Rig, tonemap},
    tracer::{Tracer, settled},
};
use vkfx_framework::prelude::*;

const HEIGHT: f32 = 0.12;
const TILES: f32 = 0.7;
const PAINT: Vec3 = vec3(0.2, 0.4, 0.3);

fn wave(uv: Vec2) -> f32 {
    0.5 + 0.25 * (TAU * uv.x).sin() + 0.2 * (TAU * uv.y + 1.0).cos()
}

fn cube() -> Mesh {
    shapes::cuboid(Vec3::ONE, 1)
        .colored(PAINT.extend(1.0))
        .fitted()
}

fn rig(settings: &str) -> Rig {
    Rig::with(
        "displaced-subdivision",
        [96, 96],
        &format!("setting=false height={HEIGHT} tiles={TILES} most_level=24 {settings}"),
        |config| {
            config.inputs.model = as_model(&cube());
            config.inputs.texture = Some(
                Texture::from_fn(vk::Format::R32G32B32A32_SFLOAT, 256, 256, |uv| {
                    Vec4::splat(wave(uv))
                })
                .into(),
            );
            config.camera = Camera::orbit(25.0, 20.0, 2.9);
        },
    )
}

/// Vlachos's ten control points. A corner of the fitted cube is its own normal.
fn pn_triangle(corners: [Vec3; 3], weights: Vec3) -> Vec3 {
    let control = |i: usize, j: usize| {
        (2.0 * corners[i] + corners[j] - (corners[j] - corners[i]).dot(corners[i]) * corners[i])
            / 3.0
    };
    let pairs = [(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)];
    let edges: Vec3 = pairs.iter().map(|&(i, j)| control(i, j)).sum::<Vec3>() / 6.0;
    let middle = edges + (edges - corners.iter().sum::<Vec3>() / 3.0) / 2.0;
    let along: Vec3 = pairs
        .iter()
        .map(|&(i, j)| 3.0 * weights[i] * weights[i] * weights[j] * control(i, j))
        .sum();
    (0..3)
        .map(|i| corners[i] * weights[i].powi(3))
        .sum::<Vec3>()
        + along
        + 6.0 * weights.element_product() * middle
}

fn phong(corners: [Vec3; 3], weights: Vec3) -> Vec3 {
    let point = flat(corners, weights);
    point.lerp(
        flat(
            corners.map(|corner| point - (point - corner).dot(corner) * corner),
            weights,
        ),
        0.75,
    )
}

fn flat([a, b, c]: [Vec3; 3], weights: Vec3) -> Vec3 {
    Mat3::from_cols(a, b, c) * weights
}

fn height(point: Vec3, normal: Vec3) -> f32 {
    let (at, weights) = (point * TILES, normal.abs().powf(4.0));
    vec3(wave(at.yz()), wave(at.zx()), wave(at.xy())).dot(weights) / weights.element_sum()
}

/// The displaced surface as a fine mesh, whose vertex colours are the final picture's.
fn surface(patch: fn([Vec3; 3], Vec3) -> Vec3, eye: Vec3) -> Tracer {
    let fine = |corners: [&Vertex; 3]| {
        let corners = corners.map(|corner| corner.position);
        let mut mesh = shapes::plane(Vec2::ONE, 28);
        for vertex in &mut mesh.vertices {
            let weights = vec3(
                1.0 - vertex.uv.y,
                vertex.uv.y * vertex.uv.x,
                vertex.uv.y * (1.0 - vertex.uv.x),
            );
            let (point, normal) = (patch(corners, weights), flat(corners, weights).normalize());
            vertex.position = point + normal * HEIGHT * height(point, normal);
            let gradient = Vec3::from(Vec3::AXES.map(|axis| {
                (height(point + axis * 0.005, normal) - height(point - axis * 0.005, normal)) / 0.01
            }));
            let bumped = (normal - HEIGHT * gradient.reject_from(normal)).normalize();
            let albedo = (PAINT * 0.7).lerp(vec3(0.6, 0.3, 0.06), height(point, normal));
            let to_sun = vec3(-0.36, 0.6, 0.714);
            let highlight = 0.5
                * bumped
                    .dot((to_sun + (eye - vertex.position).normalize()).normalize())
                    .max(0.0)
                    .powi(68);
            let sky =
                albedo * vec3(0.06, 0.09, 0.05).lerp(vec3(0.3, 0.38, 0.55), 0.5 + 0.5 * bumped.y);
            vertex.color = tonemap(
                sky + vec3(2.2, 1.75, 1.2) * (albedo + highlight) * bumped.dot(to_sun).max(0.0),
            )
            .extend(1.0);
        }
        mesh
    };
    Tracer::new(&cube().triangles().map(fine).collect())
}

#[test]
fn both_methods_draw_the_published_surfaces_plus_the_height() {
    let mut rig = rig("edge=20");
    for (name, patch) in [
        ("pn-triangles", pn_triangle as fn([Vec3; 3], Vec3) -> Vec3),
        ("phong", phong),
        ("flat", flat),
    ] {
        rig.set(&format!("surface={name}")).unwrap();
        let picture = rig.draw(0.0);
        let hits = surface(patch, rig.view().eye).look(&rig, &picture);
        let inner = settled(
            &hits.iter().map(|hit| hit.map(|_| ())).collect::<Vec<_>>(),
            96,
        );
        for method in ["tessellation", "compute"] {
            rig.set(&format!("method={method}")).unwrap();
            let (picture, depths) = (rig.draw(0.0), rig.image("depth"));
            let off_surface = |index: usize| {
                let hit = hits[index]?;
                Some((
                    Vec3::X
                        * (rig.unproject(
                            index as u32 % 96,
                            index as u32 / 96,
                            depths.data[index].x,
                        ) - hit.point)
                            .dot(hit.normal),
                    Vec3::ZERO,
                ))
            };
            let places = Errors::of(inner.iter().filter_map(|&(index, ())| off_surface(index)));
            let colors =
                Errors::of(inner.iter().filter_map(|&(index, ())| {
                    Some((picture.data[index].xyz(), hits[index]?.color))
                }));
            assert!(
                places.count > 1000 && places.mean < 0.005 && colors.mean < 0.004,
                "{name}, {method}: {places:?} {colors:?}"
            );
        }
    }
}

#[test]
fn no_background_shows_from_within_at_any_level() {
    for method in ["tessellation", "compute"] {
        let mut rig = rig(&format!("method={method}"));
        for (edge, yaw) in [(100, 0.0), (70, 130.0), (45, 250.0)] {
            rig.set(&format!("edge={edge}")).unwrap();
            // Off centre, so that neighbouring triangles have different levels.
            rig.set_camera(Camera::orbit(yaw, 25.0, 0.5).fov(100.0));
            rig.draw(0.0);
            assert!(
                rig.image("depth").data.iter().all(|depth| depth.x < 1.0),
                "{method}, {edge}"
            );
        }
    }
}

#[test]
fn every_edge_of_the_computed_mesh_has_two_sides_and_is_about_as_long_as_asked() {
    let mut rig = rig("edge=100 surface=flat height=0.02");
    rig.draw(0.0);
    let count = rig.read_buffer::<u32>("counters").unwrap()[0] as usize;
    let vertices = rig.read_buffer::<[f32; 12]>("divided vertices").unwrap();
    let mut balance = std::collections::HashMap::new();
    let mut longest: f32 = 0.0;
    for triangle in rig.read_buffer::<u32>("divided indices").unwrap()[..count].chunks(3) {
        for side in 0..3 {
            let ends = [side, (side + 1) % 3]
                .map(|corner| Vec3::from_slice(&vertices[triangle[corner] as usize]));
            let [from, to] = ends.map(|end| end.to_array().map(f32::to_bits));
            *balance.entry((from, to)).or_insert(0) += 1;
            *balance.entry((to, from)).or_insert(0) -= 1;
            let angle =
                ends[0].distance(ends[1]) / ends[0].midpoint(ends[1]).distance(rig.view().eye);
            longest = longest.max(angle * 500.0 * rig.view().projection.y_axis.y.abs());
        }
    }
    assert!(balance.values().all(|&unmatched| unmatched == 0));
    // An edge that leads to a snapped point can be up to about half a piece longer.
    assert!((90.0..160.0).contains(&longest), "{longest}");
}
