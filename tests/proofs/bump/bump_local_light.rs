use crate::{
    directions::{LeaningMap, sphere_pixels},
    rig::{Errors, Rig, tonemap},
    subjects::{Ball, PAINT, painted_ball},
};
use std::sync::Arc;
use vkfx_framework::prelude::*;

#[test]
fn the_highlight_lies_where_local_phong_puts_it() {
    let map = LeaningMap::new(140, 112);
    for (distance, time) in [(1.4, 1.0f32), (5.0, 6.0)] {
        let mut rig = Rig::with(
            "bump-local-light",
            [300, 300],
            &format!("view=specular shininess=30 distance={distance}"),
            |config| {
                map.give_to(config);
                config.inputs.model = Some(Arc::new(shapes::sphere(1.0, 128).into()));
                config.camera = Camera::orbit(0.0, 8.0, 2.8);
            },
        );
        let picture = rig.draw(time.into());
        let swing = 0.9 * (0.7 * time).sin();
        let lamp = vec3(swing.sin(), 0.3 * (0.5 * time).cos(), swing.cos()).normalize() * distance;
        let pixels = sphere_pixels(&rig, &picture, 1.0, 0.3);
        let errors = Errors::of(pixels.iter().map(|pixel| {
            let reflection = pixel.incident.reflect(pixel.frame() * map.normal);
            (
                pixel.found,
                Vec3::splat(
                    reflection
                        .dot((lamp - pixel.point).normalize())
                        .max(0.0)
                        .powi(30),
                ),
            )
        }));
        assert!(
            errors.worst < 0.04 && pixels.iter().any(|pixel| pixel.found.x > 0.9),
            "at {distance}: {errors:?}"
        );
    }
}

#[test]
fn the_lamp_the_highlight_and_the_rim_add_up() {
    let map = LeaningMap::new(140, 112);
    let mut rig = Rig::with(
        "bump-local-light",
        [200, 200],
        "shininess=20 distance=5",
        |config| {
            map.give_to(config);
            painted_ball(config);
        },
    );
    let picture = rig.draw(2.0);
    let swing = 0.9 * 1.4f32.sin();
    let lamp = vec3(swing.sin(), 0.3 * 1f32.cos(), swing.cos()).normalize() * 5.0;
    Ball::UNIT.assert_shaded(&rig, &picture, |at| {
        let normal = at.frame() * map.normal;
        let to_lamp = (lamp - at.point).normalize();
        let highlight = at.incident.reflect(normal).dot(to_lamp).max(0.0).powi(20);
        let unshadowed = (6.0 * at.normal.dot(to_lamp) + 0.5).clamp(0.0, 1.0);
        let rim = 1.2 * (1.0 - at.incident.dot(normal).abs()).powi(3);
        let direct = PAINT * normal.dot(to_lamp).max(0.0) + 2.5 * highlight;
        tonemap(vec3(0.1, 0.14, 0.3) * (PAINT + rim) + vec3(1.5, 1.25, 0.85) * unshadowed * direct)
    });
}
