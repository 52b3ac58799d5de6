use crate::rig::{Errors, Rig, tonemap};
use vkfx_framework::{gpu::Pixels, prelude::*};

const LENS: &str = "focal_length=60 f_stop=4 focus=0.44 pull=0";

/// The circle of confusion over the film's height, by similar triangles behind the lens.
fn circle(distance: f32) -> f32 {
    let image_of = |distance: f32| 1.0 / (1.0 / 0.06 - 1.0 / distance);
    0.06 / 4.0 * (image_of(distance) - image_of(0.44)).abs() / image_of(distance) / 0.024
}

#[test]
fn blurriness_follows_the_thin_lens_and_only_the_plane_in_focus_stays_sharp() {
    let mut rig = Rig::new("depth-of-field", [360, 240], LENS);
    let output = rig.draw(0.0);
    let sharp = rig.image("sharp");
    let depth = rig.image("depth");
    let distance = |x, y| 0.03 * 20.0 / (20.0 - depth.at(x, y).x * (20.0 - 0.03));
    let pixels = || (1..239).flat_map(|y| (1..359).map(move |x| (x, y)));
    let is_smooth = |&(x, y): &(u32, u32)| {
        [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
            .iter()
            .all(|&(i, j)| (distance(i, j) / distance(x, y) - 1.0).abs() < 0.01)
    };
    let alpha = Errors::of(pixels().filter(is_smooth).map(|(x, y)| {
        (
            Vec3::splat(sharp.at(x, y).w),
            Vec3::splat((circle(distance(x, y)) / 0.08).min(1.0)),
        )
    }));
    assert!(alpha.count > 50_000 && alpha.mean < 0.003, "{alpha:?}");

    let in_focus = pixels()
        .filter(is_smooth)
        .filter(|&(x, y)| circle(distance(x, y)) * 240.0 < 0.7);
    let kept =
        Errors::of(in_focus.map(|(x, y)| (output.at(x, y).xyz(), tonemap(sharp.at(x, y).xyz()))));
    assert!(kept.count > 2000 && kept.worst < 0.003, "{kept:?}");

    let detail = |picture: &Pixels| -> f32 {
        let at = |x, y| tonemap(picture.at(x, y).xyz()).y;
        let blurred = pixels()
            .filter(|&(x, y)| (x - 1..=x + 1).all(|i| circle(distance(i, y)) * 240.0 > 8.0));
        blurred
            .map(|(x, y)| (2.0 * at(x, y) - at(x - 1, y) - at(x + 1, y)).abs())
            .sum()
    };
    assert!(
        detail(&output) < 0.4 * detail(&sharp),
        "{} {}",
        detail(&output),
        detail(&sharp)
    );
}
