//! What each material is made of, as a function of a point in its tile.

use super::Surface;
use crate::kit::modelling::noise::{cellular, fractal, gradient, hash, smoothstep};
use std::sync::LazyLock;
use vkfx_framework::{content::color::hex, prelude::*};

/// The colour at `t` in 0..1 along evenly spaced stops.
fn ramp(stops: &[Vec3], t: f32) -> Vec3 {
    let at = t.clamp(0.0, 0.999) * (stops.len() - 1) as f32;
    stops[at as usize].lerp(stops[at as usize + 1], at.fract())
}

pub fn brick(uv: Vec2) -> Surface {
    static CLAY: LazyLock<[Vec3; 5]> =
        LazyLock::new(|| [0x5e3028, 0x8f3f2b, 0xa9502f, 0xb5643c, 0xc48a5c].map(hex));
    let row = (uv.y * 12.0).floor();
    let along = uv.x * 4.0 + 0.5 * (row % 2.0);
    let id = hash(along as i32 % 4, row as i32, 3);
    // In heights of a course, from the brick's middle.
    let within = vec2((along.fract() - 0.5) * 3.0, (uv.y * 12.0).fract() - 0.5);
    let blotch = fractal(uv, [14, 18], 3, 1);
    let grit = fractal(uv, [96, 96], 2, 2);
    let corner = within.abs() - vec2(1.33, 0.33);
    let outside =
        corner.max(Vec2::ZERO).length() + corner.max_element().min(0.0) - 0.09 + 0.035 * blotch;
    let clay = smoothstep(0.015, -0.015, outside);
    let bevel = smoothstep(0.04, -0.09, outside);
    let pit = smoothstep(0.42, 0.7, grit + 0.35 * blotch);

    let face = 0.72 + 0.16 * id.y + 0.06 * (id.z - 0.5) * within.x + 0.07 * blotch + 0.035 * grit
        - 0.14 * pit;
    let fired = ramp(&*CLAY, 0.08 + 0.84 * id.x + 0.22 * blotch) * (1.0 + 0.25 * grit - 0.4 * pit);
    let mortar = vec3(0.42, 0.38, 0.32)
        * (1.0 + 0.4 * grit)
        * (0.55 + 0.45 * smoothstep(0.0, 0.07, outside));
    Surface {
        color: mortar.lerp(fired, clay),
        height: (0.14 + 0.06 * grit) * (1.0 - bevel) + face * bevel,
        gloss: 0.04 + clay * (0.3 + 0.2 * id.z + 0.15 * blotch) * (1.0 - pit),
    }
}

pub fn planks(uv: Vec2) -> Surface {
    static OAK: LazyLock<[Vec3; 4]> =
        LazyLock::new(|| [0x4a2a15, 0x80502a, 0xab7642, 0xcb9c62].map(hex));
    let row = (uv.y * 6.0).floor();
    let id = hash(0, row as i32, 5);
    // In widths of a board, from its middle. Each row has one joint.
    let within = vec2(
        ((uv.x + row * 0.41).fract() - 0.5) * 6.0,
        (uv.y * 6.0).fract() - 0.5,
    );
    let gap = (vec2(3.0, 0.5) - within.abs()).min_element();
    let board = vec2(within.x / 6.0, uv.y) + id.xy();

    // The saw cuts the trunk's rings at a shallow angle, and they bend around a knot.
    let to_knot = ((within - (id.yz() - 0.5) * vec2(4.0, 0.6)) * vec2(0.55, 1.0)).length();
    let heart = vec2(
        within.y + id.z - 0.5,
        0.35 + 0.07 * within.x * (id.x - 0.3).signum(),
    );
    let radius = heart.length() + 0.07 * fractal(board, [3, 12], 3, 6) + 0.012 / (to_knot + 0.06);
    let ring = (radius * 15.0).rem_euclid(1.0);
    let late_wood = smoothstep(0.25, 0.85, ring) * smoothstep(1.0, 0.85, ring);
    let fibre = fractal(board, [8, 150], 2, 7);
    let knot = smoothstep(0.1, 0.04, to_knot);
    let nail = smoothstep(0.04, 0.025, (within.abs() - vec2(2.82, 0.27)).length());

    let tone = 0.5 + 0.35 * id.y - 0.24 * late_wood + 0.2 * fibre - 0.5 * knot;
    let wood = ramp(&*OAK, tone) * (0.12 + 0.88 * smoothstep(0.005, 0.04, gap));
    Surface {
        color: wood.lerp(Vec3::splat(0.03), nail),
        height: smoothstep(0.0, 0.06, gap) * (0.8 + 0.06 * late_wood + 0.05 * fibre - 0.25 * nail),
        gloss: smoothstep(0.01, 0.05, gap) * (0.6 - 0.2 * late_wood + 0.15 * fibre),
    }
}

