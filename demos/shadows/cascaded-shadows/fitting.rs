//! Where the view is cut, and the sun's view of each slice.

use super::Params;
use vkfx_framework::{glam::camera::rh::view::look_at_mat4, prelude::*};

pub const MOST_CASCADES: usize = 4;

/// The splits are spread between these distances from the eye. There are no shadows beyond.
const NEAREST: f32 = 0.5;
const FARTHEST: f32 = 50.0;
/// Every caster is this near to the origin, so one range of depths serves all the cascades.
const WORLD_RADIUS: f32 = 36.0;

block! {
    #[derive(Default)]
    pub struct Cascades {
        pub world_to_light: [Mat4; MOST_CASCADES],
        // How far ahead of the eye each ends.
        ends: Vec4,
        // The width of a texel of each, in the world.
        texels: Vec4,
    }
}

/// How far ahead the middle of the least sphere around a slice of the view lies, and its radius.
/// Unlike a box's, its size stays the same however the camera turns.
fn sphere_around(projection: &Mat4, start: f32, end: f32) -> (f32, f32) {
    // The squared distance of a corner from the axis, one unit ahead.
    let spread = vec2(projection.x_axis.x, projection.y_axis.y)
        .recip()
        .length_squared();
    let ahead = (0.5 * (start + end) * (1.0 + spread)).min(end);
    (ahead, ((end - ahead).powi(2) + spread * end * end).sqrt())
}

pub fn fit(view: &View, to_sun: Vec3, params: &Params) -> Cascades {
    // It only turns, so that the grid of texels is fixed to the world.
    let world_to_sun = look_at_mat4(Vec3::ZERO, -to_sun, Vec3::Y);
    let eye_to_sun = world_to_sun * view.view.inverse();
    let mut cascades = Cascades::default();
    let mut start = 0.0;
    for index in 0..params.cascades as usize {
        let share = (index + 1) as f32 / params.cascades as f32;
        let even = NEAREST + (FARTHEST - NEAREST) * share;
        let logarithmic = NEAREST * (FARTHEST / NEAREST).powf(share);
        let end = even + (logarithmic - even) * params.logarithmic;

        let (ahead, radius) = sphere_around(&view.projection, start, end);
        // A rim of four texels leaves room to snap and to filter.
        let texel = 2.0 * radius / (params.map_size - 8) as f32;
        let half_width = 0.5 * texel * params.map_size as f32;
        let mut middle = eye_to_sun.transform_point3(Vec3::NEG_Z * ahead).xy();
        if params.snapping {
            middle = (middle / texel).round() * texel;
        }
        let scale = vec3(half_width, half_width, -2.0 * WORLD_RADIUS).recip();
        cascades.world_to_light[index] = Mat4::from_scale(scale)
            * Mat4::from_translation(-middle.extend(WORLD_RADIUS))
            * world_to_sun;
        cascades.ends[index] = end;
        cascades.texels[index] = texel;
        // The next one must also cover the band in which this one fades.
        start = end * (1.0 - params.fade);
    }
    cascades
}
