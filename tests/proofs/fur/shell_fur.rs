use crate::{probe::as_model, raster::append_to_main, rig::Rig};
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
            append_to_main(config, "fur/shell-fur/shell.frag", &statement);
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
            &format!("abs(strandCoordinates.z - {height}) < 0.01 ? hair.a : 0.0"),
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
