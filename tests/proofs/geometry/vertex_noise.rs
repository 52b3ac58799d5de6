use crate::{
    rig::{Errors, Rig},
    taps::{tap, tapped},
};
use vkfx_framework::prelude::*;

/// Perlin's form: eight ramps, interpolated along each axis in turn.
fn noise(table: &[Vec4], point: Vec3) -> f32 {
    let cell = point.floor();
    let t = point - point.floor();
    let entry = |index: f32| table[index.rem_euclid(256.0) as usize];
    let ramp = |corner: Vec3| {
        let at = cell + corner;
        entry(entry(entry(at.x).w + at.y).w + at.z)
            .xyz()
            .dot(t - corner)
    };
    let blend = |t: f32, at: &dyn Fn(f32) -> f32| {
        at(0.0) + (at(1.0) - at(0.0)) * (6.0 * t.powi(5) - 15.0 * t.powi(4) + 10.0 * t.powi(3))
    };
    blend(t.z, &|z| {
        blend(t.y, &|y| blend(t.x, &|x| ramp(vec3(x, y, z))))
    })
}

#[test]
fn heights_equal_cpu_noise_from_the_same_table() {
    let mut rig = Rig::with(
        "vertex-noise",
        [160, 120],
        "frequency=1.5 amplitude=0.25 octaves=2",
        |config| {
            config.camera = Camera::orbit(0.0, 90.0, 3.5);
            tap(config, "geometry/vertex-noise/relief.frag", "world");
        },
    );
    let picture = rig.draw(3.0);
    let table = rig.read_buffer::<Vec4>("noise table").unwrap();
    let errors = Errors::of(tapped(&picture).into_iter().map(|(_, world)| {
        let octave = |scale: f32, z: f32| noise(&table, (world.xz() * scale).extend(z));
        (
            world,
            world.with_y(0.4 * (octave(1.5, 0.6) + 0.45 * octave(3.0, 7.9))),
        )
    }));
    assert!(errors.count > 10_000 && errors.worst < 0.004, "{errors:?}");
}
