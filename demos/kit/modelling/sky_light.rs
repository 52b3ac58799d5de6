//! Bakes ambient light: how much of the sky a point sees, from depth maps drawn on the CPU.

use rayon::prelude::*;
use vkfx_framework::prelude::*;

const DIRECTIONS: u32 = 40;
const SIDE: usize = 224;

/// Calls `visit` with each texel whose centre lies in a triangle, and the weights of the corners
/// there.
pub fn rasterize([a, b, c]: [Vec2; 3], side: usize, mut visit: impl FnMut(usize, Vec3)) {
    let low = (a.min(b).min(c) + 0.5).as_uvec2();
    let high = (a.max(b).max(c) + 0.5)
        .as_uvec2()
        .min(UVec2::splat(side as u32));
    for y in low.y..high.y {
        for x in low.x..high.x {
            let weights = barycentric([a, b, c], vec2(x as f32, y as f32) + 0.5);
            if weights.cmpge(Vec3::splat(-1e-4)).all() {
                visit(y as usize * side + x as usize, weights);
            }
        }
    }
}

/// The weights of a triangle's corners at a point. They are not finite if it has no area.
#[inline]
pub fn barycentric([a, b, c]: [Vec2; 3], point: Vec2) -> Vec3 {
    let a = a - point;
    let b = b - point;
    let c = c - point;
    let areas = vec3(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
    areas / areas.element_sum()
}

struct DepthMap {
    toward_sky: Vec3,
    /// To texels in x and y, and the height towards the sky, in texels too, in z.
    to_map: Mat4,
    highest: Vec<f32>,
}

pub struct SkyLight {
    maps: Vec<DepthMap>,
    texel: f32,
}

impl SkyLight {
    /// Looks at `occluders` from all over the upper half of the sky.
    pub fn new(occluders: &Mesh) -> Self {
        let bounds = occluders.bounds();
        let texel = bounds.min.distance(bounds.max).max(1e-6) / SIDE as f32;
        let map = |index: u32| {
            let up = 1.0 - (index as f32 + 0.5) / DIRECTIONS as f32;
            let around = Vec2::from_angle(2.399_963 * index as f32) * (1.0 - up * up).sqrt();
            let toward_sky = vec3(around.x, up, around.y);
            let to_map = Mat4::from_scale_rotation_translation(
                Vec3::splat(texel.recip()),
                Quat::from_rotation_arc(toward_sky, Vec3::Z),
                Vec3::splat(SIDE as f32 / 2.0),
            ) * Mat4::from_translation(-bounds.center());
            let points: Vec<_> = occluders
                .vertices
                .iter()
                .map(|vertex| to_map.transform_point3(vertex.position))
                .collect();
            let mut highest = vec![f32::MIN; SIDE * SIDE];
            for corners in occluders.indices.as_chunks::<3>().0 {
                let [a, b, c] = corners.map(|index| points[index as usize]);
                rasterize([a.xy(), b.xy(), c.xy()], SIDE, |at, weights| {
                    highest[at] = highest[at].max(weights.dot(vec3(a.z, b.z, c.z)));
                });
            }
            DepthMap {
                toward_sky,
                to_map,
                highest,
            }
        };
        Self {
            maps: (0..DIRECTIONS).into_par_iter().map(map).collect(),
            texel,
        }
    }

    /// 1 where nothing hides any of the sky that a surface faces, and 0 where all of it is hidden.
    pub fn openness(&self, point: Vec3, normal: Vec3) -> f32 {
        let lifted = point + normal * 1.3 * self.texel;
        let seen_and_whole = self.maps.iter().map(|map| {
            let at = map.to_map.transform_point3(lifted);
            let is_on_map = at.xy().min_element() >= 0.0 && at.xy().max_element() < SIDE as f32;
            let above = if is_on_map {
                map.highest[at.y as usize * SIDE + at.x as usize] - at.z
            } else {
                0.0
            };
            // The small constant gives an answer for a surface that faces straight down.
            vec2((1.0 - 0.5 * above).clamp(0.0, 1.0), 1.0)
                * (normal.dot(map.toward_sky).max(0.0) + 0.01)
        });
        let total: Vec2 = seen_and_whole.sum();
        total.x / total.y
    }

    /// The openness of the square of floor at y = 0 that reaches `reach` from the origin, with u
    /// along x.
    pub fn floor_map(&self, reach: f32, side: u32) -> Texture {
        let texel = |uv: Vec2| {
            Vec4::splat(self.openness(((uv * 2.0 - 1.0) * reach).extend(0.0).xzy(), Vec3::Y))
        };
        let sharp = Texture::from_fn(vk::Format::R16_SFLOAT, side, side, texel);
        // Each direction leaves an edge of its own, which a blur hides.
        let taps = [
            vec2(-1.0, -0.5),
            vec2(0.5, -1.0),
            vec2(1.0, 0.5),
            vec2(-0.5, 1.0),
        ];
        let soft = |uv: Vec2| {
            taps.map(|tap| sharp.sample(uv + tap / side as f32))
                .iter()
                .sum::<Vec4>()
                / 4.0
        };
        Texture::from_fn(vk::Format::R16_SFLOAT, side, side, soft)
    }
}
