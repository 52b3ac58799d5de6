//! Radiance, read back through the exposure, against fine integration in double precision.

use crate::{
    measures::{Edge, bilinear},
    rig::{Rig, plain_texture},
};
use std::f64::consts::PI;
use vkfx_framework::{
    glam::{DQuat, DVec3, dvec3},
    prelude::{Camera, Vec3, Vec4Swizzles, vec2},
};

const GROUND: f64 = 6360.0;
const TOP: f64 = 6460.0;
const HAZE: f64 = 4.0;
const ALBEDO: Vec3 = Vec3::new(0.3, 0.25, 0.1);

type Ray = (DVec3, DVec3);

/// Rayleigh scattering, Mie scattering and extinction.
fn air(point: DVec3) -> (DVec3, f64, DVec3) {
    let height = (point.length() - GROUND).max(0.0);
    let rayleigh = dvec3(5.802, 13.558, 33.1) * 1e-3 * (-height / 8.0).exp();
    let haze = HAZE * (-height / 1.2).exp();
    let ozone = dvec3(0.65, 1.881, 0.085) * 1e-3 * (1.0 - (height - 25.0).abs() / 15.0).max(0.0);
    (rayleigh, 3.996e-3 * haze, rayleigh + 4.44e-3 * haze + ozone)
}

fn crossings((origin, direction): Ray, radius: f64) -> Option<[f64; 2]> {
    let middle = -origin.dot(direction);
    let half = (radius * radius - (origin + direction * middle).length_squared()).sqrt();
    (middle + half > 0.0).then(|| [(middle - half).max(0.0), middle + half])
}

fn transmittance(ray @ (origin, direction): Ray) -> DVec3 {
    let [_, way] = crossings(ray, TOP).unwrap_or_default();
    let extinction = |step: u8| {
        let share = (f64::from(step) + 0.5) / 40.0;
        let (.., extinction) = air(origin + direction * way * share.powi(2));
        extinction * 2.0 * share
    };
    (-(0..40).map(extinction).sum::<DVec3>() * way / 40.0).exp()
}

fn sunlight(point: DVec3, sun: DVec3) -> DVec3 {
    if crossings((point, sun), GROUND - 1e-6).is_some() {
        DVec3::ZERO
    } else {
        transmittance((point, sun))
    }
}

/// What arrives along a ray. `source` is the light that a point adds in a kilometre, given its two
/// kinds of scattering, and `ground` is that of the ground.
fn integrate(
    ray @ (origin, direction): Ray,
    source: impl Fn(DVec3, DVec3, f64) -> DVec3,
    ground: impl Fn(DVec3) -> DVec3,
) -> DVec3 {
    let [mut along, top] = crossings(ray, TOP).unwrap_or_default();
    let to_ground = crossings(ray, GROUND).map(|[near, _]| near);
    let end = to_ground.unwrap_or(top);
    let mut light = DVec3::ZERO;
    let mut depth = DVec3::ZERO;
    while along < end {
        // Short steps where the air is thick, or changes fast.
        let here = origin + direction * along;
        let stride = ((0.15 + 0.1 * (here.length() - GROUND))
            / (direction.dot(here.normalize()).abs() + 0.05))
            .min(end - along);
        let point = here + direction * stride / 2.0;
        let (rayleigh, mie, extinction) = air(point);
        light += (-depth - extinction * stride / 2.0).exp() * source(point, rayleigh, mie) * stride;
        depth += extinction * stride;
        along += stride;
    }
    light
        + to_ground.map_or(DVec3::ZERO, |away| {
            (-depth).exp() * ground(origin + direction * away)
        })
}

struct Outlook {
    altitude: f64,
    elevation: f64,
    camera: Camera,
}

/// Towards a low sun, down at the ground behind the island, and along the rim from orbit.
const OUTLOOKS: [Outlook; 3] = [
    Outlook {
        altitude: 6.0,
        elevation: 6.0,
        camera: Camera::fly(0.0, -26.0, 1.0).fov(42.0),
    },
    Outlook {
        altitude: 6.0,
        elevation: 35.0,
        camera: Camera::fly(180.0, 10.0, 1.0).fov(50.0),
    },
    Outlook {
        altitude: 400.0,
        elevation: 20.0,
        camera: Camera::fly(0.0, -4.0, 1.0).fov(5.0),
    },
];

