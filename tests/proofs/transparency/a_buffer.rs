use super::panes::{Panes, errors_from_sorted, setting_behind};
use crate::{
    rig::{Errors, Rig},
    taps::stand_in,
};
use vkfx_framework::{
    gpu::{Pixels, Subresource},
    prelude::*,
    runner::Config,
};

const RESOLVE: &str = "transparency/a-buffer/resolve.frag";
/// On a device without sample locations, both are the second.
const METHODS: [&str; 2] = ["sample-locations", "padding"];

#[test]
fn eight_layers_equal_a_sorted_blend_on_the_cpu_in_any_order() {
    let mut empty = Panes::new("a-buffer", 8, "view=layer layer=8");
    let setting = setting_behind(&empty, "a-buffer", RESOLVE);
    assert!(
        Errors::between(&setting, &empty.rig.draw(0.0)).worst > 0.05,
        "there is no eighth layer"
    );

    for settings in [
        "order=0",
        "order=1 sort=bitonic method=padding",
        "order=2 reset=masked",
    ] {
        let mut panes = Panes::new("a-buffer", 8, settings);
        panes.rig.draw(0.0);
        // The second frame is the first that relies on the reset to undo an earlier one.
        let picture = panes.rig.draw(0.0);
        let errors = errors_from_sorted(&panes, &picture, &setting);
        assert!(
            errors.count > 55_000 && errors.worst < 0.003,
            "{settings}: {errors:?}"
        );
    }
}

/// The pixels in which two pictures differ by more than rounding at the edge of a highlight
/// explains.
fn differing(a: &Pixels, b: &Pixels) -> usize {
    a.data
        .iter()
        .zip(&b.data)
        .filter(|(a, b)| !a.xyz().abs_diff_eq(b.xyz(), 0.02))
        .count()
}

/// The pixels where two surfaces cross, so that only rounding says which is in front.
fn ties(rig: &Rig) -> Vec<(u32, u32)> {
    let slot = |slot: u32| {
        let read = |layer, sample| {
            rig.read_image(
                "depth-stencil",
                Subresource {
                    layer,
                    sample,
                    ..Default::default()
                },
            )
        };
        read(0, slot).or_else(|_| read(1, slot - 4)).unwrap()
    };
    let (slots, counts): (Vec<_>, _) = ((0..8).map(slot).collect(), arrivals(rig));
    let is_tied = |&((x, y, _), count): &((u32, u32, Vec4), u32)| {
        let depth = |slot: u32| slots[slot as usize].at(x, y).x;
        (0..count.min(8)).any(|a| (0..a).any(|b| (depth(a) - depth(b)).abs() < 4.0 * f32::EPSILON))
    };
    slots[0]
        .iter()
        .zip(counts)
        .filter(is_tied)
        .map(|((x, y, _), _)| (x, y))
        .collect()
}

#[test]
fn it_equals_depth_peeling_wherever_the_layers_have_an_order() {
    let mut peeling = Rig::new("depth-peeling", [301, 199], "antialias=false");
    for (order, method) in (0..4).zip(METHODS.iter().cycle()) {
        let mut routed = Rig::new(
            "a-buffer",
            [301, 199],
            &format!("order={order} method={method} antialias=false"),
        );
        let time = 1.0 + 3.0 * f64::from(order);
        let mut expected = peeling.draw(time);
        let picture = routed.draw(time);
        let ties = ties(&routed);
        for &(x, y) in &ties {
            expected.data[(y * picture.width + x) as usize] = picture.at(x, y);
        }
        assert!(ties.len() < 60, "{} pixels have no order", ties.len());
        assert_eq!(differing(&picture, &expected), 0, "order {order}");
        routed.set("view=unsorted").unwrap();
        assert!(
            differing(&routed.draw(time), &expected) > 3000,
            "the order would not matter here"
        );
    }
}

/// How many fragments reached each pixel, from the last slot's stencil; 9 stands for any more than
/// 8.
fn arrivals(rig: &Rig) -> Vec<u32> {
    let slot = |layer, sample| {
        rig.read_image(
            "depth-stencil",
            Subresource {
                layer,
                sample,
                stencil: true,
                level: 0,
            },
        )
    };
    let last = slot(1, 3).or_else(|_| slot(0, 7)).unwrap();
    last.data
        .iter()
        .map(|stencil| 9 - stencil.x as u32)
        .collect()
}

#[test]
fn triangles_across_the_near_plane_leave_no_seam() {
    let inside = |config: &mut Config| {
        // From within a box, every ray meets exactly one surface; its sides pass beside and behind
        // the eye.
        config.inputs.model = Some(std::sync::Arc::new(shapes::cuboid(Vec3::ONE, 3).into()));
        config.camera = Camera::orbit(20.0, 15.0, 0.5).fov(130.0).planes(0.02, 10.0);
    };
    let mut routed = Rig::with("a-buffer", [301, 199], "antialias=false", inside);
    let mut peeling = Rig::with("depth-peeling", [301, 199], "antialias=false", inside);
    for (time, method) in [0.0, 1.3, 2.9]
        .into_iter()
        .flat_map(|time| METHODS.map(|method| (time, method)))
    {
        routed.set(&format!("method={method}")).unwrap();
        let errors = Errors::between(&routed.draw(time), &peeling.draw(time));
        assert!(
            arrivals(&routed).iter().all(|&count| count == 1) && errors.mean < 0.001,
            "{method} at {time} s: {errors:?}"
        );
    }
}

#[test]
fn overflow_is_marked_exactly_where_a_ninth_fragment_came() {
    let mut panes = Panes::new("a-buffer", 10, "view=overflow");
    let picture = panes.rig.draw(0.0);
    let marked = panes.pixels().filter(|(x, y, hits)| {
        assert_eq!(
            picture.at(*x, *y).xyz() == Vec3::X,
            hits.len() > 8,
            "at {x}, {y}"
        );
        hits.len() > 8
    });
    assert!(marked.count() > 1000);
}

#[test]
fn the_default_scene_fits_and_the_tangle_does_not() {
    for (scene, overflows) in [("knot", false), ("tangle", true)] {
        let mut rig = Rig::new("a-buffer", [240, 135], &format!("scene={scene}"));
        for time in [0.0, 2.5, 5.0, 7.5, 10.0] {
            rig.draw(time);
            assert_eq!(
                arrivals(&rig).contains(&9),
                overflows,
                "{scene} at {time} s"
            );
        }
    }
}

/// By Knuth's zero-one principle, a network that sorts these sorts anything.
#[test]
fn both_networks_sort_all_256_zero_one_inputs() {
    for network in ["oddEvenMergeSort", "bitonicSort"] {
        let body = format!(
            "vec2 items[8];
            for (int i = 0; i < 8; i++) items[i] = vec2(int(gl_FragCoord.x) >> i & 1, i);
            {network}(items);
            uint bits = 0;
            for (int i = 0; i < 8; i++) bits = bits << 1 | uint(items[i].x);
            color = vec4(bits, 0.0, 0.0, 1.0);"
        );
        let picture = Rig::with("a-buffer", [256, 1], "antialias=false", |config| {
            stand_in(config, RESOLVE, "#include \"networks.glsl\"", &body);
        })
        .draw(0.0);
        for (input, _, sorted) in picture.iter() {
            assert_eq!(sorted.x as u32, (1 << input.count_ones()) - 1, "{network}");
        }
    }
}
