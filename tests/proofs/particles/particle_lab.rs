use crate::{
    dice::random4,
    measures::{Edge, bilinear},
    probe::as_model,
    rig::Rig,
    sprites::{Glow, Sprite, SpritePixel, added_light},
    taps::{first_uniforms, integrate, pixel_of, stand_in, tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{gpu::Pixels, prelude::*};

const CALM: &str = "count=1 lifetime=2 launch=0 spread=0 gravity=0 shear=0 magnet=0 start_size=0.4 end_size=0.4 spin=0";

/// One particle, `age` seconds old, with `expression` tapped.
fn particle(settings: &str, age: f32, expression: &str) -> (Rig, Vec<(Vec2, Vec3)>) {
    let mut rig = Rig::with(
        "particle-lab",
        [180, 120],
        &format!("{CALM} {settings}"),
        |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 32));
            config.camera = Camera::orbit(0.0, 50.0, 9.0).target(1.0, 1.0, 0.0);
            let varyings = [(0, "vec2 uv"), (1, "flat vec3 center")];
            tap(
                config,
                "particles/particle-lab/sprite.frag",
                &varyings,
                expression,
            );
            // The ball must not hide the particle.
            stand_in(config, "kit/solid.frag", "", "discard;");
        },
    );
    let phase = rig.read_buffer::<Vec4>("particles").unwrap()[0].w;
    let pixels = tapped(&rig.draw(f64::from(2.0 * (1.0 - phase) + age)));
    assert!(pixels.len() > 20, "{settings}: the particle is not seen");
    (rig, pixels)
}

#[test]
fn each_force_alone_matches_its_formula() {
    let nozzle = Vec3::Y * 0.9;
    let age = 1.2;
    let check = |settings: &str, expected: &dyn Fn(&Rig) -> Vec3| {
        let (rig, pixels) = particle(settings, age, "center");
        let middle = pixels.iter().map(|pixel| pixel.0).sum::<Vec2>() / pixels.len() as f32;
        let found = pixels[0].1;
        let expected = expected(&rig);
        assert!(
            found.distance(expected) < 0.005,
            "{settings}: {found} for {expected}"
        );
        assert!(
            middle.distance(pixel_of(&rig, expected)) < 1.0,
            "{settings}: drawn at {middle}"
        );
    };
    check("launch=1", &|_| nozzle + Vec3::Y * age);
    check("gravity=-2", &|_| {
        integrate((nozzle, Vec3::ZERO), age, |_, _| Vec3::Y * 2.0)
    });
    // Keeping up with a wind that grows with height is an acceleration of shear × climb.
    check("launch=1.5 gravity=1 shear=2", &|_| {
        integrate((nozzle, Vec3::Y * 1.5), age, |_, v| {
            vec3(2.0 * v.y, -1.0, 0.0)
        })
    });
    check("magnet=-1 launch=1", &|rig| {
        (nozzle + Vec3::Y * age).lerp(first_uniforms(rig, 1)[0].xyz(), -0.216)
    });
    check("emitter=model launch=0.4", &|rig| {
        let stored = rig.read_buffer::<Vec4>("particles").unwrap();
        assert!(
            stored.len() == 2 && (stored[0].xyz().length() - 1.0).abs() < 0.02,
            "32 bytes, on the ball"
        );
        stored[0].xyz() + stored[1].xyz() * 0.4 * age
    });
}

#[test]
fn a_sprite_scales_spins_and_steps_through_four_frames() {
    let area = |age| particle("launch=1 start_size=0", age, "center").1.len() as f32;
    assert!(
        (3.2..5.2).contains(&(area(1.6) / area(0.9))),
        "{} and {}",
        area(1.6),
        area(0.9)
    );

    let frames = [0.6, 0.85, 1.1, 1.35].map(|age| {
        let cell = particle("launch=1 frame_rate=4", age, "vec3(floor(uv * 2.0), 0.0)").1[10].1;
        (cell.x + 2.0 * cell.y) as u32
    });
    assert!(
        frames.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 4),
        "{frames:?}"
    );

    let turn = |age| {
        particle("launch=1 spin=1", age, "vec3(atan(dFdy(uv.x), dFdx(uv.x)))").1[10]
            .1
            .x
    };
    assert!(turn(0.7).abs() > 0.01 && (turn(1.4) / turn(0.7) - 2.0).abs() < 0.05);
}

#[test]
fn the_shipped_preset_loads() {
    let folder = tempfile::tempdir().unwrap();
    let render = |options: &[&str]| {
        let path = folder.path().join("picture.png");
        let mut vkfx = std::process::Command::new(env!("CARGO_BIN_EXE_vkfx"));
        vkfx.args(["render", "particle-lab", "--size", "64x36", "-o"])
            .arg(&path)
            .args(options);
        assert!(vkfx.output().unwrap().status.success());
        std::fs::read(path).unwrap()
    };
    let preset = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/demos/particles/particle-lab/burning.toml"
    );
    assert_ne!(render(&["--preset", preset]), render(&[]));
}

