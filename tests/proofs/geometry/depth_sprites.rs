use crate::{
    rig::{Errors, Rig, hit_sphere},
    taps::first_uniforms,
};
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
