use crate::{directions::code, measures::assert_share_alike, rig::Rig, taps::first_uniforms};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx::kit::models::terrain::{SIDE, maps::HEIGHT};
use vkfx_framework::prelude::*;

#[test]
fn both_methods_equal_a_cpu_column_renderer() {
    const STEPS: u32 = 96;
    let mut pictures = Vec::new();
    for (method, passes) in [("lines", STEPS + 90 + 2), ("compute", 2)] {
        let mut rig = Rig::new(
            "height-field",
            [160, 90],
            &format!("method={method} steps={STEPS}"),
        );
        assert_eq!(rig.capture(3.0).unwrap().counters().render_passes, passes);
        let visible = rig.image("visible");
        let block = first_uniforms(&rig, 2);
        let eye = block[0].xyz();
        let focal_length = block[0].w;
        let forward = block[1].xy();
        let horizon = block[1].z;
        // A pixel shows the first sample that its ray passes under.
        let first_hit = |x: u32, y: u32| {
            let across = forward + forward.perp() * (x as f32 - 79.5) / focal_length;
            let ray = vec3(
                across.x,
                (horizon - y as f32 - 0.5) / focal_length,
                across.y,
            );
            let is_under = |&step: &u32| {
                let point = eye + ray * 60_f32.powf(step as f32 / (STEPS - 1) as f32);
                point.y <= HEIGHT.sample(point.xz() / SIDE).x.max(0.24)
            };
            (0..STEPS).find(is_under).unwrap_or(STEPS)
        };
        // Samplers round their weights, which can move a border that falls very close to a pixel's
        // centre.
        let wrong = visible
            .iter()
            .filter(|&(x, y, element)| element.x as u32 != first_hit(x, y))
            .count();
        let sky = visible
            .iter()
            .filter(|(_, _, element)| element.x as u32 == STEPS)
            .count();
        assert!(
            wrong < 70 && (500..7000).contains(&sky),
            "{method}: {wrong} of 14400 wrong, {sky} of sky"
        );
        pictures.push(visible.data);
    }
    assert!(pictures[0] == pictures[1], "the methods differ");
}

#[test]
fn each_pixel_is_shaded_where_its_ray_meets_the_ground() {
    // These stand in for the scenery's colours: the land shows its place, and the sky its direction.
    let land = "vec3 shadeLand(vec3 at, vec3, vec4, vec3, vec3, vec3) { return 0.3 + 0.2 * sin(at * 0.2); }
        layout(set = 0, binding = 1) uniform sampler2D detail;";
    let sky = "const vec3 DAY_SUN = vec3(0), DAY_AMBIENT = vec3(0), DAY_HAZE = vec3(0.7, 0.1, 0.4);
        vec3 daySky(vec3 direction, vec3) { return 0.4 + 0.35 * direction; }";
    let mut rig = Rig::with(
        "height-field",
        [160, 90],
        "method=compute steps=256",
        |config| {
            config.shaders.edit("kit/landscape.glsl", land.into());
            config.shaders.edit("kit/day_sky.glsl", sky.into());
        },
    );
    let picture = rig.draw(3.0);
    let block = first_uniforms(&rig, 2);
    let (eye, focal_length) = (block[0].xyz(), block[0].w);
    let (forward, horizon) = (block[1].xy(), block[1].z);
    // The land, the lake and the sky.
    let mut kinds: [Vec<(Vec3, Vec3)>; 3] = Default::default();
    for (x, y, found) in picture.iter() {
        let across = forward + forward.perp() * (x as f32 - 79.5) / focal_length;
        let ray = vec3(
            across.x,
            (horizon - y as f32 - 0.5) / focal_length,
            across.y,
        );
        let height_at = |depth: f32| HEIGHT.sample((eye + ray * depth).xz() / SIDE).x;
        let mut depths = (0..=1000).map(|step| 60_f32.powf(step as f32 / 1000.0));
        let Some(depth) = depths.find(|&depth| eye.y + ray.y * depth <= height_at(depth).max(0.24))
        else {
            kinds[2].push((found.xyz(), code(ray)));
            continue;
        };
        let mirrored = ray.reflect(Vec3::Y).normalize();
        let (kind, color) = match height_at(depth) {
            0.4.. => (
                0,
                0.3 + 0.2 * ((eye + ray * depth) * vec3(0.9, 0.2, 0.9)).map(f32::sin),
            ),
            ..0.1 => (
                1,
                vec3(0.005, 0.07, 0.08) + code(mirrored) * 0.6 * (1.0 - mirrored.y).powi(2),
            ),
            _ => continue,
        };
        kinds[kind].push((
            found.xyz(),
            color.lerp(vec3(0.7, 0.1, 0.4), smoothstep(-2.0, 64.0, depth)),
        ));
    }
    for pixels in kinds {
        assert_share_alike(85, pixels);
    }
}
