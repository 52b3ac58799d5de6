//! The thin lens, as a table. All lengths are in metres.

use vkfx_framework::prelude::*;

const FILM_HEIGHT: f32 = 0.024;

/// The circle of confusion that a blurriness of 1 stands for, in heights of the film.
pub const WIDEST_CIRCLE: f32 = 0.08;

/// As in `lens.glsl`. The table's coordinates are `NEAREST` / distance, in which the circle is
/// nearly linear.
const NEAREST: f32 = 0.11;
const SIDE: u32 = 256;

/// Vertical, in degrees.
pub fn field_of_view(focal_length: f32) -> f32 {
    2.0 * (0.5 * FILM_HEIGHT / focal_length).atan().to_degrees()
}

/// Blurriness, for the distance to a point (across) and the distance in focus (down).
pub fn table(focal_length: f32, f_stop: f32) -> Texture {
    let blurriness = |uv: Vec2| {
        let [point, focus] = ((uv * SIDE as f32 - 0.5) / (SIDE - 1) as f32 / NEAREST).to_array();
        let circle =
            focal_length.powi(2) / f_stop * (point - focus).abs() / (1.0 - focal_length * focus);
        Vec4::splat((circle / FILM_HEIGHT / WIDEST_CIRCLE).min(1.0))
    };
    Texture::from_fn(vk::Format::R16_SFLOAT, SIDE, SIDE, blurriness)
}
