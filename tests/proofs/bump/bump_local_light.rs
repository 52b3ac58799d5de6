use crate::{
    directions::{LeaningMap, sphere_pixels},
    rig::{Errors, Rig},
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
