use crate::{
    rig::Rig,
    taps::{de_casteljau, first_uniforms, pixel_of},
};
use vkfx_framework::prelude::*;

/// The farthest that a drawn pixel is from the true curve, and the farthest that the curve is from
/// a drawn pixel.
fn gaps(segments: u32) -> [f32; 2] {
    let mut rig = Rig::new(
        "bezier-spline",
        [320, 180],
        &format!("segments={segments} echoes=0 handles=false"),
    );
    let picture = rig.draw(1.5);
    let points: Vec<Vec3> = first_uniforms(&rig, 4)
        .iter()
        .map(|point| point.xyz())
        .collect();
    let curve: Vec<Vec2> = (0..=600)
        .map(|step| pixel_of(&rig, de_casteljau(&points, step as f32 / 600.0)))
        .collect();
    let inked = picture.iter().filter(|texel| texel.2.x > 0.4);
    let drawn: Vec<Vec2> = inked
        .map(|(x, y, _)| vec2(x as f32, y as f32) + 0.5)
        .collect();
    let farthest = |from: &[Vec2], to: &[Vec2]| {
        from.iter()
            .map(|a| to.iter().map(|b| a.distance(*b)).fold(f32::MAX, f32::min))
            .fold(0.0, f32::max)
    };
    [farthest(&drawn, &curve), farthest(&curve, &drawn)]
}

#[test]
fn drawn_pixels_lie_on_the_cpu_curve_and_cover_it() {
    // The pen's radius is 0.72 pixels, and a line reaches half a pixel beyond its middle.
    let fine = gaps(100);
    let coarse = gaps(3);
    assert!(fine[0] < 1.6 && fine[1] < 1.0, "{fine:?}");
    assert!(
        coarse[0] > 4.0,
        "three segments should cut the corners: {coarse:?}"
    );
}
