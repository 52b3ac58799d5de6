use crate::{
    measures::assert_share_alike,
    raster::{Fragment, fragments},
    rig::{Errors, Rig, tonemap},
    taps::{stand_in, uploaded_mesh},
};
use vkfx_framework::prelude::*;

#[test]
fn the_picture_is_the_sum_of_the_single_light_pictures() {
    let mut rig = Rig::with(
        "many-lights",
        [128, 72],
        "lamps=false strength=0.2",
        |config| {
            // Light adds up only before it is tone-mapped.
            let shaded = "layout(location = 0) centroid in vec3 shaded;";
            stand_in(
                config,
                "kit/shaded.frag",
                shaded,
                "color = vec4(shaded, 1.0);",
            );
        },
    );
    let all = rig.draw(1.0);
    let mut sums = vec![Vec3::ZERO; all.data.len()];
    for solo in 1..=17 {
        rig.set(&format!("solo={solo}")).unwrap();
        let single = rig.draw(1.0);
        assert!(
            single
                .data
                .iter()
                .any(|pixel| pixel.xyz().max_element() > 0.003),
            "light {solo} lights nothing"
        );
        for (sum, pixel) in sums.iter_mut().zip(single.data) {
            *sum += pixel.xyz();
        }
    }
    let errors = Errors::of(all.data.iter().map(|pixel| pixel.xyz()).zip(sums));
    assert!(errors.mean < 1e-4 && errors.worst < 0.01, "{errors:?}");
}

#[test]
fn one_lamp_lights_each_vertex_by_its_cosine_and_its_distance() {
    // The third lamp circles outside the rings.
    let lamp = Vec2::from_angle(4.8) * 2.85;
    let lamp = vec3(lamp.x, -0.1 + 0.45 * 3.4f32.sin(), lamp.y);
    let color = vec3(1.8, 3.9, 6.0).map(|phase| (0.5 + 0.5 * phase.cos()).powi(3));
    let color = color / color.max_element() * 2.0 * 26.0 / 17.0;
    let mut rig = Rig::with(
        "many-lights",
        [200, 200],
        "lamps=false solo=3 strength=2",
        |config| {
            config.camera = Camera::orbit(0.0, 85.0, 3.0).target(lamp.x, -1.0, lamp.z + 0.9);
        },
    );
    rig.draw(0.0);
    let mut garden = uploaded_mesh(&rig, "garden");
    for vertex in &mut garden.vertices {
        let (to_lamp, range) = (lamp - vertex.position).normalize_and_length();
        let light = color * vertex.normal.dot(to_lamp).max(0.0) / (0.6 + 5.0 * range * range);
        vertex.color *= light.extend(1.0);
    }
    let samples = rig.image("color");
    let pair = |at: &Fragment| (samples.at(at.x, at.y).xyz(), tonemap(at.vertex.color.xyz()));
    let within_wall = |at: &&Fragment| at.vertex.position.xz().length() < 3.1;
    assert_share_alike(
        93,
        fragments(&rig, &garden)
            .iter()
            .filter(within_wall)
            .map(pair),
    );
}
