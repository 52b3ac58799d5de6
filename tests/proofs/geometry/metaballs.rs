use crate::{
    rig::{Errors, Rig, tonemap},
    tracer::settled,
};
use std::collections::HashMap;
use vkfx_framework::prelude::*;

const TIME: f32 = 2.0;
const LEVEL: f32 = 0.25;

fn field(point: Vec3) -> f32 {
    let ball = |index: u8| {
        let phase = 2.4 * f32::from(index);
        let height = 1.1 + 0.66 * (TIME * (0.2 + 0.023 * f32::from(index)) + phase).sin();
        let around = Vec2::from_angle(1.7 * phase + 0.15 * TIME) * (0.3 - 0.1 * height);
        (
            vec3(around.x, height, around.y),
            0.25 + 0.06 * (3.0 * phase).sin(),
        )
    };
    static BALLS: std::sync::OnceLock<Vec<(Vec3, f32)>> = std::sync::OnceLock::new();
    let balls = BALLS.get_or_init(|| (1..9).map(ball).chain([(Vec3::Y * 0.4, 0.6)]).collect());
    balls
        .iter()
        .map(|(middle, reach)| {
            (1.0 - point.distance_squared(*middle) / (reach * reach))
                .max(0.0)
                .powi(3)
        })
        .sum::<f32>()
        - LEVEL
}

fn gradient(point: Vec3) -> Vec3 {
    Vec3::AXES
        .map(|axis| (field(point + axis * 1e-3) - field(point - axis * 1e-3)) / 2e-3)
        .into()
}

fn triangles(settings: &str) -> Vec<[Vec3; 3]> {
    let mut rig = Rig::new("metaballs", [8, 8], settings);
    rig.draw(TIME.into());
    let count = rig.read_buffer::<u32>("wax draw").unwrap()[0] as usize;
    let vertices = rig.read_buffer::<[f32; 24]>("wax vertices").unwrap();
    assert!(
        count > 300 && count / 3 < vertices.len() / 2,
        "{count} vertices"
    );
    vertices[..count / 3]
        .iter()
        .map(|floats| [0, 8, 16].map(|first| Vec3::from_slice(&floats[first..])))
        .collect()
}

#[test]
fn the_mesh_is_closed_and_lies_on_the_level_set() {
    // Coarse grids have ambiguous faces, and an odd one leaves workgroups part full.
    for settings in ["cells=11 level=0.15 balls=12", "cells=32"] {
        let mut balance = HashMap::new();
        for [a, b, c] in triangles(settings) {
            for ends in [[a, b], [b, c], [c, a]] {
                let [from, to] = ends.map(|end| end.to_array().map(f32::to_bits));
                *balance.entry((from, to)).or_insert(0) += 1;
                *balance.entry((to, from)).or_insert(0) -= 1;
            }
        }
        assert!(
            balance.values().all(|&unmatched| unmatched == 0),
            "{settings}"
        );
    }
    let misses = triangles("")
        .into_iter()
        .flatten()
        .map(|point| field(point).abs() / gradient(point).length());
    let worst = misses.fold(0.0, f32::max) * 32.0;
    assert!(worst < 0.25, "{worst} of a cell");
}

#[test]
fn one_ball_has_the_volume_of_its_sphere() {
    let volume: f32 = triangles("balls=1")
        .iter()
        .map(|[a, b, c]| a.dot(b.cross(*c)) / 6.0)
        .sum();
    let radius = 0.6 * (1.0 - LEVEL.cbrt()).sqrt();
    let ratio = volume / (4.0 / 3.0 * PI * radius.powi(3));
    assert!((ratio - 1.0).abs() < 0.005, "{ratio}");
}

#[test]
fn both_methods_show_the_level_set_with_its_normals() {
    let mut rig = Rig::with("metaballs", [96, 128], "glass=false", |config| {
        config.camera = Camera::orbit(20.0, 12.0, 1.9)
            .target(0.0, 1.2, 0.0)
            .fov(24.0)
    });
    let picture = rig.draw(TIME.into());
    let first_hit = |(x, y, _)| {
        let (eye, direction) = rig.ray(x, y);
        let point = (700..1200)
            .map(|step| eye + direction * 0.002 * step as f32)
            .find(|&point| field(point) > 0.0)?;
        let normal = -gradient(point).normalize();
        let facing = -normal.dot(direction);
        let bulb = (0.55 - 0.45 * normal.y) * (1.5 - 0.4 * point.y);
        let color = vec3(1.0, 0.2, 0.02) * (0.12 + 0.5 * facing * facing + bulb)
            + vec3(0.5, 0.42, 0.06) * bulb.powi(3);
        (point.y > 0.5 && facing > 0.3).then(|| (point, tonemap(color)))
    };
    let hits: Vec<_> = picture.iter().map(first_hit).collect();
    let on_wax = settled(
        &hits.iter().map(|hit| hit.map(|_| ())).collect::<Vec<_>>(),
        96,
    );
    for method in ["marching-cubes", "ray-marching"] {
        rig.set(&format!("method={method}")).unwrap();
        let picture = rig.draw(TIME.into());
        let depths = rig.image("depth");
        let colors = Errors::of(
            on_wax
                .iter()
                .filter_map(|&(index, ())| Some((picture.data[index].xyz(), hits[index]?.1))),
        );
        let place = |index: usize| {
            rig.unproject(index as u32 % 96, index as u32 / 96, depths.data[index].x)
        };
        let places = Errors::of(
            on_wax
                .iter()
                .filter_map(|&(index, ())| Some((place(index), hits[index]?.0))),
        );
        println!("{method}: {colors:?} {places:?}");
        assert!(
            colors.count > 800 && colors.mean < 0.008 && places.mean < 0.005,
            "{method}: {colors:?} {places:?}"
        );
    }
}
