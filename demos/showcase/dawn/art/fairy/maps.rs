//! The fairy's textures. The skin's atlas has the face on the left and the body on the right, both
//! seen from the front.

use crate::kit::modelling::noise::{cellular, gradient, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// White swatches in the atlas, for eyes, lashes and teeth.
pub const WET: Vec2 = vec2(0.02, 0.97);
pub const MATT: Vec2 = vec2(0.08, 0.97);

/// What the skin shader reads.
pub struct SkinMaps {
    /// Alpha is the specular seen head on.
    pub color: Texture,
    /// A tangent-space normal. Alpha is the specular seen from the side.
    pub bump: Texture,
    pub blood: Texture,
    /// How much blood shows for V·N, 1 − V·N, and the power of each.
    pub transmission: Texture,
}

pub(super) fn face_uv(at: Vec2) -> Vec2 {
    vec2(0.25 + at.x / 6.8, 0.45 - at.y / 3.4)
}

pub(super) fn body_uv(at: Vec2) -> Vec2 {
    vec2(0.75 + at.x / 2.4, 0.95 - at.y / 1.6)
}

/// A vertex whose texture is projected from the front.
pub(super) fn projected(position: Vec3, normal: Vec3, uv: Vec2) -> Vertex {
    let tangent = Vec3::X
        .reject_from_normalized(normal)
        .normalize_or(Vec3::Z)
        .extend(1.0);
    Vertex {
        tangent,
        ..Vertex::new(position, normal, uv)
    }
}

/// How flushed, how thin and how moist the skin is.
fn complexion(uv: Vec2) -> Vec3 {
    if uv.x > 0.5 {
        let at = vec2((uv.x - 0.75).abs() * 2.4, (0.95 - uv.y) * 1.6);
        let fingers = smoothstep(0.42, 0.5, at.x);
        return vec3(
            0.35 * fingers + 0.25 * smoothstep(0.06, 0.0, at.distance(vec2(0.125, 1.21))),
            0.4 * fingers,
            0.0,
        );
    }
    let at = vec2((uv.x - 0.25).abs() * 6.8, (0.45 - uv.y) * 3.4);
    let near =
        |x: f32, y: f32, radii: Vec2| smoothstep(1.0, 0.0, ((at - vec2(x, y)) / radii).length());
    let ears = smoothstep(0.98, 1.3, at.x);
    let nose = near(0.0, -0.39, vec2(0.2, 0.17));
    let flush = 0.75 * near(0.52, -0.44, vec2(0.38, 0.27)) + 0.55 * nose + 0.5 * ears;
    vec3(
        flush,
        ears + 0.2 * nose,
        near(0.0, -0.73, vec2(0.3, 0.17)) + 0.4 * nose,
    )
}

fn freckles(uv: Vec2) -> f32 {
    let band = smoothstep(
        1.0,
        0.4,
        ((uv - face_uv(vec2(0.0, -0.37))) / vec2(0.105, 0.04)).length(),
    );
    if band == 0.0 {
        return 0.0;
    }
    let spot = cellular(uv * vec2(2.0, 1.0), 52, 0.9, 3);
    band * spot.id.z * smoothstep(0.25, 0.1, spot.nearest)
}

fn map(format: vk::Format, size: [u32; 2], texel: impl Fn(Vec2) -> Vec4 + Sync) -> Texture {
    Texture::from_fn(format, size[0], size[1], texel).with_mips()
}

const COLOR: vk::Format = vk::Format::R8G8B8A8_SRGB;
const DATA: vk::Format = vk::Format::R8G8B8A8_UNORM;

fn bump(slope: Vec2, side_specular: f32) -> Vec4 {
    (slope.extend(1.0).normalize() * 0.5 + 0.5).extend(side_specular)
}

pub static SKIN: Cached<SkinMaps> = Cached::new(|| {
    let swatch =
        |uv: Vec2| (uv.y > 0.92 && uv.x < 0.12).then_some(if uv.x < 0.05 { 0.04 } else { 0.0 });
    let color = |uv: Vec2| {
        let Vec3 {
            x: flush, z: moist, ..
        } = complexion(uv);
        let skin = hex(0xecbc9a)
            .lerp(hex(0xf08a80), flush)
            .lerp(hex(0xa85c38), 0.8 * freckles(uv));
        swatch(uv).map_or(skin.extend(0.016 + 0.07 * moist), |gloss| {
            Vec3::ONE.extend(gloss * 0.06)
        })
    };
    let pores = |uv: Vec2| {
        let slope = Vec2::from([1, 2].map(|seed| gradient(uv, [230, 115], seed))) * 0.035;
        swatch(uv).map_or(bump(slope, 0.08), |gloss| bump(Vec2::ZERO, gloss))
    };
    let transmission = |uv: Vec2| {
        let thin = complexion(uv).y.min(1.0);
        swatch(uv).map_or(
            vec4(0.0, 0.1, 0.0, 1.0).lerp(vec4(0.3, 0.6, 0.05, 0.6), thin),
            |_| Vec4::ZERO,
        )
    };
    SkinMaps {
        color: map(COLOR, [1024, 512], color),
        bump: map(DATA, [512, 256], pores),
        blood: map(COLOR, [128, 64], |uv| {
            hex(0xffa870)
                .lerp(hex(0xff6034), complexion(uv).y.min(1.0))
                .extend(1.0)
        }),
        transmission: map(DATA, [256, 128], transmission),
    }
});

/// Leaves are shaded as skin is, with sap for blood. Their colours are in their vertices.
pub static LEAF: Cached<SkinMaps> = Cached::new(|| {
    let vein = |uv: Vec2| {
        let across = (uv.x - 0.5).abs();
        let ribs = ((uv.y - 0.7 * across) * 7.0 * PI).sin().abs();
        smoothstep(0.035, 0.0, across).max(0.6 * smoothstep(0.25, 0.0, ribs))
    };
    let slope = |uv: Vec2| {
        Vec2::from(
            [Vec2::X, -Vec2::Y].map(|axis| vein(uv + axis / 128.0) - vein(uv - axis / 128.0)),
        )
    };
    let rim = |uv: Vec2| smoothstep(0.38, 0.5, (uv.x - 0.5).abs());
    SkinMaps {
        color: map(COLOR, [128, 128], |uv| {
            Vec3::splat(0.66 + 0.34 * vein(uv).max(rim(uv))).extend(0.02)
        }),
        bump: map(DATA, [128, 128], |uv| bump(slope(uv) * 0.5, 0.06)),
        blood: map(COLOR, [1, 1], |_| vec4(1.0, 0.9, 0.6, 1.0)),
        transmission: map(DATA, [64, 64], |uv| {
            vec4(0.15, 0.3, 0.0, 0.5) * uv.y * (1.0 - vein(uv))
        }),
    }
});

/// Red is how bright each strand is, and green how it tilts the highlight.
pub static STRANDS: Cached<Texture> = Cached::new(|| {
    map(DATA, [256, 16], |uv| {
        let streaks =
            |seed| 0.5 + 0.3 * gradient(uv, [20, 1], seed) + 0.3 * gradient(uv, [70, 2], seed + 1);
        vec4(streaks(1), streaks(5), 0.0, 1.0)
    })
});

/// Red is the veins, green the thickness of the film in each cell, and blue the glitter.
pub static WING: Cached<Texture> = Cached::new(|| {
    map(DATA, [512, 256], |uv| {
        // Ribs run out from the root, curving, and cross-veins part the strips between them into
        // cells.
        let fan = (uv.x + 0.05 * (uv.y * 4.0).sin() * (uv.x * TAU).sin()) * 11.0;
        let rib = smoothstep(
            0.045,
            0.012,
            (fan - fan.round()).abs() * (0.25 + uv.y) * (0.3 + 0.7 * (uv.x * PI).sin()),
        );
        let cell = cellular(vec2(fan / 11.0, uv.y * uv.y * 0.55), 22, 0.8, 2);
        let net =
            0.5 * smoothstep(0.09, 0.02, cell.second - cell.nearest) * smoothstep(0.3, 0.6, uv.y);
        let glitter =
            smoothstep(0.16, 0.04, cell.nearest) * smoothstep(0.55, 0.95, uv.y) * cell.id.z;
        vec4(
            rib.max(net).max(smoothstep(0.972, 0.99, uv.y)),
            cell.id.x,
            glitter,
            1.0,
        )
    })
});
