use crate::{
    measures::{Edge, assert_alike, assert_share_alike, bilinear},
    rig::{Errors, Rig},
    subjects::{tile, tile_texture},
};
use vkfx_framework::prelude::*;

#[test]
fn the_lower_views_are_the_product_and_the_sum_of_the_upper_ones() {
    let picture = Rig::new("multitexture", [256, 128], "").draw(1.0);
    let views = || {
        picture
            .iter()
            .filter(|&(x, y, _)| x < 128 && y < 64)
            .map(|(x, y, _)| {
                [(0, 0), (128, 0), (0, 64), (128, 64)]
                    .map(|(right, down)| picture.at(x + right, y + down).truncate())
            })
    };
    let product = Errors::of(views().map(|[base, light, product, _]| (product, base * light)));
    let sum = Errors::of(views().map(|[base, light, _, sum]| (sum, base + light)));
    assert!(
        product.worst < 0.01 && sum.worst < 0.01,
        "{product:?} {sum:?}"
    );
    assert!(Errors::of(views().map(|[base, light, ..]| (base, light))).mean > 0.1);
}

#[test]
fn the_base_stands_still_while_the_light_turns_and_slides_over_it() {
    const TIME: f32 = 3.0;
    let mut rig = Rig::with("multitexture", [1280, 720], "strength=1.2", |config| {
        config.inputs.texture = tile_texture()
    });
    let picture = rig.draw(TIME.into());
    let light = rig.image("light");
    // Each view is 632×352, with a gap of 4 pixels all round.
    let mut bases = Vec::new();
    let mut lights = Vec::new();
    for (x, y) in (0..352)
        .step_by(5)
        .flat_map(|y| (0..632).step_by(5).map(move |x| (x, y)))
    {
        let point = (vec2(x as f32, y as f32) + 0.5 - vec2(316.0, 176.0)) / 176.0;
        bases.push((picture.at(x + 4, y + 4).xyz(), tile(0.5 + 0.5 * point)));
        let slid = point - Vec2::X * 0.4 * (0.6 * TIME - 0.6).sin();
        let uv = 0.5 + 0.48 * Vec2::from_angle(0.2 * TIME).rotate(slid);
        lights.push((
            picture.at(x + 644, y + 4).xyz(),
            0.03 + 1.2 * bilinear(&light, uv, Edge::Clamp).xyz(),
        ));
    }
    assert_alike(bases);
    assert_share_alike(90, lights);
}
