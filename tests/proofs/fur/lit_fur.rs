use super::shells::{STRANDS, three_shells};
use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    probe::as_model,
    rig::Rig,
    subjects::{PAINT, card_coordinates, hit_plane, painted_card},
    taps::stand_in,
};
use vkfx_framework::{prelude::*, runner::Config};

fn rig(method: &str, adjust: impl FnOnce(&mut Config)) -> Rig {
    Rig::with(
        "lit-fur",
        [128, 128],
        &format!("method={method} shells=2 length=0.01 density=0.5"),
        |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 8));
            config.camera = Camera::orbit(0.0, 0.0, 0.9);
            adjust(config);
        },
    )
}

#[test]
fn the_lit_side_of_a_hair_follows_the_lamp() {
    // Which way a hair's edge faces comes from its outline alone, and not from the stored normals.
    let outline =
        "color = at.z == 0.0 ? vec4(0, 0, 0, 1) : strandSlice(strands, at.xy, at.z).aaaa;";
    let cover = rig("strand-normals", |config| {
        stand_in(config, "fur/lit-fur/shell.frag", STRANDS, outline)
    })
    .draw(0.0);
    let favour = |rig: &mut Rig, quarter: u8| {
        let picture = rig.draw(f64::from(f32::from(quarter) * FRAC_PI_2 / 0.7));
        let to_lamp = Vec2::from_angle(f32::from(quarter) * FRAC_PI_2);
        let mut near = Vec2::ZERO;
        let mut far = Vec2::ZERO;
        for (x, y) in (1..127).flat_map(|y| (1..127).map(move |x| (x, y))) {
            let outward = vec2(
                cover.at(x - 1, y).x - cover.at(x + 1, y).x,
                cover.at(x, y + 1).x - cover.at(x, y - 1).x,
            );
            if cover.at(x, y).x > 0.6 && outward.dot(to_lamp).abs() > 0.25 {
                *(if outward.dot(to_lamp) > 0.0 {
                    &mut near
                } else {
                    &mut far
                }) += vec2(picture.at(x, y).x, 1.0);
            }
        }
        assert!(near.y > 100.0 && far.y > 100.0, "{near} {far}");
        (near.x / near.y) / (far.x / far.y)
    };
    let mut strands = rig("strand-normals", |_| {});
    let mut surface = rig("surface-normal", |_| {});
    for quarter in 0..4 {
        let round = favour(&mut strands, quarter);
        let flat = favour(&mut surface, quarter);
        assert!(
            round > 1.5 && (flat - 1.0).abs() < 0.1,
            "lamp at {quarter} quarter turns: {round} and {flat}"
        );
    }
}

#[test]
fn each_shell_is_lit_by_the_normals_of_its_strands() {
    let lamp = vec3(1.05, 0.0, 1.2);
    let mut rig = Rig::with(
        "lit-fur",
        [160, 120],
        "shells=3 length=0.03 density=0.5",
        |config| {
            painted_card(config);
            config.camera = Camera::orbit(-25.0, 10.0, 0.25);
        },
    );
    let picture = rig.draw(0.0);
    let shells = three_shells(&rig);
    assert_share_alike(
        95,
        picture.iter().map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let point_at = |height: f32| {
                let lift = Vec3::Z * height * 0.03;
                hit_plane((eye - lift, ray), Vec3::Z) + lift
            };
            let lit = |height: f32, hair: Vec4| {
                let (to_lamp, range) = (lamp - point_at(height)).normalize_and_length();
                let normal = (2.0 * hair.xy() - hair.w)
                    .extend(0.4 * hair.w + 1e-4)
                    .normalize();
                let highlight = normal.dot((to_lamp - ray).normalize()).max(0.0).powi(24) * height;
                let albedo = PAINT * (0.2 + height);
                let arriving = vec3(1.0, 0.88, 0.7) * 4.2 / (1.0 + 0.6 * range * range);
                let light = albedo * vec3(0.12, 0.16, 0.3)
                    + arriving * (albedo * normal.dot(to_lamp).max(0.0) + 0.12 * highlight);
                light.min(Vec3::ONE) * (0.7 * hair.w + 0.5 * hair.z)
            };
            let mut expected = lit(0.0, vec4(0.5, 0.5, 0.5, 1.0));
            for &(height, ref slice) in &shells {
                let hair = bilinear(
                    slice,
                    0.5 * card_coordinates(point_at(height)),
                    Edge::Repeat,
                );
                expected = lit(height, hair) + (1.0 - hair.w) * expected;
            }
            (found.xyz(), expected)
        }),
    );
}
