use super::panes::{Panes, errors_from_sorted, setting_behind};

#[test]
fn layer_k_has_the_kth_depth_of_a_cpu_ray() {
    for layer in [1, 2, 5, 10] {
        let mut panes = Panes::new("depth-peeling", 10, &format!("view=layer layer={layer}"));
        panes.rig.draw(0.0);
        let depths = panes.rig.image(if layer % 2 == 1 {
            "depth-even"
        } else {
            "depth-odd"
        });
        let mut covered = 0;
        for (x, y, hits) in panes.pixels() {
            let depth = depths.at(x, y).x;
            let found = (depth < 1.0).then(|| {
                panes
                    .rig
                    .unproject(x, y, depth)
                    .distance(panes.rig.view().eye)
            });
            let expected = hits.get(layer - 1).map(|hit| hit.distance);
            assert_eq!(
                found.is_some(),
                expected.is_some(),
                "layer {layer} at {x}, {y}"
            );
            assert!(
                (found.unwrap_or(0.0) - expected.unwrap_or(0.0)).abs() < 0.001,
                "{found:?}, not {expected:?}"
            );
            covered += u32::from(found.is_some());
        }
        assert!(covered > 1000, "layer {layer} has {covered} pixels");
    }
}

#[test]
fn the_picture_is_the_sorted_blend_of_the_panes() {
    let mut panes = Panes::new("depth-peeling", 5, "layers=5");
    let setting = setting_behind(
        &panes,
        "depth-peeling",
        "transparency/depth-peeling/composite.frag",
    );
    let picture = panes.rig.draw(0.0);
    let errors = errors_from_sorted(&panes, &picture, &setting);
    assert!(
        errors.count > 55_000 && errors.mean < 0.002 && errors.worst < 0.015,
        "{errors:?}"
    );
}
