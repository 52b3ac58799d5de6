use crate::{
    measures::assert_alike,
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, tonemap},
    subjects::painted_ball,
};
use vkfx_framework::{content::color::hex, prelude::*};

#[test]
fn the_rim_is_as_wide_as_the_push_and_the_inside_is_unchanged() {
    let mut rig = Rig::with(
        "silhouette",
        [240, 160],
        "method=solid line_width=0",
        |config| config.inputs.model = as_model(&shapes::sphere(1.0, 96)),
    );
    let plain = rig.draw(0.0);
    // How near each pixel's ray passes to the middle; a pixel is 0.017 wide there.
    let miss = |rig: &Rig, x, y| {
        rig.ray(x, y)
            .0
            .reject_from_normalized(rig.ray(x, y).1)
            .length()
    };
    for (settings, push) in [
        ("line_width=0.08", 0.08),
        ("line_width=0.2", 0.2),
        ("method=halo", 0.2),
    ] {
        rig.set(settings).unwrap();
        let picture = rig.draw(0.0);
        let ring = |from: f32, to: f32| -> Vec<_> {
            let within = picture
                .iter()
                .filter(|&(x, y, _)| (from..to).contains(&miss(&rig, x, y)));
            within
                .map(|(x, y, found)| (found.xyz(), plain.at(x, y).xyz()))
                .collect()
        };
        assert_eq!(Errors::of(ring(0.0, 0.98)).worst, 0.0, "{settings}");
        assert_eq!(Errors::of(ring(1.02 + push, 9.0)).worst, 0.0, "{settings}");
        if settings == "method=halo" {
            let inner = Errors::of(ring(1.02, 1.06));
            let outer = Errors::of(ring(1.14, 1.18));
            assert!(
                inner.mean > 0.01 && inner.mean > 4.0 * outer.mean,
                "{inner:?} {outer:?}"
            );
        } else {
            assert!(
                ring(1.02, 0.98 + push)
                    .iter()
                    .all(|(found, _)| found.y > 0.99),
                "{settings}"
            );
        }
    }
}

#[test]
fn the_halo_adds_the_fourth_power_of_the_hulls_facing() {
    let mut rig = Rig::with("silhouette", [240, 160], "halo_width=0", painted_ball);
    let plain = rig.draw(0.0);
    rig.set("halo_width=0.4").unwrap();
    let picture = rig.draw(0.0);
    assert_alike(picture.iter().filter_map(|(x, y, found)| {
        let above_floor = hit_sphere(rig.ray(x, y), 1.4).filter(|point| point.y > -1.2)?;
        let facing: f32 = -above_floor.dot(rig.ray(x, y).1) / 1.4;
        let halo = tonemap(1.7 * hex(0x3cffb4) * facing.powi(4));
        hit_sphere(rig.ray(x, y), 1.03)
            .is_none()
            .then_some((found.xyz(), plain.at(x, y).xyz().max(halo)))
    }));
}
