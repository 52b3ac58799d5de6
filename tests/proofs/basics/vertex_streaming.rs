use crate::{
    measures::median,
    raster::{Fragment, fragments, share_in_place},
    rig::{Errors, Rig},
    taps::tap,
};
use vkfx_framework::prelude::*;

fn rigs() -> [Rig; 3] {
    ["ring", "staging", "stall"].map(|method| {
        Rig::new(
            "vertex-streaming",
            [96, 54],
            &format!("method={method} tessellation=32"),
        )
    })
}

#[test]
fn all_methods_give_the_same_frames_over_100_frames_in_flight() {
    let mut rigs = rigs();
    let mut last = None;
    // Reading a picture waits for it, so frames run unread in bursts, whose odd length ends in
    // either slot.
    for burst in 0..20 {
        let [ring, staging, stall] = rigs.each_mut().map(|rig| {
            for frame in 0..4 {
                rig.render(f64::from(burst * 5 + frame) / 20.0).unwrap();
            }
            rig.draw(f64::from(burst * 5 + 4) / 20.0)
        });
        assert!(ring == stall && staging == stall, "burst {burst}");
        assert!(
            last.replace(stall)
                .is_none_or(|last| Errors::between(&last, &ring).mean > 0.002)
        );
    }
}

#[test]
fn a_frame_leaves_the_vertices_of_the_one_in_flight_alone_or_waits_for_it() {
    let [ring, staging, mut stall] = rigs();
    let frames = [1.0, 2.0].map(|time| {
        assert_eq!(stall.capture(time).unwrap().counters().stalls, 1);
        stall.read_buffer::<f32>("mapped vertices").unwrap()
    });
    for mut rig in [ring, staging] {
        assert_eq!(
            [1.0, 2.0].map(|time| rig.capture(time).unwrap().counters().stalls),
            [0, 0]
        );
        let regions = rig.read_buffer::<f32>("mapped vertices").unwrap();
        assert!(
            frames
                .iter()
                .all(|frame| regions.chunks(frame.len()).any(|region| region == frame))
        );
    }
}

#[test]
fn the_silk_is_drawn_where_the_cpu_wrote_it_and_lit_by_its_normals() {
    let mut rig = Rig::with(
        "vertex-streaming",
        [160, 90],
        "method=stall tessellation=32",
        |config| {
            let varyings = [(0, "vec3 normal"), (1, "vec3 point")];
            tap(
                config,
                "basics/vertex-streaming/silk.frag",
                &varyings,
                "normal + point",
            );
        },
    );
    rig.draw(1.0);
    let written = rig.read_buffer::<[Vec3; 2]>("mapped vertices").unwrap();
    let side = written.len().isqrt() as u32;
    let cells = (0..side * (side - 1)).filter(|first| first % side < side - 1);
    let silk = Mesh {
        vertices: written
            .iter()
            .map(|&[position, normal]| Vertex::new(position, normal, Vec2::ZERO))
            .collect(),
        indices: cells
            .flat_map(|first| [0, side, 1, 1, side, side + 1].map(|step| first + step))
            .collect(),
    };
    let share = share_in_place(&rig, &silk);
    assert!(share > 0.95, "{share}");
    let samples = rig.image("color");
    let error_at = |at: &Fragment| {
        samples
            .at(at.x, at.y)
            .xyz()
            .distance(at.vertex.normal + at.vertex.position)
    };
    let error = median(fragments(&rig, &silk).iter().map(error_at), 2000);
    assert!(error < 0.04, "{error}");
}
