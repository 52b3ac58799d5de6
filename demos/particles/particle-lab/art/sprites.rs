//! Animations of four frames, in 2×2 atlases.

use crate::kit::modelling::noise::{fractal, smoothstep};
use vkfx_framework::prelude::*;

/// A wingbeat. Red is how much of the particle's colour shows, and green adds white.
pub static BUTTERFLY: Cached<Texture> = Cached::new(|| {
    atlas(|frame, at| {
        let open = [1.0, 0.72, 0.36, 0.6][frame];
        let on_wing = vec2(at.x.abs() / open, at.y);
        // From the body: 1 at the edge of the fore or the hind wing.
        let angle = on_wing.y.atan2(on_wing.x);
        let lobe = |middle: f32, width: f32, length: f32| {
            length
                * (1.0 - ((angle - middle) / width).powi(2))
                    .max(1e-6)
                    .powf(0.4)
        };
        let out = on_wing.length() / lobe(0.52, 0.62, 1.0).max(lobe(-0.68, 0.7, 0.7));
        let vein = smoothstep(0.88, 1.0, (angle * 22.0).cos()) * smoothstep(0.1, 0.4, out);
        let border = smoothstep(0.72, 0.8, out);
        let spot = smoothstep(
            0.05,
            0.02,
            vec2(out - 0.88, 0.05 * (angle * 17.0).sin()).length(),
        );
        let body = smoothstep(
            1.2,
            0.8,
            ((at - vec2(0.0, -0.05)) / vec2(0.055, 0.38)).length(),
        );
        let feeler = smoothstep(0.03, 0.015, (at.x.abs() - 0.4 * (at.y - 0.28)).abs())
            * smoothstep(0.68, 0.64, at.y);
        let colored = (1.0 - border)
            * (1.0 - 0.7 * vein)
            * (1.0 - body)
            * (0.4 + 0.6 * open)
            * (0.55 + 0.7 * out);
        vec4(
            colored,
            spot,
            0.0,
            smoothstep(1.03, 0.97, out).max(body).max(feeler),
        )
    })
});

/// A flickering tongue. Red is its heat.
pub static FLAME: Cached<Texture> = Cached::new(|| {
    atlas(|frame, at| {
        let noise = fractal(vec2(0.5 * at.x, 0.25 * (at.y - frame as f32)), [4, 4], 3, 7);
        let shape = vec2(
            (at.x + 0.3 * noise * (at.y + 1.0)) * (1.7 + 0.8 * at.y),
            at.y,
        )
        .length();
        let heat = smoothstep(0.9, 0.1, shape + 0.4 * noise) * smoothstep(0.98, 0.8, at.length());
        vec4(heat, 0.0, 0.0, heat)
    })
});

/// `texel` takes the frame, and a point in −1..1 with y up.
fn atlas(texel: impl Fn(usize, Vec2) -> Vec4 + Sync) -> Texture {
    let in_cell = |uv: Vec2| {
        let frame = (uv * 2.0).floor().dot(vec2(1.0, 2.0)) as usize;
        texel(frame, ((uv * 2.0).fract() * 2.0 - 1.0) * vec2(1.0, -1.0))
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 256, 256, in_cell).with_mips()
}
