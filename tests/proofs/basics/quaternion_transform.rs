use crate::rig::{Errors, Rig};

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
