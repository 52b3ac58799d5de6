//! Rows of spheres, from polished on the left to rough on the right.

use super::model_of;
use crate::kit::modelling::workshop::Part;
use vkfx_framework::{content::Material, prelude::*};

/// A row's linear colour, and how much of a metal it is.
struct Row {
    color: Vec3,
    metallic: f32,
}

const GOLD: Vec3 = vec3(1.0, 0.77, 0.34);

/// Two metals and two paints.
pub fn samples() -> Model {
    let rows = [
        Row {
            color: vec3(0.97, 0.96, 0.92),
            metallic: 1.0,
        },
        Row {
            color: GOLD,
            metallic: 1.0,
        },
        Row {
            color: vec3(0.6, 0.02, 0.02),
            metallic: 0.0,
        },
        Row {
            color: vec3(0.015, 0.12, 0.5),
            metallic: 0.0,
        },
    ];
    grid(&rows, 4, 0.45)
}

/// One colour, from a metal at the top to a paint at the bottom.
pub fn metal_by_roughness() -> Model {
    grid(
        &[1.0, 0.75, 0.5, 0.25, 0.0].map(|metallic| Row {
            color: GOLD * 0.9,
            metallic,
        }),
        9,
        0.43,
    )
}

fn grid(rows: &[Row], columns: u32, spacing: f32) -> Model {
    let sphere = shapes::sphere(0.45 * spacing, 40);
    let middle = vec2(columns as f32 - 1.0, rows.len() as f32 - 1.0) / 2.0;
    let mut parts = Vec::new();
    for (line, row) in rows.iter().enumerate() {
        for column in 0..columns {
            let place = (vec2(column as f32, line as f32) - middle) * spacing;
            let material = Material {
                name: "sphere".into(),
                color: row.color.extend(1.0),
                metallic: row.metallic,
                roughness: column as f32 / (columns - 1) as f32,
                ..Material::default()
            };
            parts.push((sphere.clone().at(place.x, -place.y, 0.0), material));
        }
    }
    model_of(parts)
}
