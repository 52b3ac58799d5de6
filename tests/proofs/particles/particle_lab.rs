use crate::{
    probe::as_model,
    rig::Rig,
    taps::{first_uniforms, integrate, pixel_of, tap, tapped},
};
use vkfx_framework::prelude::*;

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
            tap(config, "particles/particle-lab/sprite.frag", expression);
            // The ball must not hide the particle.
            let ball = config.shaders.source("kit/solid.frag").unwrap();
            config.shaders.edit(
                "kit/solid.frag",
                ball.replace(
                    "void main() {",
                    "void main() { if (gl_FragCoord.x >= 0.0) discard;",
                ),
            );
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
