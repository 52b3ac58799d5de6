//! Skies that are polynomials, which a few bands hold exactly.

use crate::{
    measures::environment,
    probe::as_model,
    rig::{Errors, Rig, tonemap},
    tracer::{Hit, Tracer, settled, uploaded},
};
use vkfx_framework::prelude::*;

const PAINT: Vec3 = vec3(0.3, 0.9, 0.6);

fn lobes(direction: Vec3, power: i32) -> Vec3 {
    let lobe = |towards: Vec3| (0.5 + 0.5 * direction.dot(towards.normalize())).powi(power);
    vec3(1.8, 1.2, 0.6) * lobe(vec3(0.8, 0.35, 0.5))
        + vec3(0.2, 0.5, 1.1) * lobe(vec3(-0.7, 0.2, 0.3))
}

fn rig(settings: &str, model: &Mesh, sky: impl Fn(Vec3) -> Vec3 + Sync) -> Rig {
    Rig::with(
        "radiance-transfer",
        [64, 48],
        &format!("window=0 {settings}"),
        |config| {
            config.inputs.model = as_model(&model.clone().colored(PAINT.extend(1.0)));
            config.inputs.environment = environment(sky);
        },
    )
}

/// The mean of `light` over directions around a normal, by their cosines.
fn gather(normal: Vec3, rays: u16, light: impl Fn(Vec3) -> Vec3) -> Vec3 {
    let (across, along) = normal.any_orthonormal_pair();
    let ray = |index: u16| {
        let squared = (f32::from(index) + 0.5) / f32::from(rays);
        let disc = Vec2::from_angle(2.399_963 * f32::from(index)) * squared.sqrt();
        light(across * disc.x + along * disc.y + normal * (1.0 - squared).sqrt())
    };
    (0..rays).map(ray).sum::<Vec3>() / f32::from(rays)
}

/// Some pixels away from edges whose hits pass `is_wanted`.
fn probes(rig: &mut Rig, is_wanted: impl Fn(&Hit) -> bool) -> (Tracer, Vec<(usize, Hit)>) {
    let picture = rig.draw(0.0);
    let tracer = Tracer::new(&uploaded(rig, "shrine"));
    let hits = tracer.look(rig, &picture);
    let wanted: Vec<_> = hits
        .iter()
        .map(|hit| hit.filter(&is_wanted).map(|_| ()))
        .collect();
    let probes: Vec<_> = settled(&wanted, 64)
        .into_iter()
        .step_by(5)
        .filter_map(|(index, ())| Some((index, hits[index]?)))
        .collect();
    assert!(probes.len() > 40, "{} pixels", probes.len());
    (tracer, probes)
}

#[test]
fn a_sphere_has_the_integral_of_the_sky_and_a_window_scales_each_band() {
    let mut rig = rig("method=irradiance", &shapes::sphere(1.0, 40), |direction| {
        lobes(direction, 2)
    });
    let (_, probes) = probes(&mut rig, |hit| hit.color.abs_diff_eq(PAINT, 1e-3));
    let mut check = |sky: &dyn Fn(Vec3) -> Vec3, settings: &str| {
        settings
            .split(' ')
            .for_each(|setting| rig.set(setting).unwrap());
        let picture = rig.draw(0.0);
        let expected =
            |hit: &Hit| tonemap(PAINT * gather((hit.point - Vec3::Y).normalize(), 400, sky));
        let errors = Errors::of(
            probes
                .iter()
                .map(|(index, hit)| (picture.data[*index].xyz(), expected(hit))),
        );
        assert!(errors.mean < 0.002, "{settings}: {errors:?}");
    };
    check(&|direction| lobes(direction, 2), "bands=3");
    // Of (½ + ½ cos)², band 0 is ⅓ and band 1 is ½ cos. The window halves the second.
    check(
        &|direction| 0.5 * lobes(direction, 1) + lobes(Vec3::ZERO, 0) / 12.0,
        "bands=2 window=1",
    );
}

#[test]
fn turning_the_coefficients_equals_projecting_the_turned_sky() {
    let card = shapes::quad(Vec2::ONE, 4);
    let turned = rig("speed=1.1", &card, |direction| lobes(direction, 12)).draw(1.0);
    let projected = rig("speed=0", &card, |direction| {
        lobes(Quat::from_rotation_y(-1.1) * direction, 12)
    })
    .draw(1.0);
    let errors = Errors::between(&turned, &projected);
    assert!(errors.worst < 0.003, "{errors:?}");
}

#[test]
fn beside_a_wall_each_method_follows_its_rays() {
    let sky = |direction| lobes(direction, 4);
    let mut rig = rig("", &shapes::cuboid(vec3(1.0, 0.8, 0.1), 20), sky);
    rig.set_camera(Camera::orbit(10.0, 35.0, 2.6).target(0.0, 0.2, 0.2));
    let (tracer, probes) = probes(&mut rig, |hit| {
        hit.point.length() < 1.0
            && hit.point.z > 0.0
            && (hit.normal.y > 0.99 || hit.normal.z > 0.99)
    });
    let cast =
        |hit: &Hit, direction| tracer.trace((hit.point + hit.normal * 1e-3, direction), f32::MAX);
    let seen = |hit: &Hit, rays, light: &dyn Fn(Vec3) -> Vec3| {
        gather(hit.normal, rays, |direction| {
            if cast(hit, direction).is_some() {
                Vec3::ZERO
            } else {
                light(direction)
            }
        })
    };
    let bounced = |hit: &Hit| {
        gather(hit.normal, 160, |direction| {
            cast(hit, direction).map_or(Vec3::ZERO, |other| other.color * seen(&other, 40, &sky))
        })
    };
    let truths: Vec<_> = probes
        .iter()
        .map(|(_, hit)| {
            let bent = gather(seen(hit, 200, &|direction| direction).normalize(), 200, sky)
                * seen(hit, 200, &|_| Vec3::ONE);
            let direct = seen(hit, 300, &sky);
            [bent, direct, direct + bounced(hit)].map(|light| tonemap(hit.color * light))
        })
        .collect();

    let errors = ["irradiance", "bent-normal", "shadowed", "bounce"].map(|method| {
        rig.set(&format!("method={method}")).unwrap();
        let picture = rig.draw(0.0);
        [0, 1, 2].map(|kind| {
            Errors::of(
                probes
                    .iter()
                    .zip(&truths)
                    .map(|((index, _), truth)| (picture.data[*index].xyz(), truth[kind])),
            )
            .mean
        })
    });
    println!("against bent, direct and bounced light: {errors:?}");
    assert!(
        errors[1][0] < 0.008 && errors[2][1] < 0.008 && errors[3][2] < 0.008,
        "{errors:?}"
    );
    assert!(errors[2][2] > 2.0 * errors[3][2], "{errors:?}");
}
