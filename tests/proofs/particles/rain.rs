use crate::{
    dice::random4,
    probe::as_model,
    rig::Rig,
    sprites::{Glow, Sprite, SpritePixel},
    taps::{blank, tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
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
                let normal = [(2, "flat vec3 normal")];
                tap(config, "particles/rain/splash.frag", &normal, "normal");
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

/// A line of half-width `width`, which spreads and dims where a pixel is wider.
fn stroke(distance: f32, width: f32, pixel: f32) -> f32 {
    let spread = width.max(pixel);
    (1.0 - distance.abs() / spread).max(0.0) * width / spread
}

fn ripple(at: &SpritePixel) -> f32 {
    let pixel = 0.6 * at.width.length();
    let radius = at.corner.length();
    0.7 * stroke(radius - 0.85, 0.09, pixel) + 0.35 * stroke(radius - 0.5, 0.08, pixel)
}

/// A fan of jets, each with a bead at its tip.
fn crown(at: &SpritePixel, spent: f32, turn: f32) -> f32 {
    let pixel = 0.6 * at.width.length();
    let from_root = vec2(at.corner.x, 0.7 * at.corner.y + 1.0);
    let angle = from_root.x.atan2(from_root.y);
    let reach = from_root.length();
    let jet = 3.6 * angle + turn;
    let aside = (jet.rem_euclid(1.0) - 0.5) / 3.6 * reach;
    let tip = (0.8 + 0.55 * (0.618 * jet.floor() + 7.0 * turn).rem_euclid(1.0))
        * (1.0 - 0.3 * angle * angle);
    let shaft = if reach < tip {
        stroke(aside, 0.05, pixel) * smoothstep(tip * spent, tip, reach)
    } else {
        0.0
    };
    let bead = 3.5 * stroke(aside.hypot(reach - tip), 0.1, pixel);
    (shaft + bead) * (1.0 - smoothstep(0.85, 1.05, angle.abs()))
}

#[test]
fn each_site_grows_and_fades_a_ripple_and_a_crown_in_its_turn() {
    let (time, intensity) = (2.0, 0.1);
    let mut rig = Rig::with(
        "rain",
        [400, 300],
        "slant=40 intensity=0.1 streaks=false",
        |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 48));
            config.camera = Camera::orbit(0.0, 15.0, 1.3).target(0.0, 1.7, 0.5);
            blank(config, &["kit/yard.frag", "kit/yard_sky.frag"]);
        },
    );
    rig.draw(time.into());
    let picture = rig.image("light");
    let depths = rig.image("depth");
    let against_rain = Quat::from_rotation_z(40f32.to_radians()) * Vec3::Y;
    let mut expected = Glow::dark(&picture);
    let sites =
        ["subject sites", "ground sites"].map(|name| rig.read_buffer::<[Vec3; 2]>(name).unwrap());
    for (index, &[site, normal]) in sites.iter().flat_map(|sites| (0..).zip(sites)) {
        let beats = time * intensity / 0.38 + random4([index; 4]).x;
        let spent = beats.fract() / intensity;
        let dice = random4([index, beats as u32, 1, 0]);
        if spent >= 1.0 || dice.x >= normal.dot(against_rain) {
            continue;
        }
        let radius = (0.04 + 0.04 * dice.y) * (0.2 + 0.8 * spent.sqrt());
        let to_eye = (rig.view().eye - site).normalize();
        let across = normal.cross(to_eye).normalize() * radius;
        let lamplight = 0.08 + 3.2 / (1.0 + site.distance_squared(vec3(-1.0, 2.0, 0.7)));
        let light = vec3(0.6, 0.75, 0.95) * lamplight * (1.0 - spent);
        let center = site + 0.012 * to_eye;
        let lying = Sprite {
            center,
            axes: [across, across.cross(normal)],
        };
        for at in lying.seen_pixels(&rig, &depths) {
            expected.add(at.x, at.y, light * 0.55 * ripple(&at));
        }
        let up = normal * 0.7 * radius;
        let standing = Sprite {
            center: center + up,
            axes: [across, up],
        };
        let side_on = 1.0 - smoothstep(0.5, 0.9, normal.dot(to_eye).abs());
        for at in standing.seen_pixels(&rig, &depths) {
            expected.add(at.x, at.y, light * side_on * crown(&at, spent, dice.z));
        }
    }
    let error = expected.error(&picture, 2);
    assert!(error < 0.04, "{error}");
}
