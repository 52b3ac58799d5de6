//! Rays that bounce between the mirrors until they meet something matt.

use crate::{
    probe::as_model,
    rig::{Errors, Rig, tonemap},
    tracer::{Hit, Tracer, settled, uploaded},
};
use vkfx_framework::{content::color::hex, gpu::Pixels, prelude::*};

const SIZE: [u32; 2] = [240, 135];
/// Vulkan's standard pattern of four.
const SAMPLES: [Vec2; 4] = [
    vec2(0.375, 0.125),
    vec2(0.875, 0.375),
    vec2(0.125, 0.625),
    vec2(0.625, 0.875),
];
const PAINT: Vec3 = vec3(0.2, 0.7, 0.4);
const GLASS: Vec3 = vec3(0.002, 0.008, 0.008);

fn salon(settings: &str) -> Rig {
    Rig::with("planar-mirror", SIZE, settings, |config| {
        config.inputs.model = as_model(&shapes::cuboid(Vec3::ONE, 1).colored(PAINT.extend(1.0)))
    })
}

fn matt(hit: &Hit) -> Vec3 {
    let from_lamp = |(x, z): (f32, f32)| {
        let to_lamp = vec3(x, 1.79, z) - hit.point;
        vec3(3.6, 3.0, 2.2) * hit.normal.dot(to_lamp.normalize()).max(0.0)
            / (1.0 + to_lamp.length_squared())
    };
    let lamps: Vec3 = [(-1.45, -1.2), (1.45, -1.2), (-1.45, 2.6), (1.45, 2.6)]
        .map(from_lamp)
        .iter()
        .sum();
    tonemap(
        hit.color
            * (lamps + vec3(0.07, 0.05, 0.04).lerp(vec3(0.1, 0.1, 0.13), 0.5 + 0.5 * hit.normal.y)),
    )
}

/// The number of bounces, and the colour. `floor` is the floor's own colour, if it is known.
fn follow(
    tracer: &Tracer,
    ray: (Vec3, Vec3),
    floor: Option<Vec3>,
    bounces: u32,
) -> Option<(u32, Hit, Vec3)> {
    let hit = tracer.trace(ray, f32::MAX)?;
    let is = |color: Vec3| hit.color.abs_diff_eq(color, 1e-4);
    if is(PAINT) || is(hex(0x8c1f2c)) || is(hex(0xd8c8a8)) {
        return Some((bounces, hit, matt(&hit)));
    }
    let (own, reflectance) = if is(GLASS) {
        (GLASS, 0.85)
    } else {
        (floor.filter(|_| hit.point.y < 1e-4)?, 0.3)
    };
    if bounces == 4 {
        return Some((bounces + 1, hit, own));
    }
    let (count, last, beyond) = follow(
        tracer,
        (hit.point, ray.1.reflect(hit.normal)),
        None,
        bounces + 1,
    )?;
    Some((count, last, own + reflectance * beyond))
}

/// Pixels away from edges, with their bounces and colours.
fn traced(rig: &Rig, unreflected: &Pixels) -> Vec<(usize, u32, Vec3)> {
    let meshes =
        ["room", "subject", "mirror 0", "mirror 1", "mirror 2"].map(|name| uploaded(rig, name));
    let tracer = Tracer::new(&meshes.into_iter().collect());
    let paths: Vec<_> = unreflected
        .iter()
        .map(|(x, y, own)| follow(&tracer, rig.ray(x, y), Some(own.xyz()), 0))
        .collect();
    let class_of = |path: &Option<(u32, Hit, Vec3)>| {
        path.map(|(count, hit, _)| (count, hit.normal.round(), (hit.color * 50.0).round()))
    };
    let classes: Vec<_> = paths.iter().map(class_of).collect();
    // A moulding can be thinner than a pixel, and lie between the centres but on a sample.
    let is_one_surface = |&(index, _): &(usize, _)| {
        let pixel = UVec2::new(index as u32 % SIZE[0], index as u32 / SIZE[0]).as_vec2();
        SAMPLES.into_iter().all(|sample| {
            let ray = rig
                .view()
                .ray((pixel + sample) / UVec2::from(SIZE).as_vec2());
            let floor = Some(unreflected.data[index].xyz());
            class_of(&follow(&tracer, (rig.view().eye, ray), floor, 0)) == classes[index]
        })
    };
    settled(&classes, SIZE[0])
        .into_iter()
        .filter(is_one_surface)
        .filter_map(|(index, _)| paths[index].map(|(count, _, color)| (index, count, color)))
        .collect()
}

#[test]
fn mirrors_show_what_reflected_rays_meet_and_nothing_behind_them() {
    let mut rig = salon("bounces=0");
    let unreflected = rig.draw(0.0);
    let truth = traced(&rig, &unreflected);
    let mut errors_by_bounces = |settings: &str| {
        settings
            .split(' ')
            .for_each(|setting| rig.set(setting).unwrap());
        let picture = rig.draw(0.0);
        [0..1, 1..2, 2..3, 3..6].map(|bounces| {
            let chosen = truth.iter().filter(|(_, count, _)| bounces.contains(count));
            Errors::of(chosen.map(|&(index, _, color)| (picture.data[index].xyz(), color)))
        })
    };
    for settings in [
        "bounces=4",
        "clipping=clip-distance",
        "method=texture",
        "clipping=oblique",
    ] {
        let errors = errors_by_bounces(settings);
        assert!(
            errors
                .iter()
                .all(|errors| errors.count > 30 && errors.mean < 0.002),
            "{settings}: {errors:?}"
        );
    }
    let errors = errors_by_bounces("clipping=off");
    assert!(errors[1].mean > 0.01, "{errors:?}");
}

#[test]
fn the_methods_agree_on_the_whole_picture() {
    let [stencil, texture] = ["stencil", "texture"]
        .map(|method| Rig::new("planar-mirror", SIZE, &format!("method={method}")).draw(1.0));
    let errors = Errors::between(&stencil, &texture);
    assert!(errors.mean < 0.002, "{errors:?}");
}
