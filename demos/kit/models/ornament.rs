//! Decorative textures.

use crate::kit::modelling::noise::{fractal, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// Paints shapes over one another at one point, by their signed distances.
struct Brush {
    color: Vec3,
    texel: f32,
}

impl Brush {
    fn fill(&mut self, distance: f32, color: Vec3) {
        self.color = self
            .color
            .lerp(color, smoothstep(self.texel, -self.texel, distance));
    }

    fn inlay(&mut self, distance: f32, color: Vec3, edge_width: f32, edge: Vec3) {
        self.fill(distance - edge_width, edge);
        // Glaze pools, and so darkens, against an edge.
        self.fill(
            distance,
            color * (0.7 + 0.3 * smoothstep(0.0, -0.05, distance)),
        );
    }
}

/// The point in one mirrored wedge of `count` around the origin, whose axis is +x.
fn fold(point: Vec2, count: f32, turn: f32) -> Vec2 {
    let wedge = TAU / count;
    let angle = (point.to_angle() + (turn + 0.5) * wedge).rem_euclid(wedge) - 0.5 * wedge;
    Vec2::from_angle(angle.abs()) * point.length()
}

/// A pointed leaf along +x.
fn petal(point: Vec2, from: f32, to: f32, half_width: f32) -> f32 {
    let half_length = (to - from) / 2.0;
    let radius = (half_length * half_length + half_width * half_width) / (2.0 * half_width);
    point.distance(vec2(from + half_length, half_width - radius)) - radius
}

/// A glazed tile with a rosette in an eight-pointed star. It repeats.
pub fn rosette_tile(side: u32) -> Texture {
    let [ivory, cobalt, navy, teal, gold, coral] =
        [0xf4ecd8, 0x1d56b8, 0x10244f, 0x1aa6a0, 0xf0b23c, 0xd9532c].map(hex);
    let texel = |uv: Vec2| {
        let point = uv * 2.0 - 1.0;
        let mut brush = Brush {
            color: ivory,
            texel: 2.0 / side as f32,
        };
        let corner = 1.0 - point.abs();
        brush.inlay(corner.length() - 0.44, cobalt, 0.012, navy);
        brush.inlay(
            petal(fold(corner, 12.0, 0.5), 0.1, 0.41, 0.05),
            ivory,
            0.008,
            navy,
        );
        brush.inlay(corner.length() - 0.12, coral, 0.02, gold);
        brush.inlay(
            petal(fold(point, 8.0, 0.5), 0.74, 1.03, 0.055),
            teal,
            0.008,
            navy,
        );

        let star = point
            .abs()
            .max_element()
            .min(point.abs().element_sum() * 0.5f32.sqrt())
            - 0.655;
        brush.inlay(star - 0.02, gold, 0.01, navy);
        brush.inlay(star + 0.02, navy, 0.0, navy);
        brush.inlay(
            petal(fold(point, 8.0, 0.0), 0.3, 0.84, 0.125),
            cobalt,
            0.012,
            ivory,
        );
        brush.inlay(
            petal(fold(point, 8.0, 0.0), 0.52, 0.76, 0.036),
            gold,
            0.0,
            navy,
        );
        brush.inlay(
            petal(fold(point, 8.0, 0.5), 0.14, 0.63, 0.105),
            teal,
            0.012,
            ivory,
        );
        brush.inlay(
            petal(fold(point, 16.0, 0.5), 0.08, 0.4, 0.045),
            ivory,
            0.008,
            navy,
        );
        brush.inlay(
            petal(fold(point, 8.0, 0.0), 0.0, 0.25, 0.05),
            coral,
            0.008,
            navy,
        );
        brush.inlay(point.length() - 0.065, gold, 0.01, navy);
        (brush.color * (0.95 + 0.09 * fractal(uv, [12, 12], 2, 1))).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, side, side, texel).with_mips()
}
