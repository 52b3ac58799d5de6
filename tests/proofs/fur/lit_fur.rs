use crate::{probe::as_model, raster::append_to_main, rig::Rig};
use vkfx_framework::{prelude::*, runner::Config};

fn rig(method: &str, adjust: impl FnOnce(&mut Config)) -> Rig {
    Rig::with(
        "lit-fur",
        [128, 128],
        &format!("method={method} shells=2 length=0.01 density=0.5"),
        |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 8));
            config.camera = Camera::orbit(0.0, 0.0, 0.9);
            adjust(config);
        },
    )
}

#[test]
fn the_lit_side_of_a_hair_follows_the_lamp() {
    // Which way a hair's edge faces comes from its outline alone, and not from the stored normals.
    let outline = "color = IS_SKIN ? vec4(0.0, 0.0, 0.0, 1.0) : vec4(hair.a);";
    let cover = rig("strand-normals", |config| {
        append_to_main(config, "fur/lit-fur/shell.frag", outline)
    })
    .draw(0.0);
    let favour = |rig: &mut Rig, quarter: u8| {
        let picture = rig.draw(f64::from(f32::from(quarter) * FRAC_PI_2 / 0.7));
        let to_lamp = Vec2::from_angle(f32::from(quarter) * FRAC_PI_2);
        let mut near = Vec2::ZERO;
        let mut far = Vec2::ZERO;
        for (x, y) in (1..127).flat_map(|y| (1..127).map(move |x| (x, y))) {
            let outward = vec2(
                cover.at(x - 1, y).x - cover.at(x + 1, y).x,
                cover.at(x, y + 1).x - cover.at(x, y - 1).x,
            );
            if cover.at(x, y).x > 0.6 && outward.dot(to_lamp).abs() > 0.25 {
                *(if outward.dot(to_lamp) > 0.0 {
                    &mut near
                } else {
                    &mut far
                }) += vec2(picture.at(x, y).x, 1.0);
            }
        }
        assert!(near.y > 100.0 && far.y > 100.0, "{near} {far}");
        (near.x / near.y) / (far.x / far.y)
    };
    let mut strands = rig("strand-normals", |_| {});
    let mut surface = rig("surface-normal", |_| {});
    for quarter in 0..4 {
        let round = favour(&mut strands, quarter);
        let flat = favour(&mut surface, quarter);
        assert!(
            round > 1.5 && (flat - 1.0).abs() < 0.1,
            "lamp at {quarter} quarter turns: {round} and {flat}"
        );
    }
}
