use super::panes::{Panes, setting_behind};
use crate::{
    measures::assert_alike,
    rig::{Errors, Rig},
};
use std::sync::Arc;
use vkfx_framework::{gpu::Pixels, prelude::*};

const SIZE: [u32; 2] = [160, 90];

#[test]
fn the_lists_equal_depth_peeling() {
    for scene in ["knot", "tangle"] {
        let peeled = Rig::new(
            "depth-peeling",
            SIZE,
            &format!("scene={scene} layers=16 antialias=false"),
        )
        .draw(1.0);
        let mut rig = Rig::new(
            "modern-oit",
            SIZE,
            &format!("scene={scene} layers=16 pool=8 antialias=false"),
        );
        let listed = rig.draw(1.0);
        // Peeling drops what lies behind its last layer, and one of two fragments at the very same
        // depth.
        let heads = rig.image("heads");
        let nodes = rig.read_buffer::<[u32; 4]>("nodes").unwrap();
        let can_be_peeled = |head: f32| {
            let node = |link: u32| link.checked_sub(1).map(|index| nodes[index as usize]);
            let mut depths: Vec<_> = std::iter::successors(node(head as u32), |last| node(last[3]))
                .map(|node| node[2])
                .collect();
            depths.sort();
            (1..=16).contains(&depths.len()) && depths.windows(2).all(|pair| pair[0] != pair[1])
        };
        let with_glass = heads.iter().filter(|(.., head)| can_be_peeled(head.x));
        let errors =
            Errors::of(with_glass.map(|(x, y, _)| (listed.at(x, y).xyz(), peeled.at(x, y).xyz())));
        assert!(
            errors.count > 2000 && errors.worst < 0.004,
            "{scene}: {errors:?}"
        );
    }
}

#[test]
fn a_full_pool_is_reported_and_marked() {
    let [roomy, full] = [4.0, 0.25].map(|pool| {
        let mut rig = Rig::new("modern-oit", SIZE, &format!("pool={pool} antialias=false"));
        // The count comes back when its frame's slot is next used.
        let picture = (0..=FRAMES_IN_FLIGHT)
            .map(|_| rig.draw(1.0))
            .last()
            .unwrap();
        let report = |name| {
            rig.reports()
                .into_iter()
                .find(|report| report.0 == name)
                .unwrap()
                .1
        };
        let marked = picture
            .data
            .iter()
            .filter(|texel| texel.xyz() == vec3(1.0, 0.0, 1.0))
            .count();
        (
            report("fragments"),
            report("fragments lost to a full pool"),
            marked as f64,
        )
    });
    assert!(roomy.0 > 8000.0 && roomy == (full.0, 0.0, 0.0), "{roomy:?}");
    assert_eq!(full.1, full.0 - 0.25 * 160.0 * 90.0);
    assert!(full.2 <= full.1 && full.2 > full.1 / 8.0, "{full:?}");
}

/// A red ball around a blue one, with its triangles shuffled by `seed`.
fn draw_shuffled(settings: &str, seed: u64) -> Pixels {
    let ball = |radius, color: Vec3| shapes::sphere(radius, 24).colored(color.extend(1.0));
    let mut mesh: Mesh = [ball(1.0, Vec3::X), ball(0.6, Vec3::Z)]
        .into_iter()
        .collect();
    Random::new(seed).shuffle(mesh.indices.as_chunks_mut::<3>().0);
    Rig::with(
        "modern-oit",
        SIZE,
        &format!("{settings} antialias=false"),
        |config| config.inputs.model = Some(Arc::new(mesh.into())),
    )
    .draw(1.0)
}

#[test]
fn the_weighted_method_ignores_order_and_comes_near_the_sorted_picture() {
    let weighted = draw_shuffled("method=weighted falloff=1.5", 1);
    let errors = Errors::between(&weighted, &draw_shuffled("method=weighted falloff=1.5", 2));
    assert!(errors.worst < 0.004, "{errors:?}");
    // With one layer sorted, the rest do depend on that order.
    assert!(
        Errors::between(&draw_shuffled("layers=1", 1), &draw_shuffled("layers=1", 2)).worst > 0.05
    );

    let exact = draw_shuffled("", 1);
    let [weighted, plain] = [weighted, draw_shuffled("method=weighted falloff=0", 1)]
        .map(|picture| Errors::between(&picture, &exact).mean);
    assert!(weighted < 0.6 * plain, "{weighted} against {plain}");
}

#[test]
fn the_weighted_method_is_the_weighted_mean_at_the_panes_joint_opacity() {
    let mut panes = Panes::new("modern-oit", 4, "method=weighted falloff=3");
    let setting = setting_behind(&panes, "modern-oit", "transparency/modern-oit/average.frag");
    let picture = panes.rig.draw(0.0);
    let view = panes.rig.view().view;
    assert_alike(
        panes
            .pixels()
            .filter(|(.., hits)| !hits.is_empty())
            .map(|(x, y, hits)| {
                let (eye, ray) = panes.rig.ray(x, y);
                let mut sum = Vec4::ZERO;
                let mut through = 1.0;
                for hit in &hits {
                    let beyond_center = -view.transform_vector3(eye + ray * hit.distance).z;
                    sum += hit.shaded(ray) * (-3.0 * beyond_center).exp2();
                    through *= 1.0 - hit.shaded(ray).w;
                }
                (
                    picture.at(x, y).xyz(),
                    (sum / sum.w).lerp(setting.at(x, y), through).xyz(),
                )
            }),
    );
}
