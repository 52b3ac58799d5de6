//! The ogre's tessellator against its own scalar, single-thread form, and against uniform subdivision.

use crate::median;
use std::{hint::black_box, time::Instant};
use vkfx::showcase::ogre::{
    art::ogre_model::OGRE,
    subdivision::{Arithmetic, Detail, FINEST_LEVEL, Reference, Screen, Surface, Tessellator},
};
use vkfx_framework::prelude::*;

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 1280,
    height: 720,
};
const ROUNDS: usize = 100;

pub fn run() -> Result<()> {
    let catalogue = vkfx::catalogue();
    let entry = catalogue.find("ogre")?;
    let view = entry.info.camera.view(SIZE);
    let tolerance = entry
        .params
        .iter()
        .find(|param| param.name == "tolerance")
        .context("no tolerance")?;
    let screen = Screen::new(&view, SIZE.height, tolerance.default.to_string().parse()?);
    let ogre = OGRE.get();
    let surface = Surface::new(&ogre.faces)?;
    let mut control = vec![Vec4::ONE; ogre.points.len()];
    ogre.pose(entry.info.preview_time, &mut control);
    println!(
        "{} patches, the default view at 1280x720, a tolerance of {} pixels",
        surface.patch_count(),
        screen.tolerance
    );
    speed(&surface, &control, screen)?;
    triangles(&surface, &control, screen, &view)
}

fn speed(surface: &Surface, control: &[Vec4], screen: Screen) -> Result<()> {
    let cores = std::thread::available_parallelism()?.get();
    let forms = [
        (Arithmetic::Scalar, 1),
        (Arithmetic::Simd, 1),
        (Arithmetic::Scalar, cores),
        (Arithmetic::Simd, cores),
    ];
    let make = |&(arithmetic, threads)| {
        Ok((
            Tessellator::with(surface, 400_000, arithmetic, threads)?,
            Vec::new(),
        ))
    };
    let mut runs: Vec<_> = forms.iter().map(make).collect::<Result<_>>()?;
    // The forms take turns, so that whatever else the machine does falls on all alike.
    for _ in 0..ROUNDS {
        for (tessellator, times) in &mut runs {
            let start = Instant::now();
            black_box(
                tessellator
                    .tessellate(surface, control, Detail::Adaptive(screen))
                    .triangles,
            );
            times.push(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    let figures = |times: &Vec<f64>| {
        [
            median(times.clone()),
            times.iter().copied().fold(f64::MAX, f64::min),
        ]
    };
    let base = figures(&runs[0].1);
    for ((arithmetic, threads), (_, times)) in forms.iter().zip(&runs) {
        let [typical, best] = figures(times);
        println!(
            "{arithmetic:?} on {threads} thread(s): median {typical:.2} ms, {:.2}x; best {best:.2} ms, {:.2}x",
            base[0] / typical,
            base[1] / best
        );
    }
    Ok(())
}

/// Culling is left out of the comparison, since uniform subdivision could be culled too.
fn triangles(surface: &Surface, control: &[Vec4], screen: Screen, view: &View) -> Result<()> {
    let reference = Reference::new(surface, control)?;
    let mut tessellator = Tessellator::new(surface, 81 * surface.patch_count())?;
    let mut measure = |name: &str, detail| {
        let mesh = tessellator.tessellate(surface, control, detail);
        let (count, error) = (
            mesh.triangles.len() as f32,
            reference.worst_error(&mesh, view, SIZE.height),
        );
        println!("{name}: {count} triangles, worst error {error:.2} pixels");
        (count, error)
    };
    let mut unculled = screen;
    unculled.culls = false;
    measure("adaptive, culled", Detail::Adaptive(screen));
    let (count, error) = measure("adaptive", Detail::Adaptive(unculled));
    let uniform: Vec<_> = (0..FINEST_LEVEL)
        .map(|level| measure(&format!("uniform level {level}"), Detail::Uniform(level)))
        .collect();
    // Levels are a factor of four apart, so the first that is as good may be much better. To be fair to it, its
    // count is also scaled to exactly equal error, which is inversely proportional to triangles.
    let (level_count, level_error) = uniform
        .iter()
        .find(|level| level.1 <= error)
        .context("no uniform level is as good")?;
    println!(
        "adaptive has {:.3} of the triangles of the first level that is as good, and {:.3} at exactly equal error",
        count / level_count,
        count / (level_count * level_error / error)
    );
    Ok(())
}
