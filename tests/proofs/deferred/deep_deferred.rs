use crate::rig::{Errors, Rig};
use vkfx_framework::gpu::Pixels;

fn draw(settings: &str, yaw: f32) -> Pixels {
    let settings = format!("antialias=false sparks=false {settings}");
    Rig::with("deep-deferred", [160, 90], &settings, |config| {
        config.camera.yaw = yaw
    })
    .draw(0.5)
}

#[test]
fn it_equals_sorted_forward_shading_through_two_panes_from_both_sides() {
    for yaw in [7.0, 190.0] {
        let through_both = draw("view=layer-count", yaw)
            .data
            .iter()
            .filter(|texel| texel.x > 0.7)
            .count();
        assert!(through_both > 50, "{through_both} pixels have three layers");
        let forward = draw("method=forward", yaw);
        let errors = Errors::between(&draw("", yaw), &forward);
        assert!(
            errors.mean < 0.002 && errors.worst < 0.03,
            "from {yaw}: {errors:?}"
        );
        assert!(Errors::between(&draw("layers=2", yaw), &forward).worst > 0.06);
    }
}

/// At an odd size, the last row and column share their 2×2 blocks with helper invocations outside
/// the image. Those draw nothing, but a derivative shows how many layers they walked.
#[test]
fn the_walk_ends_for_helper_invocations_beyond_the_edge() {
    let picture = Rig::with(
        "deep-deferred",
        [161, 91],
        "antialias=false sparks=false view=layer-count",
        |config| {
            let name = "deferred/deep-deferred/ambient.frag";
            let source = config.shaders.source(name).unwrap();
            let marking = source.replace(
                "COUNT_COLORS[layer - 1]",
                "vec3(step(4.5, fwidth(float(layer))), 1.0, 0.0)",
            );
            config.shaders.edit(name, marking);
        },
    )
    .draw(0.5);
    assert!(
        picture.data.iter().all(|texel| texel.y > 0.5),
        "the edit did not apply"
    );
    assert_eq!(picture.data.iter().filter(|texel| texel.x > 0.5).count(), 0);
}
