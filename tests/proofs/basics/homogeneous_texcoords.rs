use crate::{
    measures::{assert_alike, median},
    probe::coordinate_texture,
    rig::{Errors, Rig},
    subjects::{hit_plane, tile, tile_texture},
};
use vkfx_framework::prelude::*;

#[test]
fn only_the_homogeneous_form_follows_the_homography() {
    let mut rig = Rig::with(
        "homogeneous-texcoords",
        [320, 180],
        "diagonal=false",
        |config| config.inputs.texture = coordinate_texture(),
    );
    let picture = rig.draw(0.0);
    // The homography that takes three points and their sum to four corners.
    let through = |[a, b, c, d]: [Vec2; 4]| {
        let basis = Mat3::from_cols(a.extend(1.0), b.extend(1.0), c.extend(1.0));
        basis * Mat3::from_diagonal(basis.inverse() * d.extend(1.0))
    };
    let to_texture = through([Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y])
        * through([
            vec2(-0.4, 1.0),
            vec2(0.4, 1.0),
            vec2(1.0, -1.0),
            vec2(-1.0, -1.0),
        ])
        .inverse();
    let [affine, homogeneous] = [-1.1, 1.1].map(|middle| {
        Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, direction) = rig.ray(x, y);
            let mapped = to_texture
                * ((eye - direction * eye.z / direction.z).xy() - Vec2::X * middle).extend(1.0);
            let uv = mapped.xy() / mapped.z;
            ((uv - 0.5).abs().max_element() < 0.46)
                .then_some((found.xyz(), (uv * 0.75).extend(0.0)))
        }))
    });
    assert!(
        homogeneous.count > 8000 && homogeneous.worst < 0.004 && affine.worst > 0.1,
        "{affine:?} {homogeneous:?}"
    );
}

#[test]
fn the_affine_form_is_linear_in_each_triangle_and_only_the_diagonal_is_inked() {
    let mut rig = Rig::with("homogeneous-texcoords", [640, 360], "", |config| {
        config.inputs.texture = tile_texture()
    });
    let picture = rig.draw(0.0);
    let mut clear = Vec::new();
    let mut inked = Vec::new();
    for (x, y, found) in picture.iter() {
        let point = hit_plane(rig.ray(x, y), Vec3::Z) + 1.1 * Vec3::X;
        let t = 0.5 - 0.5 * point.y;
        // The upper triangle's top is 0.8 wide, and the lower one's bottom 2.
        let upper = (point.x + 0.4 + 0.6 * t) / 0.8;
        let lower = 1.0 + (point.x - 0.4 - 0.6 * t) / 2.0;
        let uv = vec2(if upper + t < 1.0 { upper } else { lower }, t);
        match (uv.x + uv.y - 1.0).abs() {
            _ if (uv - 0.5).abs().max_element() > 0.47 => {}
            0.02.. => clear.push((found.xyz(), tile(uv))),
            ..0.0005 => inked.push(found.xyz().max_element()),
            _ => {}
        }
    }
    assert_alike(clear);
    assert!(median(inked, 20) < 0.02);
}
