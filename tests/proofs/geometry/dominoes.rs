use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

#[test]
fn all_methods_give_one_picture_with_their_own_numbers_of_draws() {
    let mut pictures = Vec::new();
    for (method, draws) in [
        ("push-constants", 200),
        ("attribute", 200),
        ("batches", 4),
        ("instancing", 1),
    ] {
        let mut rig = Rig::new("dominoes", [160, 90], &format!("method={method} count=200"));
        // The shadows and the table are one draw each.
        assert_eq!(
            rig.capture(2.3).unwrap().counters().draws,
            draws + 2,
            "{method}"
        );
        pictures.push(rig.image("output"));
    }
    assert!(
        pictures[0]
            .data
            .iter()
            .filter(|texel| texel.x > texel.y)
            .count()
            > 3000,
        "too little wood is seen"
    );
    for picture in &pictures[1..] {
        assert!(Errors::between(&pictures[0], picture).worst < 0.002);
    }
}

#[test]
fn distant_rings_shimmer_less_from_the_texture_than_from_arithmetic() {
    let shimmer = |rings| {
        let mut rig = Rig::new(
            "dominoes",
            [160, 90],
            &format!("rings={rings} count=200 repeat=12"),
        );
        let before = rig.draw(0.0);
        let camera = rig.config().camera;
        // About a fiftieth of a pixel.
        rig.set_camera(camera.target(0.002, camera.target.y, 0.0));
        Errors::between(&before, &rig.draw(0.0)).mean
    };
    let texture = shimmer("texture");
    let arithmetic = shimmer("arithmetic");
    assert!(arithmetic > 3.0 * texture, "{texture} against {arithmetic}");
}

#[test]
fn no_piece_passes_through_the_next() {
    let mut rig = Rig::new("dominoes", [16, 9], "count=2400");
    rig.draw(1.37);
    let places = rig.read_buffer::<Vec4>("places").unwrap().split_off(2400);
    // Far out, the arms are nearly straight. The gap is from a piece's top edge to the back of the
    // next.
    let gaps = places[1200..].windows(7).map(|pieces| {
        let this = pieces[0];
        let next = pieces[6];
        this.xy().distance(next.xy()) * next.w.cos() - (this.w - next.w).sin() - 0.16
    });
    let gaps: Vec<f32> = gaps.collect();
    assert!(
        gaps.iter().all(|&gap| gap > -0.003)
            && gaps.iter().filter(|&&gap| gap < 0.003).count() > 200
    );
}
