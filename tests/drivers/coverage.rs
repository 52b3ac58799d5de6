//! Vulkan says only that alpha 0 covers no sample, that 1 covers all, and that it should be proportional between.
//! Here the shaders do that step themselves, in each way that a device might.

use vkfx_framework::{
    prelude::*,
    runner::{Entry, Session},
};

/// Each demo, its fragment shader, and when that uses alpha to coverage.
const DEMOS: [(&str, &str, &str); 2] = [
    ("depth-sprites", "geometry/depth-sprites/ball.frag", "true"),
    (
        "particle-lab",
        "particles/particle-lab/sprite.frag",
        "!IS_FLAME",
    ),
];

/// What is added to four times alpha, before that is rounded down to a number of samples.
const ROUNDINGS: [&str; 4] = [
    "0.001",
    "0.5",
    "0.999",
    "(float((pixel.x ^ pixel.y) * 2 + pixel.y) + 0.5) / 4.0",
];

const FAULTS: [&str; 3] = [
    "color.a = 1.0;",
    "color.a *= 0.5;",
    "color.rgb = color.bgr;",
];

pub fn any_conformant_coverage_matches_and_a_broken_effect_does_not() -> Result<()> {
    let gpu = Gpu::new(&Default::default())?;
    let catalogue = vkfx::catalogue();
    for (id, shader, uses_coverage) in DEMOS {
        let entry = catalogue.find(id)?;
        let matches_with = |last_statement: &str, settings: &[&str]| -> Result<bool> {
            let mut config = entry.config(Entry::PREVIEW_SIZE);
            let source = config.shaders.source(shader).context("no such shader")?;
            let (body, _) = source.rsplit_once('}').context("no main")?;
            config
                .shaders
                .edit(shader, format!("{body}{last_statement}}}"));
            for setting in settings {
                config.set(setting)?;
            }
            let mut session = Session::new(&gpu, config)?;
            session.render(entry.preview_time())?;
            Ok(entry
                .difference_from_preview(&session.picture()?)?
                .is_match())
        };
        for rounding in ROUNDINGS {
            let coverage = format!(
                "gl_SampleMask[0] = -1;
                if ({uses_coverage}) {{
                    ivec2 pixel = ivec2(gl_FragCoord.xy) & 1;
                    gl_SampleMask[0] = (1 << int(clamp(color.a, 0.0, 1.0) * 4.0 + {rounding})) - 1;
                    color.a = 1.0;
                }}"
            );
            ensure!(
                matches_with(&coverage, &[])?,
                "{id} fails where {rounding} is added"
            );
        }
        for fault in FAULTS {
            ensure!(!matches_with(fault, &[])?, "{id} passes with {fault}");
        }
        if id == "depth-sprites" {
            ensure!(
                !matches_with("", &["depth=flat"])?,
                "{id} passes with flat sprites"
            );
        }
    }
    Ok(())
}
