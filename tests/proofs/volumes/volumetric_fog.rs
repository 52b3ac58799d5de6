use crate::{
    measures::{Edge, Volume, assert_alike, median},
    rig::{Errors, Rig, tonemap},
};
use vkfx::kit::models::hall::Hall;
use vkfx_framework::{gpu::Subresource, prelude::*};

#[test]
fn even_fog_gives_beer_lambert() {
    let mut rig = Rig::new("volumetric-fog", [160, 90], "turbulence=0 density=0.1");
    rig.draw(0.0);
    let fog = rig.image("fog");
    let depth = rig.image("depth");
    let bounds = Hall::new(5).bounds;
    let errors = Errors::of(fog.iter().filter_map(|(x, y, found)| {
        let point = rig.unproject(2 * x, 2 * y, depth.at(2 * x, 2 * y).x);
        let expected = (-0.1 * point.distance(rig.view().eye)).exp();
        (point.clamp(bounds.min, bounds.max).distance(point) < 0.01)
            .then(|| (found.yyy(), Vec3::splat(expected)))
    }));
    assert!(errors.count > 2500 && errors.worst < 0.003, "{errors:?}");
}

/// Whether a ray from inside the hall leaves it without meeting a triangle.
fn escapes(hall: &Mesh, origin: Vec3, direction: Vec3) -> bool {
    !hall.triangles().any(|corners| {
        let [a, b, c] = corners.map(|corner| corner.position - origin);
        let sides =
            Vec3::from([a.cross(b), b.cross(c), c.cross(a)].map(|side| side.dot(direction)));
        (sides * a.dot(b.cross(c))).min_element() > 0.0
    })
}

#[test]
fn the_lightmap_holds_what_rays_to_the_sun_find() {
    let mut rig = Rig::new("volumetric-fog", [8, 8], "elevation=30");
    rig.draw(0.0);
    let hall = Hall::new(5);
    let to_sun = vec3(-0.96 * 0.866, 0.5, -0.28 * 0.866);
    let solid = hall.solid();
    let size = hall.bounds.max - hall.bounds.min;
    // Counts by [voxel is lit][ray escapes].
    let mut counts = [[0; 2]; 2];
    for layer in (5..128).step_by(13) {
        let slice = rig
            .read_image(
                "lightmap",
                Subresource {
                    layer,
                    ..Subresource::default()
                },
            )
            .unwrap();
        // Under the eaves, and not at the edge of a shaft.
        for (x, y, lit) in slice
            .iter()
            .filter(|(x, y, lit)| x % 3 == 0 && y % 3 == 0 && *y < 40 && lit.x.fract() == 0.0)
        {
            let point = hall.bounds.min
                + (vec3(x as f32, y as f32, layer as f32) + 0.5) / vec3(88.0, 64.0, 128.0) * size;
            counts[lit.x as usize][usize::from(escapes(&solid, point, to_sun))] += 1;
        }
    }
    assert!(
        counts[1][1] > 100 && counts[0][0] > 2000 && counts[0][1] + counts[1][0] < 5,
        "{counts:?}"
    );
}

#[test]
fn the_picture_is_the_integral_of_drifting_billows_lit_through_the_lightmap() {
    const TIME: f32 = 9.0;
    const DENSITY: f32 = 0.12;
    const STEPS: u32 = 300;
    let settings =
        format!("density={DENSITY} turbulence=0.8 steps=96 elevation=30 antialias=false");
    let mut rig = Rig::new("volumetric-fog", [240, 136], &settings);
    let picture = rig.draw(TIME.into());
    let [depth, surfaces] = ["depth", "color"].map(|name| rig.image(name));
    let noise = Volume::read(&rig, "noise", 48);
    let lightmap = Volume::read(&rig, "lightmap", 128);
    let bounds = Hall::new(5).bounds;
    let to_sun = vec3(-0.96 * 0.866, 0.5, -0.28 * 0.866);

    let expected = |x, y, turbulence: f32| {
        let (eye, ray) = rig.ray(x, y);
        let surface = rig.unproject(x, y, depth.at(x, y).x);
        let stride = surface.distance(eye) / STEPS as f32;
        // Front to back, the other way from the shader.
        let mut optical_depth = 0.0f32;
        let mut sunlit = 0.0;
        for step in 0..STEPS {
            let point = eye + ray * (step as f32 + 0.5) * stride;
            let drifted = 0.11 * point + TIME * vec3(0.012, -0.016, 0.028);
            let billow = noise.trilinear(drifted, Edge::Repeat).x;
            let thickness = DENSITY * (1.0 + turbulence * (2.0 * billow - 1.0)) * stride;
            let within = (point - bounds.min) / (bounds.max - bounds.min);
            sunlit +=
                (-optical_depth).exp() * thickness * lightmap.trilinear(within, Edge::Clamp).x;
            optical_depth += thickness;
        }
        let transmittance = (-optical_depth).exp();
        let phase = 1.0 / (1.25 - 0.8 * ray.dot(to_sun));
        tonemap(
            4.6 * vec3(1.0, 0.76, 0.46) * phase * sunlit
                + vec3(0.008, 0.018, 0.04) * (1.0 - transmittance)
                + transmittance * surfaces.at(x, y).xyz(),
        )
    };
    // The fog is marched at half resolution, so the edges of shafts are blurred.
    let error_with = |turbulence| {
        let some = picture.iter().filter(|(x, y, _)| x % 5 == 0 && y % 5 == 0);
        let errors = some.map(|(x, y, found)| {
            found.xyz().distance(expected(x, y, turbulence)) / found.xyz().length()
        });
        median(errors, 1000)
    };
    let billowing = error_with(0.8);
    let even = error_with(0.0);
    assert!(
        billowing < 0.02 && even > 5.0 * billowing,
        "{billowing} {even}"
    );
}

#[test]
fn each_pixel_takes_the_fog_of_its_own_depth_and_scatters_it_forwards() {
    let mut rig = Rig::new(
        "volumetric-fog",
        [160, 90],
        "density=0.15 elevation=30 antialias=false",
    );
    let picture = rig.draw(0.0);
    let [depths, surfaces, fog] = ["depth", "color", "fog"].map(|name| rig.image(name));
    let to_sun = vec3(-0.96 * 0.866, 0.5, -0.28 * 0.866);
    // A box of two texels each way, about the pixel.
    let cover =
        |pixel: u32, texel: u32| (1.5 - (pixel as f32 / 2.0 - texel as f32).abs()).clamp(0.0, 1.0);
    let inner = picture
        .iter()
        .filter(|(x, y, _)| (2..158).contains(x) && (2..88).contains(y));
    assert_alike(inner.map(|(x, y, found)| {
        let (eye, ray) = rig.ray(x, y);
        let range = rig.unproject(x, y, depths.at(x, y).x).distance(eye);
        let mut sum = Vec3::ZERO;
        for (column, row) in (0..9).map(|index| (x / 2 + index % 3 - 1, y / 2 + index / 3 - 1)) {
            let texel = fog.at(column, row);
            let gap = (texel.z / range - 1.0).abs().max(0.06);
            sum += texel.xy().extend(1.0) * (cover(x, column) * cover(y, row) + 1e-3) / gap.powi(3);
        }
        let [sunlit, through, _] = (sum / sum.z).to_array();
        let scattered = 4.6 * vec3(1.0, 0.76, 0.46) * sunlit / (1.25 - 0.8 * ray.dot(to_sun));
        (
            found.xyz(),
            tonemap(scattered + vec3(0.008, 0.018, 0.04).lerp(surfaces.at(x, y).xyz(), through)),
        )
    }));
}
