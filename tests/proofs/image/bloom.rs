//! Known pictures, given as the user's texture, one texel to a pixel.

use crate::rig::{Errors, Rig, tonemap};
use vkfx_framework::prelude::*;

const SIDE: u32 = 128;
const LUMINANCE: Vec3 = vec3(0.2126, 0.7152, 0.0722);

fn rig(settings: &str, size: [u32; 2], picture: impl Fn(UVec2) -> Vec3 + Sync) -> Rig {
    let texel = |uv: Vec2| picture((uv * UVec2::from(size).as_vec2()).as_uvec2()).extend(1.0);
    let texture = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, size[0], size[1], texel);
    Rig::with(
        "bloom",
        size,
        &format!("histogram=false {settings}"),
        |config| config.inputs.texture = Some(texture.into()),
    )
}

/// A square grid of values, with filters that read beyond its edge as a clamping sampler does.
#[derive(Clone)]
struct Grid {
    side: i32,
    values: Vec<f32>,
}

impl Grid {
    fn from_fn(side: i32, value: impl Fn(i32, i32) -> f32) -> Self {
        Self {
            side,
            values: (0..side * side)
                .map(|index| value(index % side, index / side))
                .collect(),
        }
    }

    fn at(&self, x: i32, y: i32) -> f32 {
        self.values[(y.clamp(0, self.side - 1) * self.side + x.clamp(0, self.side - 1)) as usize]
    }

    /// By the product of one centred kernel across and down, keeping every `stride`th value.
    fn filtered(&self, kernel: &[f32], stride: i32) -> Self {
        let first = (stride - kernel.len() as i32) / 2;
        let total: f32 = kernel.iter().sum();
        let row = |x: i32, y| {
            (first..)
                .zip(kernel)
                .map(|(dx, weight)| weight * self.at(stride * x + dx, y))
                .sum::<f32>()
        };
        Self::from_fn(self.side / stride, |x, y| {
            (first..)
                .zip(kernel)
                .map(|(dy, weight)| weight * row(x, stride * y + dy))
                .sum::<f32>()
                / (total * total)
        })
    }

    fn doubled(&self) -> Self {
        Self::from_fn(2 * self.side, |x, y| self.at(x / 2, y / 2)).filtered(&[1.0, 2.0, 1.0], 1)
    }

    fn mixed(&self, other: &Self, share: f32) -> Self {
        Self::from_fn(self.side, |x, y| {
            self.at(x, y) * (1.0 - share) + other.at(x, y) * share
        })
    }
}

fn chain(level: &Grid, halvings: u32) -> Grid {
    if halvings == 0 {
        return level.clone();
    }
    let smaller = level
        .filtered(&[1.0; 4], 2)
        .mixed(&level.filtered(&[1.0, 1.0, 2.0, 2.0, 1.0, 1.0], 2), 0.5);
    let sum = chain(&smaller, halvings - 1)
        .filtered(&[1.0, 2.0, 1.0], 1)
        .doubled();
    level.mixed(&sum, halvings as f32 / (halvings + 1) as f32)
}

#[test]
fn one_bright_pixel_spreads_to_each_kernel_and_keeps_its_energy() {
    // 4 texels of the half-size image.
    let settings =
        "radius=0.0625 adaptation=0 compensation=1 threshold=0 strength=0.999 tone_map=clip";
    let mut rig = rig(settings, [SIDE; 2], |at| {
        Vec3::splat(if at == UVec2::new(63, 66) { 4.0 } else { 0.0 })
    });
    let scene = Grid::from_fn(
        SIDE as i32,
        |x, y| if (x, y) == (63, 66) { 8.0 } else { 0.0 },
    );
    let half = scene.filtered(&[1.0; 2], 2);
    let bell: Vec<f32> = (-12..=12).map(|x| (-(x * x) as f32 / 32.0).exp()).collect();
    let kawase = (0..4).fold(half.clone(), |grid, pass: i32| {
        let kernel: Vec<f32> = (-pass - 1..=pass + 1)
            .map(|x| {
                if x == 0 && pass == 0 {
                    2.0
                } else {
                    f32::from(x.abs() >= pass)
                }
            })
            .collect();
        grid.filtered(&kernel, 1)
    });
    for (method, glare) in [
        ("gaussian", half.filtered(&bell, 1)),
        ("kawase", kawase),
        ("chain", chain(&half, 3)),
    ] {
        rig.set(&format!("method={method}")).unwrap();
        let picture = rig.draw(0.0);
        let expected = scene.mixed(&glare.doubled(), 0.999);
        let energy: f32 = picture.data.iter().map(|pixel| pixel.y).sum();
        let misplaced: f32 = picture
            .data
            .iter()
            .zip(&expected.values)
            .map(|(found, expected)| (found.xyz() - expected).abs().max_element())
            .sum();
        println!(
            "{method}: energy {}, misplaced {}",
            energy / 8.0,
            misplaced / 8.0
        );
        assert!(
            (energy / 8.0 - 1.0).abs() < 0.01 && misplaced / 8.0 < 0.015,
            "{method}: {energy}, {misplaced}"
        );
    }
}

