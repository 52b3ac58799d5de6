use crate::{
    measures::{Edge, assert_alike, bilinear},
    rig::{Errors, Rig, tonemap},
};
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

#[test]
fn each_pixel_lies_between_the_two_copies_whose_blur_brackets_its_circle() {
    const DIAMETERS: [f32; 5] = [1.0, 8.0, 17.5, 36.0, 72.0];
    let mut rig = Rig::new(
        "depth-of-field",
        [960, 640],
        "focal_length=60 f_stop=1.4 focus=0.44 pull=0",
    );
    let output = rig.draw(0.0);
    let copies = ["sharp", "blur-1", "blur-2", "blur-3", "blur-4"].map(|name| rig.image(name));
    assert_alike(output.iter().step_by(13).map(|(x, y, found)| {
        let uv = (vec2(x as f32, y as f32) + 0.5) / vec2(960.0, 640.0);
        let circle = (copies[0].at(x, y).w * 0.08 * 640.0).max(1.0);
        let below = DIAMETERS
            .iter()
            .rposition(|&diameter| diameter <= circle)
            .unwrap();
        let share = (circle - DIAMETERS[below]) / (DIAMETERS[below + 1] - DIAMETERS[below]);
        let [sharper, softer] =
            [below, below + 1].map(|index| bilinear(&copies[index], uv, Edge::Clamp).xyz());
        (found.xyz(), tonemap(sharper.lerp(softer, share)))
    }));
}
