use crate::rig::{Errors, Rig};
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
fn shadowed_voxels_add_no_light_and_lit_ones_add_what_they_absorb() {
    for lit in [0.0, 1.0] {
        let mut rig = Rig::with("volumetric-fog", [64, 36], "", |config| {
            let path = "volumes/volumetric-fog/bake.comp";
            let bake = include_str!("../../../shaders/volumes/volumetric-fog/bake.comp");
            config
                .shaders
                .edit(path, bake.replace("vec3(lit)", &format!("vec3({lit:?})")));
        });
        rig.draw(0.0);
        let errors = Errors::of(
            rig.image("fog")
                .data
                .iter()
                .map(|fog| (fog.xxx(), lit * (1.0 - fog.yyy()))),
        );
        assert!(errors.worst < 0.002, "{lit}: {errors:?}");
    }
}
