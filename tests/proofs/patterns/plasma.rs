use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

#[test]
fn the_palette_is_read_at_the_sum_of_sines_plus_the_cycle() {
    // A palette that is a circle gives its own coordinate back, with no seam.
    let circle = |at: f32| (0.5 + 0.5 * Vec2::from_angle(at * TAU)).extend(0.0);
    let palette = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, |uv| {
        circle(uv.x).extend(1.0)
    });
    let mut rig = Rig::with(
        "plasma",
        [120, 80],
        "frequency=6 bands=2 cycling=0.2",
        |config| config.inputs.texture = Some(palette.into()),
    );
    for t in [0.7f32, 71.0] {
        let errors = Errors::of(rig.draw(t.into()).iter().map(|(x, y, found)| {
            let p = (vec2(x as f32 - 59.5, y as f32 - 39.5)) / 80.0 * 6.0;
            let ripple = 3.0 * vec2((0.3 * t).sin(), (0.4 * t).cos());
            let sum = (p.x + 0.7 * t + (0.9 * p.y - 0.5 * t).sin()).sin()
                + (1.1 * p.y - 0.6 * t + (0.7 * p.x + 0.4 * t).sin()).sin()
                + (0.6 * (p.x + p.y) + 0.9 * t).sin()
                + (1.3 * (p - ripple).extend(1.0).length() - t).sin();
            (found.xyz(), circle(sum / 4.0 + 0.2 * t))
        }));
        assert!(errors.worst < 0.005, "at {t}: {errors:?}");
    }
}
