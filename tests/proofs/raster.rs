//! Draws a mesh on the CPU, so that a proof can check where a vertex shader put it.

use crate::rig::Rig;
use std::collections::BTreeMap;
use vkfx_framework::prelude::*;

/// Where the first of four samples lies in a pixel, by Vulkan's standard pattern.
pub const FIRST_SAMPLE: Vec2 = vec2(0.375, 0.125);

/// SwiftShader covers that sample where it should, but takes its depth here, mirrored in x.
const MIRRORED_SAMPLE: Vec2 = vec2(0.625, 0.125);

/// A point of a mesh at one pixel.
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
    let mut nearest: BTreeMap<(u32, u32), Fragment> = BTreeMap::new();
    for fragment in layers_at(rig, mesh, FIRST_SAMPLE) {
        let kept = nearest.entry((fragment.y, fragment.x)).or_insert(fragment);
        if fragment.depths[0] < kept.depths[0] {
            *kept = fragment;
        }
    }
    nearest.into_values().collect()
}

/// Every layer of `mesh` at the centre of each pixel, in the order of its triangles. Triangles that
/// reach behind the camera are left out.
pub fn layers(rig: &Rig, mesh: &Mesh) -> Vec<Fragment> {
    layers_at(rig, mesh, Vec2::splat(0.5))
}

/// The same at another place in each pixel.
pub fn layers_at(rig: &Rig, mesh: &Mesh, sample: Vec2) -> Vec<Fragment> {
    let size = UVec2::new(rig.config().size.width, rig.config().size.height);
    let to_clip = rig.view().view_projection;
    let mut found = Vec::new();
    for corners in mesh.triangles() {
        let clip = corners.map(|corner| to_clip * corner.position.extend(1.0));
        if clip.iter().any(|clip| clip.w <= 0.0) {
            continue;
        }
        let [a, b, c] = clip.map(|clip| (clip.xy() / clip.w * 0.5 + 0.5) * size.as_vec2() - sample);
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
            if weights.cmpge(Vec3::ZERO).all() {
                let mirrored = 1.0 / weights_at(pixel + MIRRORED_SAMPLE - sample).element_sum();
                let blend = |of: fn(&Vertex) -> Vec3| {
                    (0..3).map(|i| of(corners[i]) * weights[i] * depth).sum()
                };
                let vertex = Vertex {
                    position: blend(|v| v.position),
                    normal: blend(|v| v.normal),
                    uv: blend(|v| v.uv.extend(0.0)).xy(),
                    color: blend(|v| v.color.xyz()).extend(blend(|v| v.color.www()).x),
                    tangent: blend(|v| v.tangent.xyz()).extend(blend(|v| v.tangent.www()).x),
                };
                found.push(Fragment {
                    x,
                    y,
                    vertex,
                    depths: [depth, mirrored],
                });
            }
        }
    }
    found
}

/// The world position that the multisampled image `depth` holds for a pixel.
pub fn drawn_position(rig: &Rig, x: u32, y: u32, depth: f32) -> Vec3 {
    position_at(rig, UVec2::new(x, y).as_vec2() + FIRST_SAMPLE, depth)
}

/// The same for either place at which a device may have taken the depth.
pub fn drawn_positions(rig: &Rig, x: u32, y: u32, depth: f32) -> [Vec3; 2] {
    [FIRST_SAMPLE, MIRRORED_SAMPLE]
        .map(|sample| position_at(rig, UVec2::new(x, y).as_vec2() + sample, depth))
}

fn position_at(rig: &Rig, pixel: Vec2, depth: f32) -> Vec3 {
    let size = vec2(
        rig.config().size.width as f32,
        rig.config().size.height as f32,
    );
    let clip = pixel / size * 2.0 - 1.0;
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
