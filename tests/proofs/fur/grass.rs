use super::shells::three_shells;
use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    raster::{Fragment, layers},
    rig::Rig,
    taps::{blank, stand_in, uploaded_mesh},
};
use vkfx_framework::prelude::*;

/// How far one of 20 shells slides between two moments, seen from above, in widths of the tile.
fn slide(shell: u32, wind: f32) -> f32 {
    let mut rig = Rig::with(
        "grass",
        [256, 256],
        &format!("shells=20 density=1 wind={wind}"),
        |config| {
            config.camera = Camera::orbit(0.0, 85.0, 2.0).fov(20.0);
            let only = format!("if (abs(at.z * 20.0 - {shell}.0) > 0.1) discard;");
            stand_in(
                config,
                "fur/grass/shell.frag",
                "layout(location = 0) in vec3 at;",
                &format!("{only} color = vec4(at, 1.0);"),
            );
        },
    );
    let first = rig.draw(0.0);
    let later = rig.draw(1.2);
    assert!(
        first
            .data
            .iter()
            .all(|texel| (texel.z * 20.0 - shell as f32).abs() < 0.1),
        "the shell fills the view"
    );
    first
        .data
        .iter()
        .zip(&later.data)
        .map(|(a, b)| a.xy().distance(b.xy()))
        .fold(0.0, f32::max)
}

#[test]
fn roots_stay_still_while_tips_move() {
    let [root, middle, tip] = [1, 10, 20].map(|shell| slide(shell, 0.7));
    assert!(
        tip > 0.05 && root < tip / 100.0,
        "{root} at the root and {tip} at the tip"
    );
    assert!(
        (0.2..0.35).contains(&(middle / tip)),
        "a blade curves: {middle} halfway and {tip} at the tip"
    );
    assert_eq!(slide(20, 0.0), 0.0);
}

#[test]
fn shells_lean_with_the_gusts_and_are_laid_over_the_soil() {
    let time = 1.2;
    let camera = Camera::orbit(20.0, 50.0, 2.2)
        .target(1.3, 0.0, 1.6)
        .fov(14.0);
    let settings = "shells=3 length=0.3 density=0.2 wind=1.2";
    let mut rig = Rig::with("grass", [200, 200], settings, |config| {
        config.camera = camera
    });
    let picture = rig.draw(time.into());
    let depths = rig.image("depth");
    let mut expected = Rig::with("grass", [200, 200], settings, |config| {
        config.camera = camera;
        blank(config, &["fur/grass/shell.frag"]);
    })
    .draw(time.into());
    let downwind = vec2(0.92, -0.39);
    for (height, slice) in three_shells(&rig) {
        let mut shell = uploaded_mesh(&rig, "ground");
        for vertex in &mut shell.vertices {
            let at = vertex.position.xz();
            let front = 1.7 * at.dot(downwind) + (1.3 * at.y + 0.4 * time).sin() - 2.0 * time;
            let flutter = vec2(
                (3.7 * at.y + 4.1 * time).sin(),
                (4.3 * at.x + 5.3 * time).sin(),
            );
            let bend =
                1.2 * height * (downwind * (0.5 + 0.5 * front.sin()).powi(2) + 0.14 * flutter);
            vertex.position +=
                vec3(bend.x, 1.0, bend.y).normalize() * height * 0.3 * vertex.color.w;
            vertex.uv = 0.2 * at;
            vertex.color *= (0.1 + 1.45 * height) * (0.9 + 0.7 * bend.length());
        }
        for Fragment { x, y, vertex, .. } in layers(&rig, &shell) {
            if rig.view().view_projection.project_point3(vertex.position).z < depths.at(x, y).x {
                let blade = bilinear(&slice, vertex.uv, Edge::Repeat);
                let pixel = &mut expected.data[(200 * y + x) as usize];
                *pixel = (vertex.color * blade).min(blade.wwww()) + (1.0 - blade.w) * *pixel;
            }
        }
    }
    assert_share_alike(
        95,
        picture
            .iter()
            .map(|(x, y, found)| (found.xyz(), expected.at(x, y).xyz())),
    );
}
