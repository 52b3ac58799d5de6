//! Draws a mesh on the CPU, so that a proof can check where a vertex shader put it.

use crate::rig::Rig;
use vkfx_framework::{prelude::*, runner::Config};

/// Where the first of four samples lies in a pixel, by Vulkan's standard pattern.
const FIRST_SAMPLE: Vec2 = vec2(0.375, 0.125);

/// SwiftShader covers that sample where it should, but takes its depth here, mirrored in x.
const MIRRORED_SAMPLE: Vec2 = vec2(0.625, 0.125);

/// The nearest point of a mesh at one pixel.
#[derive(Clone, Copy)]
pub struct Fragment {
    pub x: u32,
    pub y: u32,
    pub vertex: Vertex,
    /// Along the view axis, at [`FIRST_SAMPLE`] and at [`MIRRORED_SAMPLE`].
    depths: [f32; 2],
}

/// What the first sample of each pixel sees of `mesh`, which is in world space and in front of the
/// camera.
pub fn fragments(rig: &Rig, mesh: &Mesh) -> Vec<Fragment> {
    let size = UVec2::new(rig.config().size.width, rig.config().size.height);
    let to_clip = rig.view().view_projection;
    let mut nearest: Vec<Option<Fragment>> = vec![None; size.element_product() as usize];
    for corners in mesh.triangles() {
        let clip = corners.map(|corner| to_clip * corner.position.extend(1.0));
        let [a, b, c] =
            clip.map(|clip| (clip.xy() / clip.w * 0.5 + 0.5) * size.as_vec2() - FIRST_SAMPLE);
        let weights_at = |at: Vec2| {
            let areas =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| (p - at).perp_dot(q - at)));
            areas / areas.element_sum() / Vec3::from(clip.map(|clip| clip.w))
        };
        let low = a.min(b).min(c).ceil().as_uvec2();
        let high = a.max(b).max(c).as_uvec2().min(size - 1);
        for (x, y) in (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| (x, y))) {
            let pixel = vec2(x as f32, y as f32);
            let weights = weights_at(pixel);
            let depth = 1.0 / weights.element_sum();
            let kept = &mut nearest[(y * size.x + x) as usize];
            if weights.cmpge(Vec3::ZERO).all() && kept.is_none_or(|other| depth < other.depths[0]) {
                let mirrored =
                    1.0 / weights_at(pixel + MIRRORED_SAMPLE - FIRST_SAMPLE).element_sum();
                let blend = |of: fn(&Vertex) -> Vec3| {
                    (0..3).map(|i| of(corners[i]) * weights[i] * depth).sum()
                };
                let vertex = Vertex {
                    position: blend(|v| v.position),
                    normal: blend(|v| v.normal),
                    ..*corners[0]
                };
                *kept = Some(Fragment {
                    x,
                    y,
                    vertex,
                    depths: [depth, mirrored],
                });
            }
        }
    }
    nearest.into_iter().flatten().collect()
}

/// The world position that the multisampled image `depth` holds for a pixel.
pub fn drawn_position(rig: &Rig, x: u32, y: u32, depth: f32) -> Vec3 {
    let size = vec2(
        rig.config().size.width as f32,
        rig.config().size.height as f32,
    );
    let clip = (vec2(x as f32, y as f32) + FIRST_SAMPLE) / size * 2.0 - 1.0;
    rig.view()
        .view_projection
        .inverse()
        .project_point3(clip.extend(depth))
}

/// The share of `mesh`'s pixels where the last frame's depth is within 0.004 units of it. The rest
/// of a correct picture lies on outlines, where rasterisers may round differently.
pub fn share_in_place(rig: &Rig, mesh: &Mesh) -> f32 {
    let depth = rig.image("depth");
    let fragments = fragments(rig, mesh);
    assert!(
        fragments.len() > 500,
        "the mesh covers only {} pixels",
        fragments.len()
    );
    let is_in_place = |found: &&Fragment| {
        let position = drawn_position(rig, found.x, found.y, depth.at(found.x, found.y).x);
        let drawn = -rig.view().view.transform_point3(position).z;
        found
            .depths
            .iter()
            .any(|expected| (drawn - expected).abs() < 0.004)
    };
    fragments.iter().filter(is_in_place).count() as f32 / fragments.len() as f32
}

/// Appends statements to the `main` that ends a shader, to make it show what it has worked out.
pub fn append_to_main(config: &mut Config, path: &str, statements: &str) {
    let source = config.shaders.source(path).unwrap();
    let body = source.trim_end().strip_suffix('}').unwrap();
    config.shaders.edit(path, format!("{body}{statements}}}\n"));
}
