use crate::rig::Rig;
use vkfx_framework::prelude::*;

/// How far the energy of the first drop has moved after 40 steps, in texels.
fn travel(settings: &str) -> Vec2 {
    let mut rig = Rig::new("water-bump", [16, 16], &format!("rain=1 {settings}"));
    let [start, end] = [2.0, 42.0].map(|tick| {
        rig.draw(tick / 60.0);
        rig.image("height-a")
    });
    let (x, y, _) = start.iter().min_by(|a, b| a.2.x.total_cmp(&b.2.x)).unwrap();
    let origin = vec2(x as f32, y as f32);
    let side = end.width as f32;
    let offset = |x, y| {
        (vec2(x as f32, y as f32) - origin + side / 2.0).rem_euclid(Vec2::splat(side)) - side / 2.0
    };
    let sums: Vec3 = end
        .iter()
        .map(|(x, y, height)| offset(x, y).extend(1.0) * height.x * height.x)
        .sum();
    sums.xy() / sums.z
}

#[test]
fn a_pulse_drifts_in_the_weighted_direction() {
    for (name, direction) in [
        ("right", Vec2::X),
        ("left", Vec2::NEG_X),
        ("down", Vec2::Y),
        ("up", Vec2::NEG_Y),
    ] {
        let moved = travel(&format!("direction={name}"));
        assert!(
            moved.dot(direction) > 5.0 && moved.perp_dot(direction).abs() < 1.0,
            "{name}: {moved}"
        );
    }
    assert!(travel("drift=0").length() < 1.0);
}

#[test]
fn the_greatest_drift_does_not_blow_up() {
    let mut rig = Rig::new("water-bump", [16, 16], "drift=0.3 tension=0.4 rain=30");
    rig.draw(10.0);
    assert!(
        rig.image("height-a")
            .data
            .iter()
            .all(|height| height.x.abs() < 20.0)
    );
}
