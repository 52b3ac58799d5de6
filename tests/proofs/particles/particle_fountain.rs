use crate::{
    rig::Rig,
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
                tap(config, "particles/particle-fountain/drop.frag", "world");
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