pub fn flagstones(uv: Vec2) -> Surface {
    static STONE: LazyLock<[Vec3; 5]> =
        LazyLock::new(|| [0x666e78, 0x8a8c8a, 0xa39a88, 0xb8a17c, 0x9c7f66].map(hex));
    let wobble = vec2(fractal(uv, [10, 10], 2, 8), fractal(uv, [10, 10], 2, 9));
    let cell = cellular(uv + 0.007 * wobble, 5, 0.85, 4);
    let edge = cell.second - cell.nearest;
    let grit = fractal(uv, [80, 80], 2, 10);
    // The stone splits along its beds, in shallow steps.
    let beds = 3.0 * fractal(uv + cell.id.xy(), [6, 8], 4, 11);
    let cleft = (beds.floor() + smoothstep(0.7, 1.0, beds - beds.floor())) / 3.0;
    let stone = smoothstep(0.045, 0.075, edge);
    let bevel = smoothstep(0.02, 0.17, edge);

    let face = ramp(&*STONE, cell.id.z + 0.2 * cleft)
        * (0.65 + 0.35 * bevel)
        * (1.0 + 0.22 * (grit + cleft));
    let joint =
        vec3(0.06, 0.05, 0.04).lerp(vec3(0.07, 0.11, 0.025), smoothstep(-0.1, 0.3, wobble.x));
    Surface {
        color: (joint * (1.0 + grit)).lerp(face, stone),
        height: 0.1 + 0.02 * grit + bevel * (0.6 + 0.15 * cell.id.x + 0.1 * cleft),
        gloss: 0.03 + stone * (0.4 + 0.2 * cell.id.y + 0.2 * grit),
    }
}

pub fn hammered(uv: Vec2) -> Surface {
    let cell = cellular(uv, 11, 0.9, 12);
    // Each blow leaves a bowl; the ridge between two is rounded a little.
    let near = cell.nearest * cell.nearest;
    let far = cell.second * cell.second;
    let bowl = near - 0.025 * smoothstep(0.12, 0.0, far - near).powi(2);
    let patina = smoothstep(-0.2, 0.9, fractal(uv, [5, 5], 4, 13) + 0.3 - bowl);
    Surface {
        color: Vec3::splat(0.92 - 0.05 * cell.id.z).lerp(vec3(0.62, 0.58, 0.52), patina),
        height: 0.1 + 0.95 * bowl + 0.04 * gradient(uv, [7, 7], 14),
        gloss: 0.95 - 0.35 * patina,
    }
}

pub fn marble(uv: Vec2) -> Surface {
    let fold = fractal(uv, [3, 3], 6, 15);
    let fine = fractal(uv, [4, 6], 5, 16);
    let to_vein = (PI * (2.0 * uv.x + 3.0 * uv.y + 1.1 * fold)).sin().abs();
    let vein = (-to_vein * (11.0 + 14.0 * fine)).exp().min(1.0);
    let thread = smoothstep(0.035, 0.0, fine.abs()) * smoothstep(-0.2, 0.4, fold);
    let ground = vec3(0.84, 0.82, 0.78).lerp(
        vec3(0.5, 0.52, 0.56),
        0.55 * (-3.0 * to_vein).exp() + 0.2 * fine.abs(),
    );
    Surface {
        color: ground
            .lerp(vec3(0.5, 0.36, 0.17), 0.6 * thread)
            .lerp(vec3(0.13, 0.14, 0.17), 0.75 * vein),
        height: 0.9 - 0.5 * vein - 0.3 * thread,
        gloss: 0.95 - 0.2 * vein,
    }
}

pub fn limestone(uv: Vec2) -> Surface {
    let blotch = fractal(uv, [5, 5], 3, 31);
    let grit = fractal(uv, [48, 48], 2, 32);
    let pit = smoothstep(0.45, 0.75, grit + 0.4 * blotch);
    Surface {
        color: vec3(0.62, 0.57, 0.48) * (1.0 + 0.28 * blotch + 0.12 * grit - 0.3 * pit),
        height: 0.6 + 0.25 * blotch + 0.08 * grit - 0.2 * pit,
        gloss: 0.1,
    }
}

pub fn ashlar(uv: Vec2) -> Surface {
    let stone = limestone(uv);
    let row = (uv.y * 8.0).floor();
    let along = uv.x * 4.0 + hash(0, row as i32, 33).x;
    let id = hash(along as i32 % 4, row as i32, 34);
    // In heights of a course.
    let to_joint = (vec2(1.0, 0.5)
        - vec2(2.0 * (along.fract() - 0.5), (uv.y * 8.0).fract() - 0.5).abs())
    .min_element();
    let face = smoothstep(0.0, 0.09, to_joint + 0.12 * (stone.height - 0.6));
    let tint = vec3(1.0, 0.97 + 0.04 * id.y, 0.9 + 0.16 * id.y) * (0.7 + 0.4 * id.x);
    Surface {
        color: stone.color * tint * (0.3 + 0.7 * face),
        height: face * (0.35 + 0.5 * stone.height + 0.15 * id.z),
        gloss: 0.1 * face,
    }
}
