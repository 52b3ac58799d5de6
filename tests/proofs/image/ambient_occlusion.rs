//! The bare corner, against rays. Occlusion is read from the final picture, as the share of the
//! ambient light that is left in it.

use crate::{
    measures::median,
    rig::Rig,
    tracer::{Hit, Tracer, settled, uploaded},
};
use vkfx_framework::prelude::*;

const SIZE: [u32; 2] = [160, 120];
const RADIUS: f32 = 0.7;

fn corner(settings: &str) -> Rig {
    let settings = format!("place=corner wipe=false contrast=1 radius={RADIUS} {settings}");
    Rig::with("ambient-occlusion", SIZE, &settings, |config| {
        config.camera = Camera::orbit(40.0, 35.0, 4.5).target(-2.0, 0.3, -1.5)
    })
}

/// Some pixels away from edges, with what they show.
fn probes(rig: &mut Rig, tracer: &Tracer) -> Vec<(usize, Hit)> {
    let picture = rig.draw(0.0);
    let hits = tracer.look(rig, &picture);
    let faces: Vec<_> = hits
        .iter()
        .map(|hit| hit.map(|hit| (hit.normal.round(), (hit.color * 10.0).round())))
        .collect();
    let indices = settled(&faces, SIZE[0]).into_iter().map(|(index, _)| index);
    indices
        .step_by(23)
        .filter_map(|index| Some((index, hits[index]?)))
        .collect()
}

fn openness(rig: &mut Rig) -> Vec<f32> {
    let picture = rig.draw(0.0);
    let (ambient, direct) = (rig.image("ambient"), rig.image("direct"));
    // Blue is dim enough to pass through the tone map unchanged.
    (0..picture.data.len())
        .map(|index| (picture.data[index].z - direct.data[index].z) / ambient.data[index].z)
        .collect()
}

/// The mean, over directions by their cosines, of what `hidden` makes of the distance to the first
/// hit, in radii, and of the direction's cosine.
fn by_rays(tracer: &Tracer, hit: &Hit, hidden: impl Fn(f32, f32) -> f32) -> f32 {
    const RAYS: u16 = 256;
    let (across, along) = hit.normal.any_orthonormal_pair();
    let ray = |index: u16| {
        let squared = (f32::from(index) + 0.5) / f32::from(RAYS);
        let disc = Vec2::from_angle(2.399_963 * f32::from(index)) * squared.sqrt();
        let cosine = (1.0 - squared).sqrt();
        let blocker = tracer.trace(
            (
                hit.point,
                across * disc.x + along * disc.y + hit.normal * cosine,
            ),
            RADIUS,
        )?;
        Some(hidden(blocker.distance / RADIUS, cosine))
    };
    1.0 - (0..RAYS).filter_map(ray).sum::<f32>() / f32::from(RAYS)
}

fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let values: Vec<_> = values.collect();
    assert!(values.len() >= 10, "only {} pixels", values.len());
    values.iter().sum::<f32>() / values.len() as f32
}

#[test]
fn each_method_gives_its_own_integral_and_an_open_plane_gives_one() {
    let mut rig = corner("quality=12 resolution=full");
    let tracer = Tracer::new(&uploaded(&rig, "room"));
    let probes = probes(&mut rig, &tracer);
    let mut check = |method: &str, most: f32, hidden: fn(f32, f32) -> f32| {
        rig.set(&format!("method={method}")).unwrap();
        let found = openness(&mut rig);
        let pairs: Vec<_> = probes
            .iter()
            .map(|(index, hit)| {
                (
                    found[*index],
                    by_rays(&tracer, hit, hidden),
                    by_rays(&tracer, hit, |_, _| 1.0),
                )
            })
            .collect();
        let open = mean(
            pairs
                .iter()
                .filter(|(.., truth)| *truth == 1.0)
                .map(|(found, ..)| (found - 1.0).abs()),
        );
        let shaded = || pairs.iter().filter(|(.., truth)| *truth < 0.97);
        let own = mean(shaded().map(|(found, own, _)| (found - own).abs()));
        let against_truth = mean(shaded().map(|(found, _, truth)| (found - truth).abs()));
        println!("{method}: open {open}, own integral {own}, true occlusion {against_truth}");
        assert!(open < 0.005 && own < most, "{method}: {open}, {own}");
    };
    // The part of each ray that lies within the wall.
    check("hemisphere", 0.016, |distance, _| 1.0 - distance);
    // Every direction counts alike, and less with distance.
    check("horizon", 0.016, |distance, cosine| {
        (1.0 - distance * distance) / (2.0 * cosine)
    });
    // Every ray that hits.
    check("ground-truth", 0.02, |_, _| 1.0);
}

#[test]
fn the_foot_of_a_wall_nears_a_half() {
    for method in ["hemisphere", "horizon", "ground-truth"] {
        let mut rig = corner(&format!(
            "method={method} quality=16 resolution=full radius=2"
        ));
        rig.set_camera(Camera::orbit(0.0, 45.0, 7.0).target(2.5, 0.0, -2.0));
        let found = openness(&mut rig);
        // The wall meets the floor across the middle of the picture.
        let foot = mean((70..90).map(|x| found[62 * SIZE[0] as usize + x]));
        assert!((0.48..0.66).contains(&foot), "{method}: {foot}");
    }
}

#[test]
fn half_size_follows_full_size_up_to_the_edges_of_a_box() {
    let [full, half] = ["full", "half"].map(|resolution| {
        let mut rig = corner(&format!("resolution={resolution} quality=8 contrast=2"));
        rig.set_camera(Camera::orbit(30.0, 35.0, 3.5));
        rig.draw(0.0);
        rig.image("light")
    });
    let mut errors: Vec<_> = full
        .data
        .iter()
        .zip(&half.data)
        .map(|(a, b)| (a.x - b.x).abs())
        .collect();
    errors.sort_by(f32::total_cmp);
    let [middle, most] = [500, 990].map(|permille| errors[errors.len() * permille / 1000]);
    // In a crease, the blur at half size is twice as wide.
    assert!(middle < 0.003 && most < 0.08, "{middle}, {most}");
}

#[test]
fn the_blur_removes_the_pattern_and_contrast_is_a_power() {
    let mut rig = corner("resolution=full quality=2 blur=false");
    // Capped, so that true edges do not outweigh the pattern.
    let roughness = |values: &[f32]| {
        mean(
            values
                .windows(3)
                .map(|row| (row[0] + row[2] - 2.0 * row[1]).abs().min(0.1)),
        )
    };
    let noisy = openness(&mut rig);
    rig.set("blur=true").unwrap();
    let smooth = openness(&mut rig);
    assert!(
        roughness(&smooth) < 0.25 * roughness(&noisy),
        "{} of {}",
        roughness(&smooth),
        roughness(&noisy)
    );
    rig.set("contrast=2").unwrap();
    let shaded = openness(&mut rig)
        .into_iter()
        .zip(smooth)
        .filter(|&(_, plain)| plain < 0.9);
    let error = median(
        shaded.map(|(squared, plain)| (squared - plain * plain).abs()),
        1000,
    );
    assert!(error < 0.004, "{error}");
}
