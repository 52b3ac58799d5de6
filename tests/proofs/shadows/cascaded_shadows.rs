use crate::{
    rig::{Errors, Rig},
    tracer::{Faults, Tracer, dark_and_lit, settled, uploaded},
};
use vkfx_framework::{gpu::Pixels, prelude::*};

fn to_sun() -> Vec3 {
    Quat::from_rotation_y(0.75) * Quat::from_rotation_x(19f32.to_radians()) * Vec3::NEG_Z
}

#[test]
fn near_and_far_shadows_equal_rays_and_one_map_is_not_enough() {
    let mut rig = Rig::new("cascaded-shadows", [320, 180], "travel=false");
    let extremes = dark_and_lit(&mut rig, 0.0);
    let tracer = Tracer::new(&uploaded(&rig, "valley"));
    let hits = tracer.look(&rig, &extremes[0]);
    let within = |distances: std::ops::Range<f32>| -> Vec<_> {
        let chosen = hits.iter().map(|hit| {
            hit.filter(|hit| distances.contains(&hit.distance) && hit.normal.dot(to_sun()) > 0.15)
        });
        chosen
            .map(|hit| hit.map(|hit| tracer.sees(&hit, hit.point + 100.0 * to_sun())))
            .collect()
    };
    let bands = [within(0.0..2.5), within(2.5..5.0), within(5.0..45.0)];
    let wrong = [4, 3, 2, 1].map(|count| {
        rig.set(&format!("cascades={count}")).unwrap();
        let picture = rig.draw(0.0);
        bands
            .each_ref()
            .map(|is_lit| Faults::of(&picture, &extremes, is_lit).worst())
    });
    println!("wrong in each band, with 4 to 1 cascades: {wrong:?}");
    assert!(wrong[0].iter().all(|&share| share < 0.03), "{wrong:?}");
    assert!(wrong[3][0] > 0.1, "{wrong:?}");
}

#[test]
fn cascades_end_at_the_blended_splits_and_fade_into_one_another() {
    let mut rig = Rig::new(
        "cascaded-shadows",
        [160, 90],
        "travel=false logarithmic=0.7 fade=0.3 map_size=128",
    );
    let plain = rig.draw(0.0);
    rig.set("colors=true").unwrap();
    let tinted = rig.draw(0.0);
    let depths = rig.image("depth");
    let end = |cascade: usize| {
        let share = (cascade + 1) as f32 / 4.0;
        0.7 * 0.5 * 100f32.powf(share) + 0.3 * (0.5 + 49.5 * share)
    };
    let tints =
        [Vec3::X, Vec3::Y, Vec3::Z, Vec3::X + Vec3::Y, Vec3::ONE].map(|tint| 0.3 + 0.7 * tint);
    let ahead: Vec<_> = depths
        .iter()
        .map(|(x, y, depth)| {
            -rig.view()
                .view
                .transform_point3(rig.unproject(x, y, depth.x))
                .z
        })
        .collect();
    let cascades: Vec<_> = ahead
        .iter()
        .map(|&ahead| (0..4).find(|&cascade| ahead < end(cascade)))
        .collect();
    let pair = |(index, cascade): (usize, usize)| {
        let faded = ((ahead[index] / end(cascade) - 0.7) / 0.3).max(0.0);
        (
            tinted.data[index].xyz() / plain.data[index].xyz(),
            tints[cascade].lerp(tints[cascade + 1], faded),
        )
    };
    let errors = Errors::of(settled(&cascades, 160).into_iter().map(pair));
    assert!(errors.count > 5000 && errors.mean < 0.012, "{errors:?}");
}

/// The least share of texels that differ between two maps, over shifts by whole texels.
fn least_difference(before: &Pixels, after: &Pixels) -> f32 {
    let differing = |shift: u32| {
        let inner = before.iter().filter(|&(x, y, depth)| {
            (3..253).contains(&x) && (3..253).contains(&y) && depth.x < 1.0
        });
        let differs: Vec<_> = inner
            .map(|(x, y, depth)| {
                (after.at(x + shift % 7 - 3, y + shift / 7 - 3).x - depth.x).abs() > 2e-5
            })
            .collect();
        differs.iter().filter(|&&differs| differs).count() as f32 / differs.len() as f32
    };
    (0..49).map(differing).fold(1.0, f32::min)
}

#[test]
fn with_snapping_a_small_move_only_shifts_the_map_by_whole_texels() {
    let changed = [true, false].map(|snapping| {
        let mut rig = Rig::new(
            "cascaded-shadows",
            [32, 18],
            &format!("travel=false map_size=256 snapping={snapping}"),
        );
        rig.draw(0.0);
        let before = rig.image("shadow-map");
        let mut camera = rig.config().camera;
        camera.target += vec3(0.02, 0.013, -0.01);
        camera.yaw += 0.2;
        rig.set_camera(camera);
        rig.draw(0.0);
        least_difference(&before, &rig.image("shadow-map"))
    });
    // A few texels lie on an edge, to within rounding.
    assert!(changed[0] < 0.002 && changed[1] > 0.5, "{changed:?}");
}
