//! Where the pieces stand, and how far each has fallen.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// Thickness, height and width, as in `scene.glsl`. A piece falls towards its +X.
pub const PIECE: Vec3 = vec3(0.16, 1.0, 0.5);
const SPACING: f32 = 0.6;
const ARMS: usize = 6;
/// From one arm of the spiral to the next. `place.glsl` knows it too.
const ARM_GAP: f32 = 1.45;
/// From one falling front to the next on the same arm, in pieces.
const WAVELENGTH: f32 = 44.0;
const PIECES_PER_SECOND: f32 = 6.0;

pub struct Run {
    /// Each piece's x, z, heading and tilt. Piece `n` is on arm `n % ARMS`.
    places: Vec<Vec4>,
}

impl Run {
    /// Interleaved Archimedean spirals, from the middle outwards.
    pub fn new(count: u32) -> Self {
        let growth = ARM_GAP * ARMS as f32 / TAU;
        let mut places = Vec::new();
        let mut angle = 0.9_f32;
        while places.len() < count as usize {
            for arm in 0..ARMS {
                let turn = angle + arm as f32 * TAU / ARMS as f32;
                let at = Vec2::from_angle(turn) * growth * angle;
                places.push(vec4(at.x, at.y, turn + angle.atan(), 0.0));
            }
            angle += SPACING / (growth * angle.hypot(1.0));
        }
        places.truncate(count as usize);
        Self { places }
    }

    /// Fronts set out from the middle, one after another; well behind each, the pieces stand up
    /// again.
    pub fn places(&mut self, time: f32) -> &[Vec4] {
        let front = time * PIECES_PER_SECOND;
        // The leading piece gathers speed until it meets the next, and each behind it leans on the
        // one ahead.
        let mut tilts =
            [leaning_on(0.0) * front.fract() * (0.6 + 0.4 * front.fract()); WAVELENGTH as usize];
        for behind in 1..tilts.len() {
            tilts[behind] = leaning_on(tilts[behind - 1]);
        }
        for (index, place) in self.places.iter_mut().enumerate() {
            let along = index / ARMS + 7 * (index % ARMS);
            let behind = (front.floor() - along as f32).rem_euclid(WAVELENGTH);
            place.w = tilts[behind as usize] * smoothstep(26.0, 15.0, behind + front.fract());
        }
        &self.places
    }
}

/// The tilt at which a piece's top edge rests on the back of the next, whose tilt is `ahead`.
fn leaning_on(ahead: f32) -> f32 {
    ahead + ((SPACING * ahead.cos() - PIECE.x) / PIECE.y).asin()
}
