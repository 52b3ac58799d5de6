use crate::{
    measures::assert_alike,
    rig::{Errors, Rig},
    studio::reflected,
    taps::stand_in,
};
use vkfx_framework::{prelude::*, runner::Config};

fn rig(settings: &str, camera: Option<Camera>) -> Rig {
    rig_with(settings, camera, |_| {})
}

fn rig_with(settings: &str, camera: Option<Camera>, adjust: fn(&mut Config)) -> Rig {
    Rig::with(
        "deferred",
        [160, 90],
        &format!("antialias=false sparks=false {settings}"),
        |config| {
            config.camera = camera.unwrap_or(config.camera);
            adjust(config);
        },
    )
}

/// A rasteriser that snaps vertices interpolates positions a little off the pixel's ray, which
/// shows where a light almost touches a surface. This forward shader takes its position
/// from that ray, too.
fn position_from_depth(config: &mut Config) {
    let includes = "#include \"fountain.glsl\"
#include \"textured.glsl\"";
    let body = "
        Surface surface = readSurface();
        vec4 point = pixel_to_world * vec4(gl_FragCoord.xyz, 1.0);
        surface.position = point.xyz / point.w;
        color = vec4(ambientLight(surface), 1.0);
        for (uint i = 0; i < light_count; i++) {
            color.rgb += sparkLight(surface, sparks[i].position, sparks[i].color);
        }";
    stand_in(config, "kit/fountain_forward.frag", includes, body);
}

/// A spark is three vectors; the first is its position and age.
fn sparks(rig: &Rig) -> Vec<Vec4> {
    rig.read_buffer::<Vec4>("sparks")
        .unwrap()
        .into_iter()
        .step_by(3)
        .collect()
}

fn check_against_forward(settings: &str, camera: Option<Camera>) {
    let forward = rig(&format!("method=forward {settings}"), camera).draw(0.5);
    assert!(
        forward
            .data
            .iter()
            .filter(|texel| texel.xyz().max_element() > 0.1)
            .count()
            > 1500,
        "too little is lit"
    );
    let on_rays = rig_with(
        &format!("method=forward {settings}"),
        camera,
        position_from_depth,
    )
    .draw(0.5);
    for expansion in ["vertex-shader", "geometry-shader"] {
        let deferred = rig(&format!("expansion={expansion} {settings}"), camera).draw(0.5);
        let mean = Errors::between(&deferred, &forward).mean;
        let worst = Errors::between(&deferred, &on_rays).worst;
        // What is left is the G-buffer's rounding, and that of adding in half floats.
        assert!(mean < 0.002 && worst < 0.03, "{expansion}: {mean}, {worst}");
    }
}

#[test]
fn it_equals_forward_shading() {
    check_against_forward("", None);
}

#[test]
fn it_equals_forward_shading_with_the_camera_inside_a_light() {
    let settings = "lights=24 radius=2.5";
    let mut scout = rig(settings, None);
    scout.draw(0.5);
    let light = sparks(&scout)
        .into_iter()
        .find(|spark| spark.w > 130.0 && spark.y < 1.0)
        .unwrap();
    // The light is just ahead of the eye, and then behind it.
    for behind in [-0.5, 0.6] {
        let target = light.xyz() + Vec3::Y * 0.6;
        let mut camera = Camera::fly(0.0, 35.0, 1.0);
        camera.target = target - camera.eye() * (1.0 + behind);
        assert!(camera.eye().distance(light.xyz()) < 2.0);
        check_against_forward(settings, Some(camera));
    }
}

#[test]
fn a_light_is_shaded_only_within_its_rectangle_and_depth_range() {
    let mut rig = rig("view=overdraw lights=256 radius=0.8", None);
    rig.draw(0.5);
    let heat = rig.image("light");
    let depth = rig.image("depth");
    let lights = sparks(&rig);
    let view = rig.view().view;
    let mut shaded = 0;
    let mut reached = 0;
    for (x, y, found) in heat.iter().filter(|&(x, y, _)| depth.at(x, y).x < 1.0) {
        let point = rig.unproject(x, y, depth.at(x, y).x);
        let within = |reach: &dyn Fn(Vec3) -> bool| {
            lights
                .iter()
                .filter(|light| reach(light.xyz() - point))
                .count()
        };
        let least = within(&|offset| offset.length() < 0.799);
        let most = within(&|offset| view.transform_vector3(offset).z.abs() < 0.801);
        let count = (found.z * 256.0).round() as usize;
        assert!(
            (least..=most).contains(&count),
            "{count} lights at {x}, {y}, not {least} to {most}"
        );
        shaded += count;
        reached += least;
    }
    assert!(
        reached > 3000 && shaded < 5 * reached,
        "{shaded} shaded for {reached} lit"
    );
}

#[test]
fn the_sparks_fall_and_stay_in_the_hall() {
    let mut rig = rig("lights=200", None);
    let [a, b, c] = [600.0, 610.0, 620.0].map(|tick| {
        rig.draw(tick / 60.0 + 1e-4);
        sparks(&rig)
    });
    let bounds = vkfx::kit::models::hall::Hall::new(5).bounds;
    assert!(
        c.iter()
            .all(|spark| spark.xyz().clamp(bounds.min, bounds.max) == spark.xyz())
    );
    let falling = (0..200)
        .filter(|&i| ((a[i].y - 2.0 * b[i].y + c[i].y) * 36.0 + 2.0).abs() < 0.01)
        .count();
    assert!(falling > 120, "{falling}");
}

#[test]
fn the_light_is_the_sum_over_the_sparks_of_what_the_g_buffer_holds() {
    let mut rig = rig("lights=24 radius=2.5", None);
    rig.draw(0.5);
    let [light, albedos, normals, depths] =
        ["light", "albedo", "normal", "depth"].map(|name| rig.image(name));
    let sparks = rig.read_buffer::<[Vec4; 3]>("sparks").unwrap();
    let power = 900.0 / (24.0 * 2.5f32.powi(3));
    assert_alike(
        light
            .iter()
            .filter(|&(x, y, _)| depths.at(x, y).x < 1.0)
            .map(|(x, y, found)| {
                let point = rig.unproject(x, y, depths.at(x, y).x);
                let albedo = albedos.at(x, y).xyz().powf(2.0);
                let gloss = normals.at(x, y).z;
                let folded = normals.at(x, y).xy() * 2.0 - 1.0;
                let z = 1.0 - folded.abs().element_sum();
                let normal = (folded + folded.signum() * z.min(0.0))
                    .extend(z)
                    .normalize();
                let mut expected =
                    albedo * vec3(0.022, 0.032, 0.065) * (1.0 + normal.dot(vec3(0.55, 0.3, 0.45)));
                for [position, _, color] in &sparks {
                    let (to_light, range) = (position.xyz() - point).normalize_and_length();
                    let falloff = (1.0 - (range / 2.5).powi(2)).max(0.0).powi(2);
                    expected += color.xyz()
                        * power
                        * falloff
                        * reflected(albedo, gloss, normal, to_light, -rig.ray(x, y).1);
                }
                (found.xyz(), expected)
            }),
    );
}
