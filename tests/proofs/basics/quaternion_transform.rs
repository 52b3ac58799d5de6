use crate::{
    measures::{assert_share_alike, median},
    raster::drawn_position,
    rig::{Errors, Rig},
    studio::Finish,
    subjects::{Ball, PAINT, painted_ball},
};

#[test]
fn quaternions_and_matrices_give_one_picture() {
    let [mut quaternion, mut matrix] = ["quaternion", "matrix"].map(|method| {
        Rig::new(
            "quaternion-transform",
            [200, 120],
            &format!("method={method}"),
        )
    });
    let at_rest = matrix.draw(0.0);
    for time in [1.0, 3.7, 9.2] {
        let expected = matrix.draw(time);
        let errors = Errors::between(&quaternion.draw(time), &expected);
        assert!(errors.mean < 1e-4, "at {time} s: {errors:?}");
        assert!(Errors::between(&at_rest, &expected).mean > 0.01);
    }
}

#[test]
fn a_turned_ball_keeps_its_normals() {
    let mut rig = Rig::with("quaternion-transform", [300, 200], "", painted_ball);
    let picture = rig.draw(2.0);
    let depth = rig.image("depth");
    let middle = (90..110).flat_map(|y| (140..160).map(move |x| (x, y)));
    let radius = median(
        middle.map(|(x, y)| drawn_position(&rig, x, y, depth.at(x, y).x).length()),
        400,
    );
    // The rings hide some of it.
    let pixels = Ball {
        radius,
        ..Ball::UNIT
    }
    .pixels(&rig, &picture);
    assert_share_alike(
        65,
        pixels.iter().map(|at| {
            (
                at.found,
                Finish::paint(PAINT, 0.3).shown(at.normal, at.incident),
            )
        }),
    );
}
