use crate::{
    measures::median,
    probe::as_model,
    rig::{Errors, Rig, hit_sphere},
};
use vkfx_framework::{content::color::hex, prelude::*};

const SIZE: [u32; 2] = [570, 380];
const PAINT: Vec3 = vec3(0.9, 0.6, 0.5);

fn sphere(settings: &str) -> Rig {
    Rig::with("mipmap-toon", SIZE, settings, |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 192).colored(PAINT.extend(1.0)));
        config.camera = Camera::orbit(25.0, 20.0, 9.0);
    })
}

/// The sphere's normal at a pixel, with z towards the eye and y up.
fn seen_normal(rig: &Rig, x: u32, y: u32) -> Option<Vec3> {
    let normal = hit_sphere(rig.ray(x, y), 1.0)?;
    let to_eye = -rig.ray(x, y).1;
    let right = rig.view().view.row(1).xyz().cross(to_eye).normalize();
    Some(Mat3::from_cols(right, to_eye.cross(right), to_eye).transpose() * normal)
}

/// The mip level, with its fraction, that a colour of `view=levels` stands for.
fn level_of(color: Vec3) -> f32 {
    let colors = [0x2f6fd6, 0x35b87a, 0xf5d53d, 0xf0762b, 0xc8203c, 0x4a1050].map(hex);
    let distance = |level: &f32| {
        let below = *level as usize;
        color.distance(colors[below].lerp(colors[below + 1], level.fract()))
    };
    let levels = (0..250).map(|step| step as f32 / 50.0);
    levels
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .unwrap()
}

#[test]
fn the_level_follows_the_rate_of_the_coordinates_and_the_bias_adds_to_it() {
    // The picture is half of 760 pixels high, so the rates count half.
    let plain: fn(f32) -> f32 = |rate| (512.0 * rate / 2.0).log2();
    let sharpened: fn(f32) -> f32 = |rate| (512.0 * 8100.0 * (rate / 2.0).powi(3)).log2();
    for (method, level_at) in [("plain", plain), ("sharpened", sharpened)] {
        for bias in [0.0, 1.0] {
            let mut rig = sphere(&format!("method={method} view=levels lod_bias={bias}"));
            let picture = rig.draw(0.0);
            let coordinates = |x, y| seen_normal(&rig, x, y).map(|n| 0.5 * n.xy() / (1.0 + n.z));
            let mut errors = Vec::new();
            for (x, y, found) in picture.iter() {
                let steps = || {
                    let here = coordinates(x, y)?;
                    Some([coordinates(x ^ 1, y)? - here, coordinates(x, y ^ 1)? - here])
                };
                let Some([across, down]) = steps() else {
                    continue;
                };
                // A sampler takes the longer of the two steps.
                let rate = match method {
                    "plain" => across.length().max(down.length()),
                    _ => across.length().hypot(down.length()),
                };
                let expected = level_at(rate) + bias;
                if (0.5..3.0).contains(&expected) {
                    errors.push(level_of(found.xyz()) - expected);
                }
            }
            // A driver may use one level for each 2×2 block, which errs both ways.
            let error = median(errors, 500);
            assert!(
                error.abs() < 0.15,
                "{method}, bias {bias}: {error} levels off"
            );
        }
    }
}

#[test]
fn the_large_levels_shade_the_paint_and_the_small_ones_ink_the_rim() {
    for method in ["plain", "sharpened"] {
        let mut rig = sphere(&format!("method={method}"));
        let picture = rig.draw(0.0);
        let tones = Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let normal = seen_normal(&rig, x, y).filter(|normal| normal.z > 0.6)?;
            let tone = match normal.dot(vec3(-0.48, 0.6, 0.64)) {
                ..0.38 => PAINT * vec3(0.5, 0.38, 0.6),
                0.46..0.96 => PAINT,
                0.985.. => Vec3::ONE,
                _ => return None,
            };
            Some((found.xyz(), tone))
        }));
        assert!(
            tones.count > 4000 && tones.worst < 0.01,
            "{method}: {tones:?}"
        );

        let is_dark = |(_, _, found): &(u32, u32, Vec4)| found.xyz().max_element() < 0.25;
        let facing = |(x, y, _)| seen_normal(&rig, x, y).map_or(0.0, |normal| normal.z);
        let inked: Vec<f32> = picture.iter().filter(is_dark).map(facing).collect();
        // The outline is about 420 pixels long.
        assert!(inked.len() > 420, "{method}: {} pixels of ink", inked.len());
        assert!(
            inked.iter().all(|&facing| facing < 0.5),
            "{method}: ink lies away from the rim"
        );
    }
}
