use crate::{
    dice::random4,
    rig::Rig,
    sprites::{Glow, Sprite},
    taps::{blank, integrate, pixel_of, tap, tapped},
};
use vkfx_framework::prelude::*;

#[test]
fn drops_follow_numerical_integration_with_drag_and_no_vertex_is_uploaded() {
    for drag in [0.0, 3.0] {
        let mut rig = Rig::with(
            "particle-fountain",
            [240, 135],
            &format!("ten=true spread=0 drag={drag}"),
            |config| {
                let world = [(0, "flat vec3 world")];
                tap(
                    config,
                    "particles/particle-fountain/drop.frag",
                    &world,
                    "world",
                );
                blank(config, &["kit/yard.frag", "kit/yard_sky.frag"]);
            },
        );
        let drops = rig.read_buffer::<[f32; 14]>("drops").unwrap();
        let mut seen = 0;
        for time in [0.4, 7.3] {
            assert!(rig.capture(time.into()).unwrap().counters().uploaded_bytes < 256);
            let fly = |drop: &[f32; 14]| {
                let start = (Vec3::from_slice(drop), Vec3::from_slice(&drop[4..]));
                let age = (time - drop[3]) % drop[7];
                integrate(start, age, |_, velocity| {
                    Vec3::Y * -5.0 - velocity * drop[11] * drag
                })
            };
            let expected: Vec<Vec3> = drops[..10].iter().map(fly).collect();
            let found = tapped(&rig.image("light"));
            for &(pixel, world) in &found {
                assert!(
                    expected.iter().any(|point| point.distance(world) < 0.005),
                    "no drop should be at {world}"
                );
                assert!(
                    pixel.distance(pixel_of(&rig, world)) < 9.0,
                    "{world} is drawn at {pixel}"
                );
            }
            seen += expected
                .iter()
                .filter(|point| {
                    found
                        .iter()
                        .any(|(_, world)| point.distance(*world) < 0.005)
                })
                .count();
        }
        // The rest are under water.
        assert!(seen >= 10, "only {seen} of 20 drops were seen");
    }
}

#[test]
fn each_drop_is_a_disc_that_strays_grows_and_turns_to_mist() {
    let mut rig = Rig::with(
        "particle-fountain",
        [640, 480],
        "ten=true spread=2 drag=1.5",
        |config| {
            config.camera.pitch = 35.0;
            blank(config, &["kit/yard.frag", "kit/yard_sky.frag"]);
        },
    );
    let drops = rig.read_buffer::<[f32; 14]>("drops").unwrap();
    for time in [0.4, 7.3] {
        rig.draw(time.into());
        let picture = rig.image("light");
        let depths = rig.image("depth");
        let mut expected = Glow::dark(&picture);
        for drop in &drops[..10] {
            let [.., birth, _, _, _, lifetime, _, _, _, drag, seed, scatter] = *drop;
            let lives = (time - birth) / lifetime;
            let spent = lives.fract();
            let dice = random4([seed.to_bits(), lives as u32, 0, 0]);
            let stray = (dice.xyz() - 0.5).normalize() * dice.w.sqrt() * scatter * 2.0;
            let start = (Vec3::from_slice(drop), Vec3::from_slice(&drop[4..]) + stray);
            let center = integrate(start, spent * lifetime, |_, velocity| {
                Vec3::Y * -5.0 - velocity * drag * 1.5
            });
            let color = Vec3::from_slice(&drop[8..]).lerp(vec3(0.2, 0.3, 0.55), spent * spent);
            let light = 4.0 * color * (1.0 - spent.powi(4)) * (0.3 + 2.5 * dice.x.powi(12));
            let axes = Vec2::AXES.map(|axis| axis * 0.125 * (0.6 + 0.7 * spent));
            for at in Sprite::facing(&rig, center, axes).seen_pixels(&rig, &depths) {
                let disc = (1.0 - at.corner.length_squared()).max(0.0);
                expected.add(at.x, at.y, light * 2.0 * disc * disc);
            }
        }
        let error = expected.error(&picture, 1);
        assert!(error < 0.03, "at {time}: {error}");
    }
}
