use crate::{
    measures::assert_share_alike,
    rig::{Errors, Rig, hit_sphere, tonemap},
    taps::first_uniforms,
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// Between each pixel's depth and the nearest true sphere, where that is met well inside its
/// outline.
fn depth_errors(depth: &str) -> Errors {
    let mut rig = Rig::new(
        "depth-sprites",
        [320, 180],
        &format!("depth={depth} meshes=false radius=1.5"),
    );
    rig.draw(2.0);
    let columns = first_uniforms(&rig, 4);
    let model =
        rig.view().view.inverse() * Mat4::from_cols(columns[0], columns[1], columns[2], columns[3]);
    let atoms = rig.read_buffer::<[Vec4; 2]>("atoms").unwrap();
    let spheres: Vec<_> = atoms
        .iter()
        .map(|[atom, _]| (model.transform_point3(atom.xyz()), 1.5 * atom.w))
        .collect();
    Errors::of(
        rig.image("depth")
            .iter()
            .step_by(3)
            .filter_map(|(x, y, depth)| {
                let (eye, direction) = rig.ray(x, y);
                let nearest = |grow: f32| {
                    let hit = |&(center, radius): &(Vec3, f32)| {
                        Some((
                            center + hit_sphere((eye - center, direction), radius + grow)?,
                            center,
                            radius,
                        ))
                    };
                    spheres
                        .iter()
                        .filter_map(hit)
                        .min_by(|a, b| a.0.distance(eye).total_cmp(&b.0.distance(eye)))
                };
                let (point, center, radius) = nearest(0.0)?;
                // Within two pixels of an outline, alpha to coverage mixes two spheres' samples.
                let is_clear =
                    nearest(0.045)?.1 == center && (center - point).dot(direction) > 0.5 * radius;
                is_clear.then(|| (rig.unproject(x, y, depth.x), point))
            }),
    )
}

#[test]
fn their_depth_matches_analytic_spheres() {
    // The spheres' radii are 0.14 to 0.23.
    let replaced = depth_errors("texture");
    let flat = depth_errors("flat");
    assert!(
        replaced.count > 2000 && replaced.mean < 0.004 && replaced.worst < 0.02,
        "{replaced:?}"
    );
    assert!(flat.mean > 0.08, "{flat:?}");
}

#[test]
fn each_is_lit_as_a_sphere_and_fades_with_depth() {
    // From afar, where a flat picture of a ball is all but exact.
    let mut rig = Rig::with(
        "depth-sprites",
        [320, 180],
        "meshes=false radius=1.5",
        |config| {
            config.camera = Camera::orbit(36.0, 8.0, 35.0).fov(3.0).planes(20.0, 50.0);
        },
    );
    let picture = rig.draw(2.0);
    let columns = first_uniforms(&rig, 4);
    let to_eye_space = Mat4::from_cols(columns[0], columns[1], columns[2], columns[3]);
    let atoms = rig.read_buffer::<[Vec4; 2]>("atoms").unwrap();
    let to_light = vec3(-0.45, 0.65, 0.6).normalize();
    assert_share_alike(
        90,
        picture.iter().step_by(3).filter_map(|(x, y, found)| {
            let ray = rig.view().view.transform_vector3(rig.ray(x, y).1);
            let hits = atoms.iter().filter_map(|[atom, paint]| {
                let center = to_eye_space.transform_point3(atom.xyz());
                let offset = hit_sphere((-center, ray), 1.5 * atom.w)?;
                Some((center.z + offset.z, offset.normalize(), paint.xyz()))
            });
            let (z, normal, paint) = hits.max_by(|a, b| a.0.total_cmp(&b.0))?;
            let ambient =
                vec3(0.03, 0.035, 0.05).lerp(vec3(0.14, 0.18, 0.25), 0.5 + 0.5 * normal.y);
            let light = paint * (ambient + vec3(1.0, 0.94, 0.85) * normal.dot(to_light).max(0.0))
                + vec3(0.1, 0.3, 0.45) * normal.dot(vec3(0.75, -0.3, -0.2)).max(0.0)
                + 0.8 * ray.reflect(normal).dot(to_light).max(0.0).powi(40);
            let faded = light.lerp(
                vec3(0.012, 0.035, 0.06),
                smoothstep(-0.6, 3.2, columns[3].z - z),
            );
            (normal.z > 0.4).then_some((found.xyz(), tonemap(faded)))
        }),
    );
}