impl Outlook {
    /// The mean of the relative errors. `multiple` is the light of later bounces at a point.
    fn error(
        &self,
        rig: &mut Rig,
        multiple: impl Fn(&Rig) -> Box<dyn Fn(DVec3, DVec3) -> DVec3>,
    ) -> f64 {
        rig.set(&format!("altitude={}", self.altitude))
            .and_then(|()| rig.set(&format!("sun={}", self.elevation)))
            .unwrap();
        rig.set_camera(self.camera);
        let picture = rig.draw(0.0);
        let multiple = multiple(rig);
        let sun = DQuat::from_rotation_y(0.3)
            * DQuat::from_rotation_x(self.elevation.to_radians())
            * DVec3::NEG_Z;
        let ramp = |from: f64, to: f64, x: f64| ((x - from) / (to - from)).clamp(0.0, 1.0);
        let smooth = |t: f64| t * t * (3.0 - 2.0 * t);
        let exposure = 14.0 - 7.0 * smooth(ramp(0.0, 0.4, sun.y));
        let dip = DQuat::from_rotation_x(-1.25 * (GROUND / (GROUND + self.altitude)).acos());
        let mut errors = Vec::new();
        for (x, y, found) in picture.iter().filter(|&(x, y, _)| x % 5 == 2 && y % 2 == 0) {
            let direction = dip * rig.ray(x, y).1.as_dvec3().normalize();
            let cosine = direction.dot(sun);
            let rayleigh_phase = 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
            let mie_phase = 3.0 / (8.0 * PI) * 0.36 * (1.0 + cosine * cosine)
                / (2.64 * (1.64 - 1.6 * cosine).powf(1.5));
            let source = |point, rayleigh: DVec3, mie| {
                sunlight(point, sun) * (rayleigh * rayleigh_phase + mie * mie_phase)
                    + (rayleigh + mie) * multiple(point, sun)
            };
            let ground = |point: DVec3| {
                let facing = point.normalize().dot(sun);
                ALBEDO.as_dvec3() / PI
                    * (sunlight(point, sun) * facing
                        + dvec3(0.05, 0.08, 0.16) * smooth(ramp(-0.15, 0.25, facing)))
            };
            let light = integrate(
                (DVec3::Y * (GROUND + self.altitude), direction),
                source,
                ground,
            );
            let expected = 1.0 - (-exposure * light).exp();
            errors.push(
                ((found.xyz().as_dvec3() - expected).abs() / (expected + 0.01)).max_element(),
            );
        }
        errors.iter().sum::<f64>() / errors.len() as f64
    }
}

fn sky(settings: &str) -> Rig {
    Rig::with(
        "atmosphere",
        [40, 24],
        &format!("day=false ascent=false haze={HAZE} steps=48 {settings}"),
        |config| config.inputs.texture = plain_texture(ALBEDO),
    )
}

#[test]
fn both_methods_give_the_integral_of_single_scattering() {
    for method in ["tables", "march"] {
        let mut rig = sky(&format!("method={method} multiple_scattering=false"));
        let errors =
            OUTLOOKS.map(|outlook| outlook.error(&mut rig, |_| Box::new(|_, _| DVec3::ZERO)));
        println!("{method}: {errors:?}");
        assert!(
            errors.iter().all(|&error| error < 0.012),
            "{method}: {errors:?}"
        );
    }
}

#[test]
fn the_picture_adds_the_table_of_multiple_scattering() {
    let mut rig = sky("");
    let from_table = |rig: &Rig| -> Box<dyn Fn(DVec3, DVec3) -> DVec3> {
        let table = rig.image("multiple");
        Box::new(move |point, sun| {
            let place = vec2(
                0.5 + 0.5 * point.normalize().dot(sun) as f32,
                (point.length() - GROUND) as f32 / 100.0,
            );
            bilinear(&table, (place * 31.0 + 0.5) / 32.0, Edge::Clamp)
                .xyz()
                .as_dvec3()
        })
    };
    let errors = OUTLOOKS.map(|outlook| outlook.error(&mut rig, from_table));
    assert!(errors.iter().all(|&error| error < 0.012), "{errors:?}");
}

#[test]
fn the_tables_hold_transmittance_and_the_series_of_bounces() {
    let mut rig = sky("");
    rig.draw(0.0);
    let longest = (TOP * TOP - GROUND * GROUND).sqrt();
    for (x, y, found) in rig
        .image("transmittance")
        .iter()
        .filter(|&(x, y, _)| x % 17 == 0 && y % 6 == 1)
    {
        let to_horizon = f64::from(y) / 63.0 * longest;
        let radius = to_horizon.hypot(GROUND);
        let way = TOP - radius + f64::from(x) / 255.0 * (to_horizon + longest - TOP + radius);
        let cosine = ((TOP * TOP - radius * radius - way * way) / (2.0 * radius * way)).min(1.0);
        let expected = transmittance((
            DVec3::Y * radius,
            dvec3((1.0 - cosine * cosine).sqrt(), cosine, 0.0),
        ));
        assert!(
            found.xyz().as_dvec3().abs_diff_eq(expected, 0.003),
            "{x}, {y}: {found} for {expected}"
        );
    }

    let table = rig.image("multiple");
    for (x, y) in [(28, 1), (19, 2), (24, 6)] {
        let cosine = 2.0 * f64::from(x) / 31.0 - 1.0;
        let sun = dvec3((1.0 - cosine * cosine).sqrt(), cosine, 0.0);
        let origin = DVec3::Y * (GROUND + 100.0 * f64::from(y) / 31.0);
        let direction = |index: u8| {
            DQuat::from_rotation_y(2.4 * f64::from(index))
                * DQuat::from_rotation_z((1.0 - (f64::from(index) + 0.5) / 100.0).acos())
                * DVec3::Y
        };
        let over_sphere = |light: &dyn Fn(Ray) -> DVec3| {
            (0..200)
                .map(|index| light((origin, direction(index))))
                .sum::<DVec3>()
                / 200.0
        };
        let ground = |point: DVec3| sunlight(point, sun) * point.normalize().dot(sun) * 0.3 / PI;
        let once = over_sphere(&|ray| {
            integrate(
                ray,
                |point, rayleigh, mie| sunlight(point, sun) * (rayleigh + mie) / (4.0 * PI),
                ground,
            )
        });
        let returned =
            over_sphere(&|ray| integrate(ray, |_, rayleigh, mie| rayleigh + mie, |_| DVec3::ZERO));
        let ratio = table.at(x, y).xyz().as_dvec3() / (once / (1.0 - returned));
        assert!(ratio.abs_diff_eq(DVec3::ONE, 0.05), "{x}, {y}: {ratio}");
    }
}
