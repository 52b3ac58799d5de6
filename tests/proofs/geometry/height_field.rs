use crate::{rig::Rig, taps::first_uniforms};
use vkfx::kit::models::terrain::{SIDE, maps::HEIGHT};
use vkfx_framework::prelude::*;

#[test]
fn both_methods_equal_a_cpu_column_renderer() {
    const STEPS: u32 = 96;
    let mut pictures = Vec::new();
    for (method, passes) in [("lines", STEPS + 90 + 2), ("compute", 2)] {
        let mut rig = Rig::new(
            "height-field",
            [160, 90],
            &format!("method={method} steps={STEPS}"),
        );
        assert_eq!(rig.capture(3.0).unwrap().counters().render_passes, passes);
        let visible = rig.image("visible");
        let block = first_uniforms(&rig, 2);
        let eye = block[0].xyz();
        let focal_length = block[0].w;
        let forward = block[1].xy();
        let horizon = block[1].z;
        // A pixel shows the first sample that its ray passes under.
        let first_hit = |x: u32, y: u32| {
            let across = forward + forward.perp() * (x as f32 - 79.5) / focal_length;
            let ray = vec3(
                across.x,
                (horizon - y as f32 - 0.5) / focal_length,
                across.y,
            );
            let is_under = |&step: &u32| {
                let point = eye + ray * 60_f32.powf(step as f32 / (STEPS - 1) as f32);
                point.y <= HEIGHT.sample(point.xz() / SIDE).x.max(0.24)
            };
            (0..STEPS).find(is_under).unwrap_or(STEPS)
        };
        // Samplers round their weights, which can move a border that falls very close to a pixel's
        // centre.
        let wrong = visible
            .iter()
            .filter(|&(x, y, element)| element.x as u32 != first_hit(x, y))
            .count();
        let sky = visible
            .iter()
            .filter(|(_, _, element)| element.x as u32 == STEPS)
            .count();
        assert!(
            wrong < 70 && (500..7000).contains(&sky),
            "{method}: {wrong} of 14400 wrong, {sky} of sky"
        );
        pictures.push(visible.data);
    }
    assert!(pictures[0] == pictures[1], "the methods differ");
}
