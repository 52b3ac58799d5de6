use crate::{
    rig::Rig,
    taps::{blank, integrate, pixel_of, tap, tapped},
};
use vkfx_framework::prelude::*;

const ONE_PARTICLE: &str = "format = 1
duration = 5
[[layer]]
origin = [1, 0.5, -1]
delay = [0.25, 0.25]
life = [1.5, 1.5]
speed = [7, 7]
elevation = [90, 90]
gravity = 6
drag = 0.8
colors = [
  [1, 1, 1, 1], [1, 1, 1, 1],
  [1, 1, 1, 1], [1, 1, 1, 0.5],
]
";

fn play(text: &str) -> Result<Rig> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("particles.toml");
    std::fs::write(&path, text)?;
    Rig::try_with("explosion", [240, 135], "", |config| {
        config.set(&format!("file={}", path.display())).unwrap();
        tap(config, "particles/explosion/particle.frag", "center");
        blank(config, &["kit/yard.frag", "kit/yard_sky.frag"]);
    })
}

#[test]
fn a_one_particle_file_follows_its_trajectory() {
    let mut rig = play(ONE_PARTICLE).unwrap();
    for (time, is_alive) in [
        (0.1, false),
        (0.5, true),
        (1.1, true),
        (1.7, true),
        (1.8, false),
    ] {
        assert!(rig.capture(time).unwrap().counters().uploaded_bytes < 512);
        let found = tapped(&rig.image("light"));
        assert_eq!(!found.is_empty(), is_alive, "at {time}");
        let start = (vec3(1.0, 0.5, -1.0), Vec3::Y * 7.0);
        let expected = integrate(start, time as f32 - 0.25, |_, velocity| {
            Vec3::Y * -6.0 - 0.8 * velocity
        });
        for (pixel, center) in found {
            assert!(
                center.distance(expected) < 0.004 && pixel.distance(pixel_of(&rig, expected)) < 3.5,
                "{center} for {expected}"
            );
        }
    }
}

#[test]
fn a_bad_file_names_the_line_and_the_field() {
    for (good, bad, words) in [
        ("drag = 0.8", "drag = -2", ["line 10", "`drag`"]),
        ("drag = 0.8", "drag = nan", ["line 10", "`drag`"]),
        ("drag = 0.8", "drug = 0.8", ["line 10", "`drug`"]),
        ("drag = 0.8", "drag = ", ["line 10", "drag"]),
        ("gravity = 6", "blend = \"screen\"", ["line 9", "`blend`"]),
        ("[7, 7]", "7", ["line 7", "`speed`"]),
        ("1, 0.5],", "1, \"half\"],", ["line 13", "`colors`"]),
        ("format = 1", "format = 2", ["format 2", "format 1"]),
        ("format = 1", "", ["no `format = 1`", "particles.toml"]),
    ] {
        let message = format!(
            "{:#}",
            play(&ONE_PARTICLE.replace(good, bad)).err().expect(bad)
        );
        assert!(
            words.iter().all(|word| message.contains(word)),
            "{bad}: {message}"
        );
    }
}
