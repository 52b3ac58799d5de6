use crate::{
    raster::{fragments, share_in_place},
    rig::Rig,
};
use vkfx::animation::mesh_blend::art::dolphin::{DOLPHIN, swimming};
use vkfx_framework::prelude::*;

fn pose(index: u32) -> Mesh {
    swimming(&DOLPHIN.get(), index as f32 * TAU / 3.0)
}

#[test]
fn weights_of_0_and_1_give_the_poses() {
    let mut rig = Rig::new("mesh-blend", [240, 135], "count=1 speed=1");
    for index in 0..3 {
        rig.draw(f64::from(index) / 3.0);
        let own = share_in_place(&rig, &pose(index));
        let other = share_in_place(&rig, &pose(index + 1));
        assert!(
            own > 0.98 && other < 0.6,
            "pose {index}: {own} of it is in place, and {other} of the next"
        );
    }
}

#[test]
fn caustics_reach_only_upward_faces_and_move() {
    let mut rig = Rig::new("mesh-blend", [320, 180], "count=1 speed=0 view=caustics");
    let [first, later] = [0.0, 1.0].map(|time| {
        rig.draw(time);
        rig.image("color")
    });
    let mut below = Vec::new();
    let mut above = Vec::new();
    let mut change = 0.0;
    for found in fragments(&rig, &pose(0)) {
        let light = first.at(found.x, found.y).y;
        if found.vertex.normal.y < -0.3 {
            below.push(light);
        } else if found.vertex.normal.y > 0.3 {
            above.push(light);
            change += (light - later.at(found.x, found.y).y).abs();
        }
    }
    let lit = |lights: &[f32]| {
        lights.iter().filter(|&&light| light > 0.0).count() as f32 / lights.len() as f32
    };
    assert!(
        lit(&below) < 0.01 && lit(&above) > 0.99,
        "{} below, {} above",
        lit(&below),
        lit(&above)
    );
    assert!(
        change > 0.3 * above.iter().sum::<f32>(),
        "the caustics changed by only {change}"
    );
}
