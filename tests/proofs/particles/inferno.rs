use crate::{
    rig::{Errors, Rig},
    taps::{blank, tap, tapped},
};
use vkfx::kit::models::terrain::{SIDE, maps::HEIGHT};

#[test]
fn no_buffer_is_bound_and_both_expansions_agree() {
    let draw = |expansion: &str, has_flames: bool| {
        let mut rig = Rig::with(
            "inferno",
            [160, 90],
            &format!("expansion={expansion} particles=6"),
            |config| {
                blank(
                    config,
                    if has_flames {
                        &[]
                    } else {
                        &["particles/inferno/flame.frag"]
                    },
                )
            },
        );
        let counters = rig.capture(2.0).unwrap().counters();
        // The fourth draw is the tone map.
        assert!(
            counters.buffer_binds == 0 && counters.draws == 4 && counters.uploaded_bytes < 256,
            "{counters:?}"
        );
        rig.image("output")
    };
    let quads = draw("vertex-shader", true);
    let expansions = Errors::between(&quads, &draw("geometry-shader", true));
    let flames = Errors::between(&quads, &draw("vertex-shader", false));
    assert!(
        expansions.mean < 0.0005 && flames.mean > 0.02,
        "{expansions:?} {flames:?}"
    );
}

#[test]
fn the_strips_follow_the_height_map_through_its_compression() {
    let mut rig = Rig::with("inferno", [160, 90], "particles=1", |config| {
        config.camera.pitch = 60.0;
        tap(config, "particles/inferno/terrain.frag", "world");
        blank(config, &["particles/inferno/flame.frag"]);
    });
    rig.draw(0.0);
    let points = tapped(&rig.image("light"));
    let errors = Errors::of(points.iter().map(|&(_, at)| {
        (
            at,
            at.with_y(
                HEIGHT
                    .sample(vkfx_framework::glam::vec2(at.x, at.z) / SIDE)
                    .x,
            ),
        )
    }));
    // One step of an 8-bit map would be 0.035.
    assert!(errors.count > 14_000 && errors.mean < 0.03, "{errors:?}");
}
