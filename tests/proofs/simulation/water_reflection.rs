use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

const SIDE: i32 = 32;

fn pool(settings: &str) -> Rig {
    Rig::new(
        "water-reflection",
        [48, 32],
        &format!("resolution={SIDE} {settings}"),
    )
}

/// Heights and velocities after an even number of steps.
fn state_at(rig: &mut Rig, tick: u32) -> [Vec<f32>; 2] {
    rig.draw(f64::from(tick) / 60.0);
    ["height-a", "velocity-a"]
        .map(|name| rig.image(name).data.iter().map(|texel| texel.x).collect())
}

fn at(heights: &[f32], x: i32, y: i32) -> f32 {
    heights[(y.clamp(0, SIDE - 1) * SIDE + x.clamp(0, SIDE - 1)) as usize]
}

fn highest(heights: &[f32]) -> f32 {
    assert!(heights.iter().all(|height| height.is_finite()));
    heights
        .iter()
        .fold(0.0, |most, height| height.abs().max(most))
}

#[test]
fn it_equals_a_wave_solver_on_the_cpu() {
    let mut rig = pool("rain=20 tension=0.3 damping=0.01");
    let [mut heights, mut velocities] = state_at(&mut rig, 20);
    rig.set("rain=0").unwrap();
    for _ in 0..100 {
        for (index, velocity) in (0..).zip(&mut velocities) {
            let height = |dx, dy| at(&heights, index % SIDE + dx, index / SIDE + dy);
            let laplacian =
                height(-1, 0) + height(1, 0) + height(0, -1) + height(0, 1) - 4.0 * height(0, 0);
            *velocity = *velocity * 0.99 + 0.3 * laplacian - 0.0005 * height(0, 0);
        }
        for (height, velocity) in heights.iter_mut().zip(&velocities) {
            *height += velocity;
        }
    }
    let [found, _] = state_at(&mut rig, 120);
    let errors = Errors::of(
        found
            .iter()
            .zip(&heights)
            .map(|(&found, &expected)| (Vec3::splat(found), Vec3::splat(expected))),
    );
    assert!(errors.worst < 1e-4 && highest(&heights) > 0.2, "{errors:?}");

    let errors = Errors::of(rig.image("normal-map").iter().map(|(x, y, texel)| {
        let height = |dx, dy| at(&heights, x as i32 + dx, y as i32 + dy);
        let right = vec3(2.0, 0.0, height(1, 0) - height(-1, 0));
        let up = vec3(0.0, 2.0, height(0, -1) - height(0, 1));
        (texel.xyz() * 2.0 - 1.0, right.cross(up).normalize())
    }));
    assert!(errors.worst < 0.002, "normals: {errors:?}");
}

#[test]
fn it_is_bounded_after_ten_thousand_steps_at_its_most_lively() {
    let [heights, _] = state_at(&mut pool("rain=30 tension=0.45 damping=0.002"), 10_000);
    assert!(
        (0.5..25.0).contains(&highest(&heights)),
        "{}",
        highest(&heights)
    );
}

#[test]
fn the_pointer_stirs_the_water_under_it_and_a_resize_keeps_the_waves() {
    let mut rig = pool("rain=0");
    rig.set_camera(Camera::orbit(30.0, 50.0, 3.0).target(0.53, 0.0, -0.47));
    rig.pointer = Some(Vec2::splat(0.5));
    let [heights, _] = state_at(&mut rig, 2);
    assert!(highest(&heights) > 0.5 && at(&heights, 24, 8) == -highest(&heights));
    rig.resize(vk::Extent2D {
        width: 20,
        height: 50,
    })
    .unwrap();
    rig.pointer = None;
    assert!(state_at(&mut rig, 2)[0] == heights);
}
