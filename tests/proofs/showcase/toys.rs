use crate::{
    measures::{Edge, assert_alike, assert_share_alike, bilinear},
    probe::as_model,
    rig::{Errors, Rig, tonemap},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{
    gpu::{Pixels, Subresource},
    prelude::*,
};

const SIZE: [u32; 2] = [320, 180];

#[test]
fn the_circle_is_the_thin_lens_value() {
    let mut rig = Rig::new(
        "toys",
        SIZE,
        "method=simple sampling=one-tap focal_length=45 f_stop=4 focus=0.6",
    );
    rig.draw(0.0);
    let depths = [0, 1, 2, 3].map(|sample| {
        rig.read_image(
            "depth",
            Subresource {
                sample,
                ..Subresource::default()
            },
        )
        .unwrap()
    });
    let circles = rig.image("circle");
    let errors = Errors::of(circles.iter().map(|(x, y, found)| {
        let depth = depths
            .iter()
            .map(|depths| depths.at(x, y).x)
            .fold(1.0, f32::min);
        let distance = 0.05 * 10.0 / (10.0 - depth * (10.0 - 0.05));
        // Similar triangles behind the lens: the point's image lies short of the film, or beyond
        // it.
        let image_of = |distance: f32| 1.0 / (1.0 / 0.045 - 1.0 / distance);
        let on_film = 0.045 / 4.0 * (image_of(0.6) - image_of(distance)) / image_of(distance);
        (Vec3::splat(found.x), Vec3::splat(on_film / 0.024 * 180.0))
    }));
    assert!(errors.worst < 0.02, "{errors:?}");
    assert!(
        circles.data.iter().any(|circle| circle.x < -4.0)
            && circles.data.iter().any(|circle| circle.x > 3.0)
    );
}

/// How much of an in-focus ball's colour lands on the blurred wall around it.
fn bleeding(settings: &str) -> f32 {
    let [white, black] = [Vec4::ONE, Vec4::W].map(|color| {
        let mut rig = Rig::with("toys", SIZE, &format!("f_stop=1.4 {settings}"), |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 24).colored(color))
        });
        rig.draw(0.0)
    });
    let camera = Camera::orbit(0.0, 7.0, 0.52)
        .target(0.0, 0.1, 0.0)
        .fov(2.0 * 0.3f32.atan().to_degrees());
    let view = camera.view(vk::Extent2D {
        width: SIZE[0],
        height: SIZE[1],
    });
    let is_around = |x: u32, y: u32| {
        let ray = view.ray((vec2(x as f32, y as f32) + 0.5) / vec2(320.0, 180.0));
        y < 70
            && (0.103..0.112).contains(
                &(vec3(0.0, 0.1, -0.01) - view.eye)
                    .reject_from_normalized(ray)
                    .length(),
            )
    };
    Errors::of(
        white
            .iter()
            .filter(|&(x, y, _)| is_around(x, y))
            .map(|(x, y, found)| (found.xyz(), black.at(x, y).xyz())),
    )
    .mean
}

#[test]
fn layers_blur_aware_mips_and_splats_bleed_less_than_the_simple_method() {
    let simple = bleeding("method=simple sampling=one-tap");
    assert!(simple > 0.02, "{simple}");
    for method in ["layered", "blur-aware", "splatting"] {
        let cured = bleeding(&format!("method={method} sampling=one-tap"));
        assert!(cured < 0.25 * simple, "{method}: {cured} against {simple}");
    }
}

#[test]
fn near_edges_are_softened_and_more_taps_come_closer_to_true_discs() {
    let mut rig = Rig::new(
        "toys",
        SIZE,
        "method=simple sampling=one-tap f_stop=1.8 splat_size=1",
    );
    let one_tap = rig.draw(0.0);
    let circles = rig.image("circle");
    let mut draw = |settings: &str| {
        for setting in settings.split(' ') {
            rig.set(setting).unwrap();
        }
        rig.draw(0.0)
    };
    let grid = draw("sampling=rotated-grid");
    let jittered = draw("sampling=jittered");
    let impostors = draw("sampling=one-tap method=impostors");
    let layered = draw("method=layered");
    let discs = draw("method=splatting");

    // The steps in colour where a near toy ends against something sharp.
    let hardness = |picture: &Pixels| {
        let is_edge = |&(x, y, circle): &(u32, u32, Vec4)| {
            y > 1 && circle.x < -6.0 && circles.at(x, y - 1).x.abs() < 2.5
        };
        Errors::of(
            circles
                .iter()
                .filter(is_edge)
                .map(|(x, y, _)| (picture.at(x, y).xyz(), picture.at(x, y - 1).xyz())),
        )
        .mean
    };
    for (name, picture) in [
        ("impostors", &impostors),
        ("layered", &layered),
        ("splatting", &discs),
    ] {
        assert!(
            hardness(picture) < 0.6 * hardness(&one_tap),
            "{name}: {} {}",
            hardness(picture),
            hardness(&one_tap)
        );
    }

    let error = |picture: &Pixels| {
        let lamps = picture
            .iter()
            .filter(|&(x, y, _)| y < 45 && x.abs_diff(160) > 40);
        Errors::of(lamps.map(|(x, y, found)| (found.xyz(), discs.at(x, y).xyz()))).mean
    };
    let errors = [&one_tap, &grid, &jittered].map(error);
    assert!(
        errors[1] < 0.9 * errors[0] && errors[2] < 0.9 * errors[1],
        "{errors:?}"
    );
}

