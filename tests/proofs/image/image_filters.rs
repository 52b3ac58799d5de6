use crate::{
    measures::assert_alike,
    rig::{Errors, Rig},
};
use vkfx_framework::{glam::IVec2, prelude::*};

/// The filters work on 16×16 texels here, and so has the picture.
fn rig(settings: &str, texel: impl Fn(IVec2) -> Vec3 + Sync) -> Rig {
    let texel = |uv: Vec2| texel((uv * 16.0).as_ivec2() - 8).extend(1.0);
    let picture = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 16, 16, texel);
    let mut rig = Rig::with("image-filters", [32, 32], settings, |config| {
        config.inputs.texture = Some(picture.into())
    });
    rig.draw(0.0);
    rig
}

fn check(rig: &Rig, image: &str, tolerance: f32, expected: impl Fn(IVec2) -> f32) {
    let pixels = rig.image(image);
    let pair = |(x, y, found): (u32, u32, Vec4)| {
        (
            found.xyz(),
            Vec3::splat(expected(UVec2::new(x, y).as_ivec2() - 8)),
        )
    };
    let errors = Errors::of(pixels.iter().map(pair));
    assert!(errors.worst < tolerance, "{image}: {errors:?}");
}

fn impulse(at: IVec2) -> Vec3 {
    Vec3::splat(f32::from(at == IVec2::ZERO))
}

#[test]
fn the_impulse_response_is_each_blur_kernel_once_and_repeated() {
    let rows: [(&str, &str, i32, &[f32]); 6] = [
        ("cone-9", "first", -1, &[1.0, 2.0, 1.0]),
        (
            "cone-9",
            "third",
            -3,
            &[1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0],
        ),
        ("box-9", "first", -1, &[1.0; 3]),
        ("box-9", "second", -2, &[1.0, 2.0, 3.0, 2.0, 1.0]),
        ("box-16", "first", -2, &[1.0; 4]),
        ("box-16", "second", -3, &[1.0, 2.0, 3.0, 4.0, 3.0, 2.0, 1.0]),
    ];
    for (filter, image, start, row) in rows {
        let weight = |at: i32| {
            row.get((at - start) as usize)
                .map_or(0.0, |weight| weight / row.iter().sum::<f32>())
        };
        check(
            &rig(&format!("filter={filter}"), impulse),
            image,
            0.001,
            |at| weight(at.x) * weight(at.y),
        );
    }
}

#[test]
fn the_sharpening_kernel_turns() {
    for angle in [0.0f32, 50.0] {
        let rig = rig(&format!("filter=sharpen amount=0.5 angle={angle}"), impulse);
        check(&rig, "first", 0.01, |at| {
            let tap = |turn: f32| at.as_vec2() + Vec2::from_angle((angle + turn).to_radians());
            let caught = [0.0, 120.0, 240.0]
                .map(|turn| (1.0 - tap(turn).abs()).max(Vec2::ZERO).element_product());
            2.5 * impulse(at).x - 0.5 * caught.iter().sum::<f32>()
        });
    }
}

#[test]
fn edges_lie_along_a_step_and_modulate_the_luminance() {
    let rig = rig("filter=edges gain=8", |at| {
        if at.x < 0 { Vec3::X } else { Vec3::Y }
    });
    let luminance = |at: IVec2| if at.x < 0 { 0.2126 } else { 0.7152 };
    let edges = |at: IVec2| f32::from(at.x < -1 || at.x > 0);
    check(&rig, "first", 0.002, luminance);
    check(&rig, "second", 0.01, edges);
    check(&rig, "third", 0.015, |at| 2.0 * luminance(at) * edges(at));
}

#[test]
fn the_quadrants_show_the_source_and_the_three_results_in_order() {
    for (filter, names) in [
        ("edges", ["source", "first", "second", "third"]),
        ("box-16", ["source", "first", "third", "second"]),
    ] {
        let mut rig = Rig::new("image-filters", [256, 144], &format!("filter={filter}"));
        let picture = rig.draw(1.0);
        let images = names.map(|name| rig.image(name));
        let clear_of_dividers = picture
            .iter()
            .filter(|(x, y, _)| !(127..=128).contains(x) && !(71..=72).contains(y));
        assert_alike(clear_of_dividers.map(|(x, y, found)| {
            let image = &images[(x / 128 + y / 72 * 2) as usize];
            (found.xyz(), image.at(x % 128, y % 72).xyz().min(Vec3::ONE))
        }));
    }
}

#[test]
fn a_gentle_slope_is_a_faint_edge() {
    // The filter works on square roots, which rise by 0.05 from each texel to the next.
    let rig = rig("filter=edges gain=2", |at| {
        Vec3::splat((0.5 + 0.05 * at.x as f32).powi(2))
    });
    let found = rig.image("second").at(8, 8).x;
    // Each of the two diagonals sees a rise of 0.05.
    let expected = (1.0 - 2.0 * 0.05 * 2f32.sqrt()).powi(2);
    assert!((found - expected).abs() < 0.01, "{found}, not {expected}");
}
