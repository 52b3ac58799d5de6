//! The pencil's textures. Red is a first, open layer of strokes, and green a second that fills it
//! in.

use crate::kit::modelling::noise::{gradient, hash, smoothstep};
use std::sync::Arc;
use vkfx_framework::prelude::*;

const SIDE: u32 = 512;

/// Maps a place on a sheet to a place among horizontal strokes.
type Orientation = fn(Vec2) -> Vec2;
pub const AS_DRAWN: Orientation = |uv| uv;
pub const TURNED: Orientation = |uv| vec2(uv.y, uv.x);

pub static HORIZONTAL: Cached<Texture> = Cached::new(|| sheet(AS_DRAWN, 1));
pub static VERTICAL: Cached<Texture> = Cached::new(|| sheet(TURNED, 3));

/// How much of each layer shows, for light from 0 to 1.
pub static RAMP: Cached<Texture> = Cached::new(|| {
    let shares = |uv: Vec2| {
        vec4(
            smoothstep(0.95, 0.3, uv.x),
            smoothstep(0.5, 0.0, uv.x),
            0.0,
            1.0,
        )
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 64, 1, shares)
});

/// A sheet from a picture of dark strokes on a light or clear ground, which serves as both layers.
pub fn from_picture(picture: &Texture, orient: Orientation) -> Result<Arc<Texture>> {
    ensure!(
        picture.size().z == 1,
        "the strokes must be a flat image, not a cube or a volume"
    );
    let texel = |uv| {
        let color = picture.sample(orient(uv));
        let lightness = color.xyz().dot(vec3(0.2126, 0.7152, 0.0722));
        let graphite = (1.0 - lightness).max(0.0) * color.w;
        vec4(graphite, graphite, 0.0, 1.0)
    };
    let size = orient(picture.size().truncate().as_vec2()).as_uvec2();
    let sheet = Texture::from_fn(vk::Format::R8G8B8A8_UNORM, size.x, size.y, texel);
    Ok(sheet.with_mips().into())
}

fn sheet(orient: Orientation, seed: i32) -> Texture {
    let texel = |uv: Vec2| {
        // Graphite catches on the paper's tooth.
        let tooth = 0.8 + 0.45 * gradient(uv, [190, 190], 9);
        (vec2(layer(orient(uv), 52, seed), layer(orient(uv), 71, seed + 1)) * tooth)
            .extend(0.0)
            .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, SIDE, SIDE, texel).with_mips()
}

/// The graphite at a point, from `rows` of overlapping strokes that lean, bow, press and lift.
fn layer(uv: Vec2, rows: i32, seed: i32) -> f32 {
    const PER_ROW: i32 = 5;
    let across = uv.y * rows as f32;
    let mut clean = 1.0;
    for row in (-1..=1).map(|step| across as i32 + step) {
        let along = uv.x * PER_ROW as f32 + 7.0 * hash(row.rem_euclid(rows), -1, seed).x;
        for stroke in [along as i32, along as i32 - 1] {
            let hand = hash(row.rem_euclid(rows), stroke.rem_euclid(PER_ROW), seed);
            let t = (along - stroke as f32) / 1.35;
            if t < 1.0 {
                let middle = row as f32
                    + 0.2
                    + 0.5 * hand.x
                    + (hand.y - 0.5) * (t - 0.5) * 1.1
                    + t * (1.0 - t) * 0.6;
                let pressure =
                    smoothstep(0.0, 0.08, t) * smoothstep(1.0, 0.5, t) * (0.55 + 0.45 * hand.z);
                clean *= 1.0
                    - pressure * smoothstep(0.12 + 0.2 * pressure, 0.03, (across - middle).abs());
            }
        }
    }
    1.0 - clean
}
