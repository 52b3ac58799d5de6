use crate::{
    measures::assert_share_alike,
    rig::{Errors, Rig},
    studio::Finish,
    taps::{tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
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
            tap(
                config,
                "geometry/vertex-noise/relief.frag",
                &[(0, "vec3 world")],
                "world",
            );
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

#[test]
fn the_land_is_tinted_by_its_height_and_lit_by_its_slope() {
    let tints = [
        (-0.4..-0.08, vec3(0.02, 0.4, 0.48)),
        (-0.1..-0.04, vec3(0.72, 0.58, 0.28)),
        (-0.04..0.06, vec3(0.07, 0.25, 0.04)),
        (0.1..0.24, vec3(0.33, 0.15, 0.06)),
        (0.28..0.36, Vec3::splat(0.85)),
    ];
    let mut rig = Rig::with(
        "vertex-noise",
        [480, 480],
        "frequency=0.9 amplitude=0.12 octaves=2",
        |config| {
            config.camera = Camera::orbit(0.0, 80.0, 3.0);
        },
    );
    let picture = rig.draw(3.0);
    let depth = rig.image("depth");
    let table = rig.read_buffer::<Vec4>("noise table").unwrap();
    let noise_at = |at: Vec2| {
        noise(&table, (0.9 * at).extend(0.6)) + 0.45 * noise(&table, (1.8 * at).extend(7.9))
    };
    // Contour lines darken some of the pixels.
    assert_share_alike(
        75,
        picture.iter().step_by(7).filter_map(|(x, y, found)| {
            let at = rig.unproject(x, y, depth.at(x, y).x).xz();
            let [along_x, along_z] = Vec2::AXES
                .map(|axis| (noise_at(at + 0.002 * axis) - noise_at(at - 0.002 * axis)) / 0.004);
            let normal = vec3(-0.192 * along_x, 1.0, -0.192 * along_z).normalize();
            let mut paint = vec3(0.003, 0.02, 0.14);
            for (range, tint) in &tints {
                paint = paint.lerp(*tint, smoothstep(range.start, range.end, noise_at(at)));
            }
            (at.abs().max_element() < 1.15).then(|| {
                (
                    found.xyz(),
                    Finish::paint(paint, 0.55).shown(normal, rig.ray(x, y).1),
                )
            })
        }),
    );
}
