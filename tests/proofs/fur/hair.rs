use crate::{raster::append_to_main, rig::Rig};
use vkfx_framework::prelude::*;

/// What the vertex shader makes of the vector `value`, on the parts of the hairs that satisfy
/// `condition`.
fn values(settings: &str, value: &str, condition: &str, time: f32) -> Vec<Vec3> {
    let mut rig = Rig::with(
        "hair",
        [240, 160],
        &format!("shape=sphere {settings}"),
        |config| {
            append_to_main(
                config,
                "fur/hair/strand.vert",
                &format!("alignment = {value}; diffuseAndAlpha = vec4(u, 1.0, 0.0, 1.0);"),
            );
            append_to_main(
                config,
                "fur/hair/scalp.vert",
                "diffuseAndAlpha = vec4(0.0);",
            );
            let show = format!(
            "float u = diffuseAndAlpha.x; if (diffuseAndAlpha.y < 0.5 || !({condition})) discard;
             color = vec4(alignment - vec3(0.0, 0.0, 4.0), 1.0);"
        );
            append_to_main(config, "fur/hair/strand.frag", &show);
        },
    );
    rig.draw(time.into());

    let found = rig
        .image("color")
        .data
        .into_iter()
        .filter(|texel| texel.z < -1.0);
    let points: Vec<_> = found.map(|texel| texel.xyz() + Vec3::Z * 4.0).collect();
    assert!(
        points.len() > 200,
        "only {} samples show hair",
        points.len()
    );
    points
}

#[test]
fn roots_stay_on_the_surface() {
    for time in [0.0f32, 1.3] {
        let center = vec3(0.45 * (1.5 * time).sin(), 0.16 * (3.0 * time).cos(), 0.0);
        for root in values(
            "segments=1 inertia=3 droop=4 attraction=4",
            "point",
            "abs(u) < 0.02",
            time,
        ) {
            let root = root - center;
            assert!(
                (root.length() - 0.45).abs() < 0.02,
                "a root is {} from the centre",
                root.length()
            );
        }
    }
}

#[test]
fn tips_trail_the_motion() {
    // How far a hair leans along its tip's velocity at time 0, which is `motion` differentiated by
    // hand.
    let lean = "vec3(dot(normalize(point - root) - normal,
        normalize(vec3(0.675, 0.0, 0.0) + cross(vec3(0.0, 1.448, 1.466), tip - vec3(0.0, 0.16, 0.0)))))";
    let mean_lean = |inertia: u8, time| {
        let tips = values(
            &format!("inertia={inertia} droop=0 attraction=0"),
            lean,
            "u > 0.9",
            time,
        );
        tips.iter().map(|tip| tip.x).sum::<f32>() / tips.len() as f32
    };
    // Half a swing later the body passes the same place, going the other way.
    let going = mean_lean(2, 0.0);
    let returning = mean_lean(2, PI / 1.5);
    let stiff = mean_lean(0, 0.0);
    assert!(
        going < -0.5 && returning > 0.5 && stiff.abs() < 0.05,
        "{going} {returning} {stiff}"
    );
}
