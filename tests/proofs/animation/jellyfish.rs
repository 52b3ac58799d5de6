use crate::rig::{Errors, Rig};

#[test]
fn the_motion_repeats_with_the_pulse() {
    let mut rig = Rig::new("jellyfish", [160, 90], "speed=0.5 count=20");
    let [first, opposite, repeated] = [0.25, 1.25, 4.25].map(|time| rig.draw(time));
    assert!(Errors::between(&first, &repeated).worst < 1e-3);
    // The water's light moves too, so measure the animals against a swarm that holds still.
    rig.set("pulse=0").unwrap();
    let still = Errors::between(&rig.draw(0.25), &rig.draw(1.25)).mean;
    let moved = Errors::between(&first, &opposite).mean;
    assert!(moved > 4.0 * still, "{moved} against {still}");
}

#[test]
fn a_bigger_swarm_uploads_no_more() {
    let mut rig = Rig::new("jellyfish", [32, 18], "count=5");
    let few = rig.capture(0.0).unwrap().counters();
    rig.set("count=500").unwrap();
    let many = rig.capture(0.0).unwrap().counters();
    assert_eq!(
        (many.uploaded_bytes, many.draws),
        (few.uploaded_bytes, few.draws)
    );
    assert!(many.vertices > 5 * few.vertices);
}
