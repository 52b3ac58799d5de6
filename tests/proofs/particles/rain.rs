use crate::{
    probe::as_model,
    rig::Rig,
    taps::{blank, tap, tapped},
};
use vkfx_framework::prelude::*;

/// The share of the sites in each quarter of a square whose triangles grow much larger towards +X.
fn shares(placement: &str) -> [f32; 4] {
    let uneven = shapes::surface(6, 2, |uv| vec3(uv.x.powi(3), 0.0, uv.y));
    let rig = Rig::with(
        "rain",
        [16, 9],
        &format!("placement={placement}"),
        |config| config.inputs.model = as_model(&uneven),
    );
    let sites = rig.read_buffer::<[Vec3; 2]>("subject sites").unwrap();
    // Fitted to the unit sphere, the square is √2 wide.
    let strip = |site: &[Vec3; 2]| ((site[0].x / 2_f32.sqrt() + 0.5) * 4.0).min(3.0) as usize;
    std::array::from_fn(|quarter| {
        sites.iter().filter(|site| strip(site) == quarter).count() as f32 / sites.len() as f32
    })
}

#[test]
fn sites_are_even_by_area_however_the_mesh_is_divided() {
    let by_area = shares("area");
    let at_vertices = shares("vertices");
    // Three standard deviations for 2,200 sites.
    assert!(
        by_area.iter().all(|share| (share - 0.25).abs() < 0.028),
        "{by_area:?}"
    );
    assert!(at_vertices[0] > 0.5, "{at_vertices:?}");
}

#[test]
fn no_splash_faces_away_from_the_rain() {
    for slant in [-70.0_f32, 70.0] {
        let mut rig = Rig::with(
            "rain",
            [240, 135],
            &format!("slant={slant} streaks=false"),
            |config| {
                config.inputs.model = as_model(&shapes::sphere(1.0, 48));
                config.camera = Camera::orbit(0.0, 0.0, 4.0).target(0.0, 1.0, 0.0);
                tap(config, "particles/rain/splash.frag", "siteNormal");
                blank(config, &["kit/yard.frag", "kit/yard_sky.frag"]);
            },
        );
        assert!(rig.capture(2.0).unwrap().counters().uploaded_bytes < 256);
        let against_rain = vec3(-slant.to_radians().sin(), slant.to_radians().cos(), 0.0);
        let normals = tapped(&rig.image("light"));
        assert!(
            normals.iter().filter(|(_, normal)| normal.y < 0.9).count() > 200,
            "too few splashes on the ball"
        );
        assert!(
            normals
                .iter()
                .all(|(_, normal)| normal.dot(against_rain) > 0.0)
        );
    }
}
