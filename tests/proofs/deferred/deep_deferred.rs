use crate::{
    measures::image_layer,
    rig::{Errors, Rig},
    sprites::{Glow, Sprite, added_light},
    taps::stand_in,
};
use vkfx_framework::{gpu::Pixels, prelude::*};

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
            let walk = "
                int layer = 0;
                for (float through = 1.0; through > 0.0; layer++) {
                    through *= 1.0 - opacityOf(layer);
                }
                color = vec4(step(4.5, fwidth(float(layer))), 1.0, 0.0, 1.0);";
            let layers = "#include \"layers.glsl\"";
            stand_in(config, "deferred/deep-deferred/ambient.frag", layers, walk);
        },
    )
    .draw(0.5);
    assert!(
        picture.data.iter().all(|texel| texel.y > 0.5),
        "the stand-in was not drawn"
    );
    assert_eq!(picture.data.iter().filter(|texel| texel.x > 0.5).count(), 0);
}

#[test]
fn a_spark_is_dimmed_by_each_layer_in_front_of_it() {
    let mut rig = Rig::with(
        "deep-deferred",
        [480, 270],
        "antialias=false sparks=false",
        |_| {},
    );
    rig.draw(0.5);
    let without = rig.image("light");
    rig.set("sparks=true").unwrap();
    rig.draw(0.5);
    let layers =
        [0, 1, 2].map(|layer| ["albedo", "depth"].map(|name| image_layer(&rig, name, layer)));
    let mut expected = Glow::dark(&without);
    for [position, _, color] in rig.read_buffer::<[Vec4; 3]>("sparks").unwrap() {
        let depth = -rig.view().view.transform_point3(position.xyz()).z;
        let axes = Vec2::AXES.map(|axis| axis * (0.025 * depth).clamp(0.0, 0.085));
        let color = color.xyz() / (color.xyz().length() + 1e-4).sqrt();
        for at in Sprite::facing(&rig, position.xyz(), axes).pixels(&rig) {
            let in_front = layers
                .iter()
                .take_while(|[_, depths]| depths.at(at.x, at.y).x < at.depth);
            let through: f32 = in_front
                .map(|[albedos, _]| 1.0 - albedos.at(at.x, at.y).w)
                .product();
            let squared = at.corner.length_squared();
            let halo = color * 0.5 * (1.0 - squared).max(0.0).powi(3);
            let core = (color + 0.3 * color.length()) * 3.0 * (-22.0 * squared).exp();
            expected.add(at.x, at.y, through * (halo + core));
        }
    }
    let error = expected.error(&added_light(rig.image("light"), &without), 4);
    assert!(error < 0.05, "{error}");
}
