use super::shells::{STRANDS, three_shells};
use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    probe::as_model,
    rig::{Rig, tonemap},
    studio,
    subjects::{Ball, PAINT, hit_plane, painted_ball, painted_card},
    taps::stand_in,
};
use vkfx_framework::prelude::*;

/// Fur on the unit sphere, with `shown` of each shell's fragment adding 100 times itself to the
/// red. Gives how far each pixel's ray passes from the centre, and the sum there.
fn sums(length: f32, shown: &str) -> Vec<(f32, f32)> {
    let mut rig = Rig::with(
        "shell-fur",
        [240, 240],
        &format!("length={length} droop=0 shells=10"),
        |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 64));
            let statement =
                format!("color = vec4(gl_FrontFacing ? 100.0 * ({shown}) : 0.0, 0.0, 0.0, 0.0);");
            stand_in(config, "fur/shell-fur/shell.frag", STRANDS, &statement);
        },
    );
    let picture = rig.draw(0.0);
    let miss = |(eye, direction): (Vec3, Vec3)| eye.reject_from_normalized(direction).length();
    picture
        .iter()
        .map(|(x, y, found)| (miss(rig.ray(x, y)), found.x / 100.0))
        .collect()
}

#[test]
fn the_outline_grows_by_the_length() {
    for length in [0.1, 0.3] {
        let covered = sums(length, "1.0")
            .into_iter()
            .filter(|&(_, shells)| shells > 0.5);
        let outline = covered.map(|(radius, _)| radius).fold(0.0, f32::max);
        assert!(
            (outline - 1.0 - length).abs() < 0.005,
            "{outline} for {length}"
        );
    }
}

#[test]
fn coverage_falls_towards_the_tips() {
    let coverage = [0.1, 0.5, 0.7, 0.9].map(|height| {
        let sums = sums(
            0.1,
            &format!("abs(at.z - {height}) < 0.01 ? strandSlice(strands, at.xy, at.z).a : 0.0"),
        );
        let middle: Vec<f32> = sums
            .into_iter()
            .filter(|&(radius, _)| radius < 0.8)
            .map(|(_, sum)| sum)
            .collect();
        middle.iter().sum::<f32>() / middle.len() as f32
    });
    assert!(
        coverage[0] > 0.3 && coverage.windows(2).all(|pair| pair[1] < 0.8 * pair[0]),
        "{coverage:?}"
    );
}

#[test]
fn drooping_shells_are_laid_over_the_skin_each_lighter_than_the_last() {
    let mut rig = Rig::with(
        "shell-fur",
        [160, 120],
        "shells=3 length=0.03 density=0.5 droop=0.8",
        |config| {
            painted_card(config);
            config.camera = Camera::orbit(35.0, -20.0, 0.25);
        },
    );
    let picture = rig.draw(0.0);
    let shells = three_shells(&rig);
    assert_share_alike(
        95,
        picture.iter().map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let key = studio::KEY_COLOR * (0.75 * studio::TO_KEY.z + 0.3);
            let light = PAINT * (1.5 * studio::ambient(Vec3::Z) + key);
            let mut expected = tonemap(0.4 * light);
            for (height, slice) in &shells {
                let offset = vec3(0.0, -0.8 * height, 1.0) * height * 0.03;
                let uv = hit_plane((eye - offset, ray), Vec3::Z).xy();
                let hair = bilinear(slice, 0.5 * uv, Edge::Repeat);
                let lit = tonemap(light * (0.4 + 0.85 * height)) * (0.55 * hair.w + 0.9 * hair.x);
                expected = lit + (1.0 - hair.w) * expected;
            }
            (found.xyz(), expected)
        }),
    );
}

#[test]
fn the_skin_has_a_wrapped_key_light_and_a_rim() {
    // The outermost slice is all but empty.
    let mut rig = Rig::with("shell-fur", [150, 100], "shells=1 length=0", |config| {
        painted_ball(config);
        config.camera.yaw = 40.0;
    });
    let picture = rig.draw(0.0);
    let pixels = Ball::UNIT.pixels(&rig, &picture);
    assert_share_alike(
        95,
        pixels.iter().map(|at| {
            let grazing = 1.0 + at.normal.dot(at.incident);
            let key = studio::KEY_COLOR * (0.75 * at.normal.dot(studio::TO_KEY) + 0.3).max(0.0);
            let rim = (studio::RIM_COLOR + 0.5)
                * grazing
                * grazing
                * (at.normal.dot(studio::TO_RIM) + 0.4).max(0.0);
            (
                at.found,
                tonemap(0.4 * PAINT * (1.5 * studio::ambient(at.normal) + key + rim)),
            )
        }),
    );
}