#[test]
fn only_what_exceeds_the_threshold_is_spread() {
    // A fine chequer blurs to its mean. One of its colours is over the threshold once exposed.
    let [dim, bright] = [vec3(0.05, 0.1, 0.02), vec3(0.4, 0.3, 0.1)];
    let color = |x: u32, y: u32| {
        if (x + y).is_multiple_of(2) {
            dim
        } else {
            bright
        }
    };
    let settings = "adaptation=0 compensation=1 threshold=0.3 strength=0.6 tone_map=clip";
    let picture = rig(settings, [32; 2], |at| color(at.x, at.y)).draw(0.0);
    let excess = 2.0 * bright * (1.0 - 0.3 / (2.0 * bright.dot(LUMINANCE)));
    let moved = |x, y| 0.6 * excess * if color(x, y) == dim { 0.5 } else { -0.5 };
    let errors = Errors::of(
        picture
            .iter()
            .map(|(x, y, found)| (found.xyz(), 2.0 * color(x, y) + moved(x, y))),
    );
    assert!(errors.worst < 0.004, "{errors:?}");
}

/// Colours in the middles of the bins, unevenly many in each.
fn steps(at: UVec2) -> (usize, Vec3) {
    let bin = (at.x * at.x / 97 + at.y / 9).min(63);
    let hue = vec3(1.0, 0.6, 0.3);
    (
        bin as usize,
        hue / hue.dot(LUMINANCE) * ((bin as f32 + 0.5) / 4.0 - 10.0).exp2(),
    )
}

#[test]
fn the_histogram_is_the_cpus_and_sets_the_exposure_of_the_picture() {
    let mut rig = rig(
        "strength=0 adaptation=0.8 compensation=0.5 tone_map=clip",
        [75, 45],
        |at| steps(at).1,
    );
    let picture = rig.draw(0.0);
    let mut bins: Vec<usize> = picture
        .iter()
        .map(|(x, y, _)| steps(UVec2::new(x, y)).0)
        .collect();
    let counts: Vec<u32> = (0..64)
        .map(|bin| bins.iter().filter(|&&own| own == bin).count() as u32)
        .collect();
    assert_eq!(rig.read_buffer::<u32>("meter").unwrap()[..64], counts);

    bins.sort();
    let kept = &bins[bins.len() * 40 / 100..bins.len() * 95 / 100];
    let mean = ((kept.iter().sum::<usize>() as f32 / kept.len() as f32 + 0.5) / 4.0 - 10.0).exp2();
    let exposure = (0.18 / mean).powf(0.8) * 2f32.sqrt();
    let errors = Errors::of(picture.iter().map(|(x, y, found)| {
        (
            found.xyz(),
            (steps(UVec2::new(x, y)).1 * exposure).min(Vec3::ONE),
        )
    }));
    assert!(errors.worst < 0.006, "{errors:?}");
}

#[test]
fn each_tone_map_is_its_published_curve() {
    fn hable(x: f32) -> f32 {
        let [a, b, c, d, e, f] = [0.15, 0.5, 0.1, 0.2, 0.02, 0.3];
        (x * (a * x + c * b) + d * e) / (x * (a * x + b) + d * f) - e / f
    }
    let mut rig = rig("strength=0 adaptation=0", [75, 4], |at| steps(at).1);
    let mut check = |name: &str, curve: fn(Vec3) -> Vec3| {
        rig.set(&format!("tone_map={name}")).unwrap();
        let picture = rig.draw(0.0);
        let expected = |x, y| curve(steps(UVec2::new(x, y)).1).min(Vec3::ONE);
        let errors = Errors::of(
            picture
                .iter()
                .map(|(x, y, found)| (found.xyz().sqrt(), expected(x, y).sqrt())),
        );
        assert!(errors.worst < 0.003, "{name}: {errors:?}");
    };
    check("aces", |light| {
        (0.6 * light).map(|x| x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14))
    });
    check("hable", |light| light.map(|x| hable(2.0 * x) / hable(11.2)));
    check("reinhard", |light| light / (1.0 + light));
    check("neutral", tonemap);
}