#[test]
fn a_third_of_a_turn_cycles_the_channels_and_the_other_controls_compose() {
    let mut rig = Rig::new("toys", [160, 90], "method=simple sampling=one-tap");
    let plain = rig.draw(0.0);
    let check = |picture: Pixels, change: fn(Vec3) -> Vec3| {
        let expected = |plain: &Vec4| {
            change(plain.xyz().powf(1.0 / 2.2))
                .clamp(Vec3::ZERO, Vec3::ONE)
                .powf(2.2)
        };
        let errors = Errors::of(
            picture
                .data
                .iter()
                .zip(&plain.data)
                .map(|(found, plain)| (found.xyz(), expected(plain))),
        );
        assert!(errors.worst < 0.004, "{errors:?}");
    };
    rig.set("hue=120").unwrap();
    check(rig.draw(0.0), |color| color.zxy());
    for setting in ["saturation=0.4", "brightness=1.2", "contrast=1.3"] {
        rig.set(setting).unwrap();
    }
    check(rig.draw(0.0), |color| {
        (Vec3::splat(color.element_sum() / 3.0).lerp(color.zxy(), 0.4) * 1.2 - 0.5) * 1.3 + 0.5
    });
}

fn uv_of(image: &Pixels, x: u32, y: u32) -> Vec2 {
    (vec2(x as f32, y as f32) + 0.5) / vec2(image.width as f32, image.height as f32)
}

/// The sums of the discs on one side of the focus, with a texel for each 2 × 2 pixels.
fn splatted(sharp: &Pixels, circles: &Pixels, is_far: bool) -> Pixels {
    let (width, height) = (sharp.width / 2, sharp.height / 2);
    let mut sums = Pixels {
        width,
        height,
        data: vec![Vec4::ZERO; (width * height) as usize],
    };
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let four = [0, 1, 2, 3].map(|index| circles.at(2 * x + index % 2, 2 * y + index / 2).x);
        let nearest = Vec4::from(four).min_element();
        let circle = if is_far { nearest } else { -nearest };
        let radius = (circle / 4.0).max(0.6);
        let light = bilinear(sharp, uv_of(&sums, x, y), Edge::Clamp).with_w(1.0);
        let spread = light * smoothstep(1.4, 3.4, circle) / (PI * radius * radius);
        for to_y in y.saturating_sub(5)..(y + 6).min(height) {
            for to_x in x.saturating_sub(5)..(x + 6).min(width) {
                let allowed = (0.35 * circles.at(2 * to_x + 1, 2 * to_y + 1).x).max(0.6);
                let reach = if is_far { radius.min(allowed) } else { radius };
                let away = (to_x as f32 - x as f32).hypot(to_y as f32 - y as f32);
                sums.data[(to_y * width + to_x) as usize] +=
                    spread * (reach + 0.5 - away).clamp(0.0, 1.0);
            }
        }
    }
    sums
}

#[test]
fn the_picture_is_far_discs_then_what_is_sharp_then_near_discs() {
    let mut rig = Rig::new("toys", SIZE, "f_stop=2");
    let picture = rig.draw(0.0);
    let [sharp, circles] = ["color", "circle"].map(|name| rig.image(name));
    let [far, near] = [true, false].map(|is_far| splatted(&sharp, &circles, is_far));
    assert_alike(picture.iter().map(|(x, y, found)| {
        let [far, near] =
            [&far, &near].map(|sums| bilinear(sums, uv_of(&picture, x, y), Edge::Clamp));
        let mut light = sharp.at(x, y);
        if far.w > 1e-5 {
            light = light.lerp(far / far.w, smoothstep(1.4, 3.4, circles.at(x, y).x));
        }
        light = light.lerp(near / near.w.max(1e-5), (near.w / 0.55).min(1.0).powi(2));
        (found.xyz(), tonemap(light.xyz()))
    }));
}

