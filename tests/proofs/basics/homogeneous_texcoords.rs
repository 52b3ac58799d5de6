use crate::{
    probe::coordinate_texture,
    rig::{Errors, Rig},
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
