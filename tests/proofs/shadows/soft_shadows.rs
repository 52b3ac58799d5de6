//! Two plates above a floor. The share of the light that arrives is read from the final picture.

use crate::{
    rig::Rig,
    tracer::{Hit, Tracer, dark_and_lit, settled, uploaded},
};
use vkfx::kit::vulkan::shadow_pass::spotlight;
use vkfx_framework::{
    glam::{DMat3, DVec4, dvec3},
    gpu::Pixels,
    prelude::*,
};

const LIGHT_SIZE: f32 = 0.9;
const MAP_SIZE: u32 = 256;

struct Floor {
    rig: Rig,
    tracer: Tracer,
    light: View,
    extremes: [Pixels; 2],
    pixels: Vec<(usize, Hit)>,
}

impl Floor {
    fn new() -> Self {
        let settings =
            format!("place=plates light_size={LIGHT_SIZE} map_size={MAP_SIZE} taps=64 exponent=30");
        let mut rig = Rig::with("soft-shadows", [128, 96], &settings, |config| {
            config.camera = Camera::orbit(40.0, 14.0, 5.0).target(0.0, 0.0, 0.0)
        });
        let extremes = dark_and_lit(&mut rig, 0.0);
        let tracer = Tracer::new(&uploaded(&rig, "terrace"));
        let hits = tracer.look(&rig, &extremes[0]);
        let on_floor: Vec<_> = hits
            .iter()
            .map(|hit| {
                hit.filter(|hit| hit.point.y < 1e-3 && hit.point.length() < 2.2)
                    .map(|_| ())
            })
            .collect();
        let pixels = settled(&on_floor, 128)
            .into_iter()
            .filter_map(|(index, ())| Some((index, hits[index]?)))
            .collect();
        Self {
            rig,
            tracer,
            light: spotlight(vec3(-2.5, 10.0, -2.5), vec3(0.0, 0.8, -0.2), 3.4),
            extremes,
            pixels,
        }
    }

    fn lit(&mut self, settings: &str) -> Vec<f32> {
        settings
            .split(' ')
            .for_each(|setting| self.rig.set(setting).unwrap());
        let (picture, [dark, lit]) = (self.rig.draw(0.0), &self.extremes);
        let share = |&(index, _): &(usize, Hit)| {
            (picture.data[index].z - dark.data[index].z) / (lit.data[index].z - dark.data[index].z)
        };
        self.pixels.iter().map(share).collect()
    }

    /// The share of the lamp's disc that each pixel sees.
    fn by_rays(&self) -> Vec<f32> {
        let on_disc = |index: u8| {
            let offset = Vec2::from_angle(2.399_963 * f32::from(index))
                * LIGHT_SIZE
                * ((f32::from(index) + 0.5) / 200.0).sqrt();
            self.light
                .view
                .inverse()
                .transform_point3(offset.extend(0.0))
        };
        let disc: Vec<_> = (0..200).map(on_disc).collect();
        self.pixels
            .iter()
            .map(|(_, hit)| {
                disc.iter()
                    .filter(|&&point| self.tracer.sees(hit, point))
                    .count() as f32
                    / 200.0
            })
            .collect()
    }

    /// From the depth map alone: the distribution of linear depths that the blur gathers around a
    /// point, as (weight, depth), and the point's own depth.
    fn depths_around(&self, map: &Pixels, point: Vec3) -> (Vec<(f64, f64)>, f64) {
        let unproject = self.light.projection.inverse();
        let ahead = |depth: f32| -unproject.project_point3(Vec3::Z * depth).z;
        let (near, far) = (ahead(0.0), ahead(1.0));
        let linear = |depth| f64::from((ahead(depth) - near) / (far - near));
        let texel_width = (near + far) / self.light.projection.x_axis.x / MAP_SIZE as f32;
        let reach = 1.0 + LIGHT_SIZE / 9.0 / texel_width;
        let clip = self.light.view_projection.project_point3(point);
        let at = (clip.xy() * 0.5 + 0.5) * MAP_SIZE as f32 - 0.5;
        let tent = |offset: f32| (reach - offset.abs()).max(0.0);
        let weight = |texel: u32, at: f32| {
            tent(texel as f32 - at.floor()) * (1.0 - at.fract())
                + tent(texel as f32 - at.floor() - 1.0) * at.fract()
        };
        let texels =
            (0..144).map(|index| (at.x as u32 + index % 12 - 5, at.y as u32 + index / 12 - 5));
        let depths: Vec<_> = texels
            .map(|(x, y)| {
                (
                    f64::from(weight(x, at.x) * weight(y, at.y)),
                    linear(map.at(x, y).x),
                )
            })
            .collect();
        let total: f64 = depths.iter().map(|(weight, _)| weight).sum();
        (
            depths
                .iter()
                .map(|(weight, depth)| (weight / total, *depth))
                .collect(),
            linear(clip.z) - 0.001,
        )
    }
}

