use crate::{
    probe::as_model,
    rig::{Errors, Rig},
};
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
