use crate::rig::Rig;
use vkfx_framework::prelude::*;

/// Seen from above, how far round each pixel that a trail changes is from the nearest ball, in
/// radians: the least and the greatest. The balls themselves are 0.17 in radius, and are left out.
fn trail(speed: f32) -> Option<(f32, f32)> {
    let mut rig = Rig::with(
        "motion-blur",
        [300, 300],
        &format!("speed={speed} trail=8"),
        |config| config.camera = Camera::orbit(0.0, 90.0, 40.0).fov(4.5),
    );
    let blurred = rig.draw(0.0);
    rig.set("blur=false").unwrap();
    let sharp = rig.draw(0.0);
    let untilt = Quat::from_rotation_z(-0.14);
    let changed = blurred
        .iter()
        .filter(|&(x, y, found)| (found - sharp.at(x, y)).xyz().abs().max_element() > 0.01);
    let angles = changed.map(|(x, y, _)| {
        let eye = untilt * (rig.ray(x, y).0 - Vec3::Y * 1.55);
        let ray = untilt * rig.ray(x, y).1;
        let point = eye - ray * (eye.y + 0.62) / ray.y;
        (point.x.atan2(point.z) + 0.9).rem_euclid(TAU / 5.0) - 0.9
    });
    angles
        .filter(|angle| angle.abs() > 0.2)
        .map(|angle| (angle, angle))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

#[test]
fn there_is_no_trail_at_rest_and_it_lies_behind_and_grows_with_speed() {
    assert_eq!(trail(0.0), None);
    let slow = trail(2.5).unwrap();
    let fast = trail(5.0).unwrap();
    assert!(
        slow.1 < 0.0 && fast.1 < 0.0,
        "something is ahead: {slow:?} {fast:?}"
    );
    assert!(
        fast.0 < slow.0 - 0.12 && fast.0 > -5.0 * 8.0 / 60.0 - 0.2,
        "{slow:?} {fast:?}"
    );
}
