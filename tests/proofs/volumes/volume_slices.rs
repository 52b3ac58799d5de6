use super::volume_raycast::write_volume;
use crate::rig::{Errors, Rig};
use vkfx_framework::{gpu::Pixels, prelude::*};

fn draw(id: &str, settings: &str, yaw: f32, pitch: f32) -> Pixels {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::with(
        id,
        [96, 64],
        &format!("transfer=ocean density=9 cut=0 {settings}"),
        |config| {
            config
                .set(&format!("file={}", write_volume(folder.path()).display()))
                .unwrap();
            config.camera = Camera::orbit(yaw, pitch, 3.0);
        },
    );
    rig.draw(1.0)
}

#[test]
fn every_stack_agrees_with_ray_casting_from_either_side() {
    for (yaw, pitch) in [
        (20.0, 10.0),
        (200.0, 10.0),
        (70.0, -10.0),
        (-110.0, 10.0),
        (30.0, 65.0),
        (30.0, -65.0),
    ] {
        let rays = draw("volume-raycast", "steps=256", yaw, pitch);
        assert!(
            Errors::between(&rays, &draw("volume-slices", "density=0", yaw, pitch)).worst > 0.2
        );
        let errors = Errors::between(&draw("volume-slices", "", yaw, pitch), &rays);
        assert!(errors.worst < 0.02, "from {yaw}, {pitch}: {errors:?}");
    }
}

#[test]
fn the_picture_does_not_jump_when_the_stack_changes() {
    let [before, after] = [44.99, 45.01].map(|yaw| draw("volume-slices", "", yaw, 5.0));
    assert_eq!(
        before.data,
        draw("volume-slices", "stack=z", 44.99, 5.0).data
    );
    assert_eq!(
        after.data,
        draw("volume-slices", "stack=x", 45.01, 5.0).data
    );
    let errors = Errors::between(&before, &after);
    assert!(errors.worst < 0.02, "{errors:?}");
}