fn color_levels(rig: &Rig) -> Vec<Pixels> {
    let level = |level| {
        rig.read_image(
            "color",
            Subresource {
                level,
                ..Subresource::default()
            },
        )
        .ok()
    };
    (0..).map_while(level).collect()
}

/// The offset and the footprint of each tap for a circle at one pixel, all in pixels.
fn taps(sampling: &str, diameter: f32, pixel: Vec2) -> Vec<(Vec2, f32)> {
    let reach = (diameter - 1.0).max(0.0);
    match sampling {
        "one-tap" => vec![(Vec2::ZERO, 0.5 * diameter)],
        "rotated-grid" => {
            let arm = vec2(0.27, 0.12) * reach;
            [Vec2::ZERO, arm, arm.perp(), -arm, -arm.perp()]
                .map(|arm| (arm, 0.28 * diameter))
                .into()
        }
        _ => {
            let turn = TAU * pixel.dot(vec2(0.754_877_7, 0.569_840_3)).fract();
            let golden_angle = PI * (3.0 - 5f32.sqrt());
            let seed = |index: f32| {
                Vec2::from_angle(turn + index * golden_angle) * ((index + 0.5) / 12.0).sqrt()
            };
            (0..12)
                .map(|index| (0.46 * reach * seed(index as f32), 0.19 * diameter))
                .collect()
        }
    }
}

#[test]
fn a_gather_is_the_mean_of_its_taps_in_the_mip_chain() {
    for (method, sampling) in [
        ("simple", "one-tap"),
        ("simple", "rotated-grid"),
        ("blur-aware", "jittered"),
    ] {
        let mut rig = Rig::new(
            "toys",
            SIZE,
            &format!("method={method} sampling={sampling} f_stop=1.8"),
        );
        let picture = rig.draw(0.0);
        let circles = rig.image("circle");
        let levels = color_levels(&rig);
        assert_share_alike(
            97,
            picture.iter().step_by(3).map(|(x, y, found)| {
                let pixel = vec2(x as f32, y as f32) + 0.5;
                let diameter = circles.at(x, y).x.abs();
                let mut sum = Vec4::ZERO;
                for (offset, footprint) in taps(sampling, diameter, pixel) {
                    let level = footprint.max(1.0).log2();
                    let uv = (pixel + offset) / vec2(320.0, 180.0);
                    let at = |level: f32| bilinear(&levels[level as usize], uv, Edge::Clamp);
                    let texel = at(level).lerp(at(level.ceil()), level.fract());
                    let weight = match method {
                        "blur-aware" => 1e-3 + smoothstep(0.15, 0.6, texel.w / diameter.max(1.0)),
                        _ => 1.0,
                    };
                    sum += weight * texel.with_w(1.0);
                }
                (found.xyz(), tonemap(sum.xyz() / sum.w))
            }),
        );
    }
}

#[test]
fn a_blur_aware_level_trusts_only_texels_that_are_blurred_enough() {
    let mut rig = Rig::new("toys", [256, 128], "method=blur-aware f_stop=1.4");
    rig.draw(0.0);
    let mut levels = color_levels(&rig);
    for (texel, circle) in levels[0].data.iter_mut().zip(rig.image("circle").data) {
        texel.w = circle.x.abs();
    }
    for (pair, needed) in levels.windows(2).zip([4.0, 8.0, 16.0]) {
        let [larger, smaller] = [&pair[0], &pair[1]];
        assert_alike(smaller.iter().map(|(x, y, found)| {
            let tent = [1.0, 3.0, 3.0, 1.0];
            let mut sum = Vec4::ZERO;
            for (across, down) in (0..4).flat_map(|down| (0..4).map(move |across| (across, down))) {
                let texel = larger.at(
                    (2 * x + across).clamp(1, larger.width) - 1,
                    (2 * y + down).clamp(1, larger.height) - 1,
                );
                let trust = 1e-3 + smoothstep(0.4 * needed, needed, texel.w);
                sum += tent[across as usize] * tent[down as usize] * trust * texel.with_w(1.0);
            }
            (found.xyz(), sum.xyz() / sum.w)
        }));
    }
}
