use crate::{raster::append_to_main, rig::Rig};
use vkfx_framework::prelude::*;

/// How far one of 20 shells slides between two moments, seen from above, in widths of the tile.
fn slide(shell: u32, wind: f32) -> f32 {
    let mut rig = Rig::with(
        "grass",
        [256, 256],
        &format!("shells=20 density=1 wind={wind}"),
        |config| {
            config.camera = Camera::orbit(0.0, 85.0, 2.0).fov(20.0);
            let only = format!("if (abs(strandCoordinates.z * 20.0 - {shell}.0) > 0.1) discard;");
            append_to_main(
                config,
                "fur/grass/shell.frag",
                &format!("{only} color = vec4(strandCoordinates, 1.0);"),
            );
        },
    );
    let first = rig.draw(0.0);
    let later = rig.draw(1.2);
    assert!(
        first
            .data
            .iter()
            .all(|texel| (texel.z * 20.0 - shell as f32).abs() < 0.1),
        "the shell fills the view"
    );
    first
        .data
        .iter()
        .zip(&later.data)
        .map(|(a, b)| a.xy().distance(b.xy()))
        .fold(0.0, f32::max)
}

#[test]
fn roots_stay_still_while_tips_move() {
    let [root, middle, tip] = [1, 10, 20].map(|shell| slide(shell, 0.7));
    assert!(
        tip > 0.05 && root < tip / 100.0,
        "{root} at the root and {tip} at the tip"
    );
    assert!(
        (0.2..0.35).contains(&(middle / tip)),
        "a blade curves: {middle} halfway and {tip} at the tip"
    );
    assert_eq!(slide(20, 0.0), 0.0);
}
