use crate::{
    dice::random4,
    measures::{Edge, assert_alike, bilinear},
    rig::Rig,
    subjects::hit_plane,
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
        let center = [(2, "flat vec3 center")];
        tap(
            config,
            "particles/explosion/particle.frag",
            &center,
            "center",
        );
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

/// What one particle of this sprite adds to the picture 0.8 s in, with the place of each pixel on
/// its quad, its share of life spent, and which way is up on it.
fn one_sprite(sprite: &str) -> (Rig, Vec<(Vec3, Vec2)>, f32, Vec2) {
    let folder = tempfile::tempdir().unwrap();
    let [(dark, _), (lit, rig)] = [0.0, 0.8].map(|alpha| {
        let path = folder.path().join("particles.toml");
        let text = format!(
            "format = 1\nduration = 5\n[[layer]]\nsprite = '{sprite}'\nblend = 'additive'\norigin = [0, 3, 0]\nradius = 0.4\n\
             delay = [0.1, 0.3]\nlife = [1.5, 2.0]\nspeed = [0.5, 1.5]\nelevation = [10, 60]\nsize = [0.6, 1.6]\nspin = 2\n\
             colors = [[1, 0.8, 0.2, {alpha}], [0.7, 0.6, 0.4, {alpha}], [0.4, 0.4, 0.6, {alpha}], [0.1, 0.2, 0.8, {alpha}]]"
        );
        std::fs::write(&path, text).unwrap();
        let mut rig = Rig::with("explosion", [400, 400], "", |config| {
            config.set(&format!("file={}", path.display())).unwrap();
            config.camera = Camera::orbit(0.0, 0.0, 6.0).target(0.0, 3.4, 0.0);
        });
        rig.draw(0.8);
        (rig.image("light"), rig)
    });
    let [launch, traits] = [0, 1].map(|draw| random4([0, 1, draw, 0]));
    let age = 0.8 - (0.1 + 0.2 * traits.x);
    let spent = age / (1.5 + 0.5 * traits.y);
    let [low, high] = [10f32, 60.0].map(|degrees| degrees.to_radians().sin());
    let up = low + (high - low) * launch.x;
    let around = Vec2::from_angle(TAU * launch.y) * (1.0 - up * up).sqrt();
    let center =
        Vec3::Y * 3.0 + vec3(around.x, up, around.y) * (0.4 * launch.w + (0.5 + launch.z) * age);
    let unturn = Vec2::from_angle(-TAU * traits.z - 2.0 * (2.0 * traits.w - 1.0) * age);
    let pixels = lit
        .iter()
        .filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let corner =
                unturn.rotate(hit_plane((eye - center, ray), Vec3::Z).xy()) / (0.6 + spent.sqrt());
            (corner.abs().max_element() < 0.97).then_some(((found - dark.at(x, y)).xyz(), corner))
        })
        .collect();
    (rig, pixels, spent, unturn.rotate(Vec2::Y))
}

/// The four colours of [`one_sprite`] lie on a line.
fn color_at(share: f32) -> Vec3 {
    vec3(1.0, 0.8, 0.2).lerp(vec3(0.1, 0.2, 0.8), share.clamp(0.0, 1.0))
}

#[test]
fn a_glow_flies_grows_and_changes_colour_as_its_file_says() {
    let (_, pixels, spent, _) = one_sprite("glow");
    assert_alike(pixels.into_iter().map(|(found, corner)| {
        let squared = corner.length_squared().min(1.0);
        (
            found,
            color_at(spent) * 0.8 * (1.0 - squared).powi(2) / (1.0 + 9.0 * squared),
        )
    }));
}

#[test]
fn a_puff_spins_cools_at_its_edges_and_is_lit_from_above() {
    let (rig, pixels, spent, up) = one_sprite("puff");
    let puffs = rig.image("puffs");
    assert_alike(pixels.into_iter().map(|(found, corner)| {
        let puff = bilinear(&puffs, 0.25 + 0.25 * corner, Edge::Clamp);
        let cooled = spent + 0.75 * (puff.x - 0.55) + 0.3 * (puff.y - 0.5) + 0.3 * (1.0 - puff.w);
        (
            found,
            color_at(cooled) * (0.55 + 0.6 * puff.x + 0.5 * corner.dot(up)) * 0.8 * puff.w,
        )
    }));
}
