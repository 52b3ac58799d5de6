//! A double helix in the manner of a space-filling model of DNA. It is no real structure.

use vkfx_framework::{content::color::hex, prelude::*};

/// Each atom's centre and radius, then its colour. The helix lies along X.
pub fn atoms() -> Vec<[Vec4; 2]> {
    let mut atoms = Vec::new();
    let mut random = Random::new(1953);
    let mut add =
        |center: Vec3, radius, color: Vec3| atoms.push([center.extend(radius), color.extend(1.0)]);
    // The strands are not opposite each other, which makes a wide groove and a narrow one.
    let strand = |rung: f32, phase: f32| {
        let around = Vec2::from_angle(rung * TAU / 10.5 + phase) * 0.62;
        vec3((rung - 15.0) * 0.235, around.x, around.y)
    };
    for rung in (0..28u8).map(f32::from) {
        for phase in [0.0, 2.5] {
            let phosphorus = strand(rung + 0.5, phase);
            add(phosphorus, 0.14, hex(0xe8e4dc));
            add(strand(rung, phase), 0.155, hex(0xc4ccd6));
            for _ in 0..2 {
                let outward = (phosphorus.with_x(0.0) * 1.6 + random.direction()).normalize();
                add(phosphorus + outward * 0.125, 0.09, hex(0xe8362a));
            }
        }
        let bases = [
            [0x2b8be8, 0xffb52e],
            [0xffb52e, 0x2b8be8],
            [0x35c480, 0xb05ae0],
            [0xb05ae0, 0x35c480],
        ][random.index(4)];
        for step in 1..8u8 {
            let center = strand(rung, 0.0).lerp(strand(rung, 2.5), f32::from(step) / 8.0);
            // Less light reaches the middle.
            let shade = 0.55 + 0.7 * center.yz().length();
            add(
                center + random.direction() * 0.025,
                0.105,
                hex(bases[usize::from(step > 3)]) * shade,
            );
        }
    }
    atoms
}
