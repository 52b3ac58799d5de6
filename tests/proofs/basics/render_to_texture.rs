use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    raster::layers,
    rig::{Errors, Rig, tonemap},
    studio,
    taps::uploaded_mesh,
};
use vkfx_framework::{gpu::Subresource, prelude::*};

#[test]
fn copies_equal_their_source_and_look_the_same_on_the_screens() {
    let in_place = Rig::new("render-to-texture", [160, 90], "").draw(2.0);
    for method in ["rectangle", "mipmaps"] {
        let mut rig = Rig::new("render-to-texture", [160, 90], &format!("method={method}"));
        let earlier = rig.draw(0.0);
        let picture = rig.draw(2.0);
        assert_eq!(
            Errors::between(&rig.image("copy"), &rig.image("offscreen")).worst,
            0.0
        );
        assert!(
            Errors::between(&earlier, &picture).worst > 0.3,
            "the screens do not follow the programme"
        );
        let errors = Errors::between(&picture, &in_place);
        assert!(
            errors.mean < if method == "rectangle" { 1e-4 } else { 0.01 },
            "{method}: {errors:?}"
        );
    }
}

#[test]
fn each_mip_is_the_mean_of_the_one_above() {
    let mut rig = Rig::new("render-to-texture", [32, 32], "method=mipmaps");
    rig.draw(0.0);
    rig.draw(2.0);
    let level = |level| {
        rig.read_image(
            "copy",
            Subresource {
                level,
                ..Subresource::default()
            },
        )
        .unwrap()
    };
    for (above, below) in (0..9).map(|n| (level(n), level(n + 1))) {
        let mean = |x: u32, y: u32| {
            (0..4)
                .map(|i| {
                    above
                        .at(2 * x + i % 2, (2 * y + i / 2).min(above.height - 1))
                        .xyz()
                })
                .sum::<Vec3>()
                / 4.0
        };
        let errors = Errors::of(below.iter().map(|(x, y, found)| (found.xyz(), mean(x, y))));
        // One sRGB code near white is 0.009.
        assert!(errors.worst < 0.012, "{} wide: {errors:?}", below.width);
    }
}

#[test]
fn each_screen_shows_the_programme_under_the_glare_of_the_room() {
    for method in ["in-place", "rectangle", "mipmaps"] {
        let mut rig = Rig::new("render-to-texture", [640, 360], &format!("method={method}"));
        let picture = rig.draw(2.0);
        let [programme, depths] = ["offscreen", "depth"].map(|name| rig.image(name));
        let mut screens = uploaded_mesh(&rig, "screens");
        for vertex in &mut screens.vertices {
            let mirrored = (vertex.position - rig.view().eye)
                .normalize()
                .reflect(vertex.normal);
            vertex.color = (0.04 * studio::reflection(mirrored, 0.5)).extend(1.0);
        }
        let mut pixels = layers(&rig, &screens);
        pixels.retain(|at| {
            rig.unproject(at.x, at.y, depths.at(at.x, at.y).x)
                .distance(at.vertex.position)
                < 0.01
        });
        assert_share_alike(
            85,
            pixels.iter().map(|at| {
                let shown = bilinear(&programme, at.vertex.uv, Edge::Clamp) + at.vertex.color;
                (picture.at(at.x, at.y).xyz(), tonemap(shown.xyz()))
            }),
        );
    }
}