/// A particle of the scene that [`busy`] sets: its sprite, its frame's corner in the texture, the
/// share of its life that is spent, and its hue.
struct Particle {
    sprite: Sprite,
    frame: Vec2,
    spent: f32,
    hue: f32,
}

impl Particle {
    fn texel(&self, frames: &Pixels, at: &SpritePixel) -> Vec4 {
        let within = 0.5 + at.corner * vec2(0.5, -0.5);
        bilinear(frames, (self.frame + within) / 2.0, Edge::Clamp)
    }
}

/// Twelve large particles under every force but the magnet, the picture with them and without,
/// and the depths without.
fn busy(settings: &str) -> (Rig, Vec<Particle>, [Pixels; 3]) {
    let settings = format!(
        "count=12 lifetime=2 launch=1.2 spread=0.9 gravity=0.5 shear=0.8 magnet=0 start_size=0 end_size=0 spin=2 frame_rate=5 {settings}"
    );
    let mut rig = Rig::with("particle-lab", [480, 360], &settings, |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 32));
        config.camera = Camera::orbit(10.0, 10.0, 5.0).target(0.4, 1.2, 0.0);
    });
    let without = rig.draw(3.0);
    let depths = rig.image("depth");
    rig.set("start_size=0.4").unwrap();
    rig.set("end_size=0.25").unwrap();
    let with = rig.draw(3.0);
    let stored = rig.read_buffer::<Vec4>("particles").unwrap();
    let particle = |stored: &[Vec4]| {
        let phase = stored[0].w;
        let traits = random4([phase.to_bits(); 4]);
        let (start, direction) = match stored {
            [start, normal] => (start.xyz(), normal.xyz() + 0.9 * (traits.xyz() - 0.5)),
            _ => (Vec3::Y * 0.9, Vec3::Y + 0.9 * stored[0].xyz()),
        };
        let spent = (1.5 + phase).fract();
        let age = 2.0 * spent;
        let velocity = 1.2 * direction.normalize();
        let center = integrate((start, velocity), age, |_, velocity| {
            vec3(0.8 * velocity.y, -0.5, 0.0)
        });
        let size = (0.4 - 0.15 * spent)
            * smoothstep(0.0, 0.15, spent)
            * smoothstep(0.0, 0.05, 1.0 - spent);
        let across = Vec2::from_angle(2.0 * (2.0 * traits.w - 1.0) * age) * size;
        let frame = (5.0 * age + 4.0 * traits.y) as u32 % 4;
        Particle {
            sprite: Sprite::facing(&rig, center, [across, across.perp()]),
            frame: UVec2::new(frame % 2, frame / 2).as_vec2(),
            spent,
            hue: traits.x,
        }
    };
    let particles = stored.chunks(stored.len() / 12).map(particle).collect();
    (rig, particles, [with, without, depths])
}

#[test]
fn flames_from_a_model_add_up_and_cool_with_age() {
    let (rig, particles, [with, without, depths]) = busy("emitter=model sprite=flame");
    let frames = rig.image("frames");
    let mut expected = Glow::dark(&with);
    for particle in &particles {
        for at in particle.sprite.seen_pixels(&rig, &depths) {
            let heat = particle.texel(&frames, &at).x * (1.0 - particle.spent);
            expected.add(
                at.x,
                at.y,
                vec3(1.0, 0.08 + 0.3 * heat, 0.01 + 0.06 * heat * heat) * 0.5 * heat,
            );
        }
    }
    let error = expected.error(&added_light(with, &without), 4);
    assert!(error < 0.03, "{error}");
}

#[test]
fn butterflies_from_a_point_are_cut_out_and_take_their_own_hues() {
    let (rig, particles, [with, ..]) = busy("");
    let [frames, depths] = ["frames", "depth"].map(|name| rig.image(name));
    for particle in &particles {
        let hue = particle.hue;
        let wings = match hue < 0.7 {
            true => vec3(1.0, 0.16, 0.01).lerp(vec3(1.0, 0.62, 0.04), hue / 0.7),
            false => vec3(0.03, 0.25, 1.0).lerp(vec3(0.1, 0.8, 1.0), (hue - 0.7) / 0.3),
        };
        let mut pixels = particle.sprite.pixels(&rig);
        pixels.retain(|at| {
            particle.texel(&frames, at).w > 0.99 && at.depth < depths.at(at.x, at.y).x + 1e-5
        });
        let (found, expected) =
            pixels
                .iter()
                .fold((Vec3::ZERO, Vec3::ZERO), |(found, expected), at| {
                    let texel = particle.texel(&frames, at);
                    (
                        found + with.at(at.x, at.y).xyz(),
                        expected + 0.012 + wings * texel.x + texel.y,
                    )
                });
        // Filtering blurs a few pixels' worth of the wings' pattern.
        let error = (found - expected).abs().max_element();
        assert!(
            error < 0.04 * expected.max_element() + 8.0,
            "{found} for {expected}"
        );
    }
    assert!(particles.iter().any(|particle| particle.hue > 0.7));
}
