use crate::{probe::as_model, rig::Rig};
use vkfx::basics::two_vector_rotation::rotation::from_pairs;
use vkfx_framework::prelude::*;

#[test]
fn it_is_a_rotation_that_meets_both_constraints() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let from = [(); 2].map(|()| random.direction() * random.range(0.1..9.0));
        let truth = Quat::from_axis_angle(random.direction(), random.range(0.0..TAU));
        let to = from.map(|vector| truth * vector);
        let rotation = from_pairs(from, to).unwrap();
        assert!(
            (rotation * rotation.transpose()).abs_diff_eq(Mat3::IDENTITY, 1e-5)
                && rotation.determinant() > 0.0
        );
        assert!(
            (0..2).all(|i| (rotation * from[i]).abs_diff_eq(to[i], 1e-4)),
            "{from:?} to {to:?}"
        );

        // At another angle, the second vector stays in the targets' plane, on its target's side.
        let other = [to[0], random.direction()];
        let turned = from.map(|vector| from_pairs(from, other).unwrap() * vector);
        assert!(turned[0].abs_diff_eq(to[0], 1e-4));
        assert!(
            turned[0]
                .cross(turned[1])
                .normalize()
                .dot(other[0].cross(other[1]).normalize())
                > 0.999
        );
    }
    assert_eq!(from_pairs([Vec3::X, -Vec3::X], [Vec3::X, Vec3::Y]), None);
    assert_eq!(from_pairs([Vec3::X, Vec3::Y], [Vec3::ZERO, Vec3::Y]), None);
}

#[test]
fn only_the_shortest_arc_leaves_the_roof_off_its_target() {
    let mut rig = Rig::with("two-vector-rotation", [480, 270], "", |config| {
        config.inputs.model = as_model(&shapes::cylinder(0.01, 0.01, 1.0, 4))
    });
    for time in [1.0, 3.0] {
        let picture = rig.draw(time);
        let magenta = |is_left| {
            picture
                .iter()
                .filter(|&(x, _, color)| {
                    (x < 240) == is_left && color.x.min(color.z) > 3.0 * color.y + 0.05
                })
                .count()
        };
        assert!(
            magenta(true) > 100 && magenta(false) == 0,
            "{} and {}",
            magenta(true),
            magenta(false)
        );
    }
}
