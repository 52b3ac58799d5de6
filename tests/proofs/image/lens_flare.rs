use crate::{
    probe::as_model,
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

#[test]
fn every_method_finds_the_share_of_the_sun_that_a_board_leaves_and_scales_the_flare() {
    // Fitted, the board's right edge is at this x.
    let edge = 1.7 * 0.5f32.sqrt();
    let distance = 3.0;
    let past_edge = |radii: f32| {
        Camera::orbit(0.0, -0.28f32.asin().to_degrees(), distance).target(
            edge + radii * 0.032 * distance,
            1.6,
            0.0,
        )
    };
    for method in ["mask", "read-back", "query"] {
        let mut rig = Rig::with(
            "lens-flare",
            [300, 200],
            &format!("method={method} inset=false"),
            |config| config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1)),
        );
        // A chord half a radius from the middle leaves 80.4% of a disc.
        let glare = [(2.0, 1.0), (0.5, 0.804), (0.0, 0.5), (-2.0, 0.0)].map(|(radii, expected)| {
            rig.set_camera(past_edge(radii));
            let picture = rig.draw(0.0);
            let share = rig.image("visibility").at(0, 0).x;
            assert!(
                (share - expected).abs() < 0.025,
                "{method}: {share} for {expected}"
            );
            Errors::between(&picture, &rig.image("scene")).mean
        });
        assert!(glare[0] > 0.02 && glare[3] < 0.001, "{method}: {glare:?}");
        assert!(
            (0.4..0.65).contains(&(glare[2] / glare[0])),
            "{method}: {glare:?}"
        );
    }
}
