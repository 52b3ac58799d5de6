use crate::{
    rig::Rig,
    taps::{de_casteljau, first_uniforms, pixel_of},
};
use vkfx_framework::{content::color::hex, prelude::*};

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

#[test]
fn the_pen_is_round_and_its_ink_runs_from_one_colour_to_another() {
    let mut rig = Rig::new(
        "bezier-spline",
        [1280, 720],
        "segments=100 echoes=0 handles=false",
    );
    let plain = rig.draw(1.5);
    let points: Vec<Vec3> = first_uniforms(&rig, 4)
        .iter()
        .map(|point| point.xyz())
        .collect();
    // The bold curve's pen is a disc whose radius is 0.4% of the picture's height.
    let curve: Vec<Vec2> = (0..=200)
        .map(|step| pixel_of(&rig, de_casteljau(&points, step as f32 / 200.0)))
        .collect();
    let length: f32 = curve.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let width = plain.data.iter().filter(|texel| texel.x > 0.5).count() as f32 / length;
    assert!((5.0..7.5).contains(&width), "{width}");
    for (t, pixel) in curve.iter().enumerate().step_by(50) {
        let expected = Vec3::ONE.lerp(hex(0xffe9b8), t as f32 / 200.0);
        let found = plain.at(pixel.x as u32, pixel.y as u32).xyz();
        assert!(found.abs_diff_eq(expected, 0.03), "{found} at {t}");
    }
}
