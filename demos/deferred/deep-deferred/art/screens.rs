//! Two round screens of stained glass on stands, parallel to each other, so that sorting them is
//! exact.

use crate::kit::{
    models::{materials::HAMMERED_METAL, ornament::rosette_tile},
    stages::textured::Part,
};
use vkfx_framework::{content::color::hex, prelude::*};

const RADIUS: f32 = 1.05;
pub const CENTERS: [Vec3; 2] = [vec3(-0.45, 1.6, 1.7), vec3(0.95, 1.6, 2.3)];

/// The glass, with a face for each side.
pub fn panes(gpu: &Gpu, opacity: f32) -> Result<[Part; 2]> {
    let disc = shapes::surface(48, 1, |uv| {
        (Vec2::from_angle(-TAU * uv.x) * RADIUS * (1.0 - uv.y)).extend(0.0)
    });
    let pane = |name, center: Vec3, pattern: Texture| {
        let mut front = disc.clone().colored(Vec3::ONE.extend(opacity));
        for vertex in &mut front.vertices {
            vertex.uv = 0.5 + vertex.position.xy() / (2.0 * RADIUS);
            vertex.tangent = vec4(1.0, 0.0, 0.0, 1.0);
        }
        let both: Mesh = [front.clone(), front.flipped()].into_iter().collect();
        Part::smooth(
            gpu,
            name,
            &both.transformed(Mat4::from_translation(center)),
            &pattern,
        )
    };
    Ok([
        pane("far-pane", CENTERS[0], rosette_tile(256))?,
        pane("near-pane", CENTERS[1], sunburst())?,
    ])
}

/// Rings of amber and ruby pieces between lines of lead.
fn sunburst() -> Texture {
    let texel = |uv: Vec2| {
        let from_center = uv * 2.0 - 1.0;
        let radius = from_center.length() * 3.6 + 0.3;
        let ring = radius as usize;
        let turn = from_center.to_angle() / TAU + 1.0;
        let pieces = [0.0, 12.0, 12.0, 24.0][ring.min(3)];
        let along = turn * pieces + 0.5 * ring as f32 + 0.5;
        let to_spoke = (along - along.round()).abs() / pieces.max(0.01) * TAU * radius;
        let is_lead = to_spoke.min((radius - radius.round()).abs()) < 0.04;
        let glass =
            hex([0xfff0b0, 0xffb020, 0xff7418, 0xd82040, 0xffd060]
                [(ring + along as usize % 2).min(4)]);
        (glass * if is_lead { 0.02 } else { 1.0 }).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 512, 512, texel).with_mips()
}

/// Their brass rims and feet.
pub fn stands(gpu: &Gpu) -> Result<Part> {
    let stand = |center: Vec3| {
        let leg = center.y - RADIUS;
        let rim = shapes::torus(RADIUS, 0.045, 40).transformed(Mat4::from_rotation_x(FRAC_PI_2));
        let foot = shapes::lathe(16, 6, |v| vec2(0.04 + 0.36 * v.powi(4), -RADIUS - leg * v));
        [rim, foot].map(|mesh| mesh.transformed(Mat4::from_translation(center)))
    };
    let mesh: Mesh = CENTERS.into_iter().flat_map(stand).collect();
    Part::new(
        gpu,
        "stands",
        &mesh.colored(hex(0xd8a850).extend(1.0)),
        &HAMMERED_METAL.get(),
    )
}