fn mean_difference(found: &[f32], expected: &[f32]) -> f32 {
    assert!(found.len() > 1500, "{} pixels", found.len());
    found
        .iter()
        .zip(expected)
        .map(|(a, b)| (a - b).abs())
        .sum::<f32>()
        / found.len() as f32
}

#[test]
fn the_penumbra_of_pcss_is_that_of_rays_to_the_lamps_disc() {
    let mut floor = Floor::new();
    let truth = floor.by_rays();
    let errors = ["variance", "exponential", "moments", "pcss map_size=1024"]
        .map(|method| mean_difference(&floor.lit(&format!("method={method}")), &truth));
    println!("against rays: {errors:?}");
    assert!(
        errors[3] < 0.008 && errors[..3].iter().all(|&other| other > errors[3]),
        "{errors:?}"
    );

    // Over a straight edge, this sum is in proportion to the penumbra's width.
    let width = |shares: &[f32]| {
        shares
            .iter()
            .map(|share| share * (1.0 - share))
            .sum::<f32>()
    };
    let ratio = width(&floor.lit("method=pcss")) / width(&truth);
    assert!((0.88..1.12).contains(&ratio), "{ratio}");
}

fn moments(depths: &[(f64, f64)]) -> DVec4 {
    depths
        .iter()
        .map(|&(weight, depth)| {
            weight * DVec4::from([1, 2, 3, 4].map(|power| (2.0 * depth - 1.0).powi(power)))
        })
        .sum()
}

fn variance_bound(depths: &[(f64, f64)], depth: f64) -> f64 {
    let b = moments(depths);
    let variance = (b.y - b.x * b.x).max(2e-6);
    variance / (variance + (2.0 * depth - 1.0 - b.x).max(0.0).powi(2))
}

fn exponential_bound(depths: &[(f64, f64)], depth: f64) -> f64 {
    depths
        .iter()
        .map(|(weight, blocker)| weight * (30.0 * (blocker - depth)).exp())
        .sum()
}

/// Peters and Klein's algorithm, by two general solves.
fn moment_bound(depths: &[(f64, f64)], depth: f64) -> f64 {
    let b = moments(depths).lerp(DVec4::new(0.0, 0.375, 0.0, 0.375), 1e-5);
    let powers = |z: f64| dvec3(1.0, z, z * z);
    let z = 2.0 * depth - 1.0;
    let c = DMat3::from_cols(
        dvec3(1.0, b.x, b.y),
        dvec3(b.x, b.y, b.z),
        dvec3(b.y, b.z, b.w),
    )
    .inverse()
        * powers(z);
    let [one, other] =
        [-1.0, 1.0].map(|sign| (-c.y + sign * (c.y * c.y - 4.0 * c.x * c.z).sqrt()) / (2.0 * c.z));
    let weights =
        DMat3::from_cols(powers(z), powers(one), powers(other)).inverse() * dvec3(1.0, b.x, b.y);
    1.0 - weights.y * f64::from(one < z) - weights.z * f64::from(other < z)
}

#[test]
fn each_blurred_map_gives_its_bound_and_moments_leak_least() {
    let mut floor = Floor::new();
    let map = floor.rig.image("shadow-map");
    let gathered: Vec<_> = floor
        .pixels
        .iter()
        .map(|(_, hit)| floor.depths_around(&map, hit.point))
        .collect();
    let mut leak_of = |method: &str, bound: fn(&[(f64, f64)], f64) -> f64| {
        let found = floor.lit(&format!("method={method} leak_cut=0.05"));
        let expected: Vec<_> = gathered
            .iter()
            .map(|(depths, own)| ((bound(depths, *own) - 0.05) / 0.95).clamp(0.0, 1.0) as f32)
            .collect();
        let error = mean_difference(&found, &expected);
        assert!(error < 0.002, "{method}: {error}");
        let is_covered = |(depths, own): &(Vec<(f64, f64)>, f64)| {
            depths
                .iter()
                .all(|&(weight, depth)| weight == 0.0 || depth < own - 0.01)
        };
        found
            .iter()
            .zip(&gathered)
            .filter(|(_, around)| is_covered(around))
            .map(|(&lit, _)| lit)
            .fold(0.0, f32::max)
    };
    let leaks = [
        leak_of("variance", variance_bound),
        leak_of("exponential", exponential_bound),
        leak_of("moments", moment_bound),
    ];
    println!("worst leaks: {leaks:?}");
    assert!(leaks[0] > 0.2 && leaks[2] < 0.25 * leaks[0], "{leaks:?}");
}
