//! Subjects so simple that every pixel of them can be worked out: a ball, a card and a tile.

use crate::{
    directions::SpherePixel,
    measures::assert_alike,
    probe::as_model,
    raster::drawn_position,
    rig::{Rig, hit_sphere},
};
use std::{f32::consts::SQRT_2, ops::Range, sync::Arc};
use vkfx_framework::{
    glam::{DMat4, DVec4},
    gpu::Pixels,
    prelude::*,
    runner::Config,
};

/// No two channels are equal, and none is 1, so that no factor can go missing unseen.
pub const PAINT: Vec3 = vec3(0.7, 0.45, 0.3);

pub fn painted_ball(config: &mut Config) {
    config.inputs.model = as_model(&shapes::sphere(1.0, 128).colored(PAINT.extend(1.0)));
}

/// A square that faces +Z, finely divided for the demos that light each vertex.
pub fn painted_card(config: &mut Config) {
    config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 48).colored(PAINT.extend(1.0)));
}

/// The texture coordinates of a point of the card, once it is fitted to the unit sphere.
pub fn card_coordinates(point: Vec3) -> Vec2 {
    vec2(point.x, -point.y) / SQRT_2 + 0.5
}

/// Where a ray meets the plane through the origin that has this normal.
pub fn hit_plane((origin, direction): (Vec3, Vec3), normal: Vec3) -> Vec3 {
    origin - direction * origin.dot(normal) / direction.dot(normal)
}

/// A colour that is smooth, repeats, and tells where in its tile it is.
pub fn tile(uv: Vec2) -> Vec3 {
    0.45 + 0.35
        * vec3(
            (TAU * uv.x).sin(),
            (TAU * uv.y + 1.0).sin(),
            (TAU * uv.x).cos(),
        )
}

pub fn tile_texture() -> Option<Arc<Texture>> {
    let texel = |uv| tile(uv).extend(1.0);
    Some(Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, 64, texel).into())
}

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub center: Vec3,
    pub radius: f32,
}

impl Ball {
    pub const UNIT: Self = Self {
        center: Vec3::ZERO,
        radius: 1.0,
    };

    /// The sphere that best fits the depths of the last frame in some columns.
    pub fn drawn(rig: &Rig, columns: Range<u32>) -> Self {
        Self::fitted(rig, |x, _| columns.contains(&x))
    }

    /// The same for a ball that stands on something, which ends below `height`.
    pub fn drawn_above(rig: &Rig, height: f32) -> Self {
        Self::fitted(rig, |_, point| point.y > height)
    }

    fn fitted(rig: &Rig, is_on_ball: impl Fn(u32, Vec3) -> bool) -> Self {
        let depth = rig.image("depth");
        let covered = depth.iter().filter(|&(x, y, depth)| {
            depth.x < 1.0 && is_on_ball(x, drawn_position(rig, x, y, depth.x))
        });
        // |p|² = 2 c·p + r² − |c|² is linear in its unknowns, so least squares solves it.
        let mut products = DMat4::ZERO;
        let mut sums = DVec4::ZERO;
        for (x, y, depth) in covered {
            let point = drawn_position(rig, x, y, depth.x).as_dvec3();
            let row = (2.0 * point).extend(1.0);
            products += DMat4::from_cols(row * row.x, row * row.y, row * row.z, row);
            sums += row * point.length_squared();
        }
        let solution = (products.inverse() * sums).as_vec4();
        let center = solution.xyz();
        Self {
            center,
            radius: (solution.w + center.length_squared()).sqrt(),
        }
    }

    /// Its pixels, but for those near its outline and its poles.
    pub fn pixels(self, rig: &Rig, picture: &Pixels) -> Vec<SpherePixel> {
        let on_ball = |(x, y, found): (u32, u32, Vec4)| {
            let (eye, incident) = rig.ray(x, y);
            let normal = hit_sphere((eye - self.center, incident), self.radius)? / self.radius;
            (normal.dot(incident) < -0.35 && normal.y.abs() < 0.9).then_some(SpherePixel {
                found: found.xyz(),
                point: self.center + normal * self.radius,
                normal,
                incident,
            })
        };
        picture.iter().filter_map(on_ball).collect()
    }

    #[track_caller]
    pub fn assert_shaded(
        self,
        rig: &Rig,
        picture: &Pixels,
        expected: impl Fn(&SpherePixel) -> Vec3,
    ) {
        let pixels = self.pixels(rig, picture);
        assert_alike(pixels.iter().map(|pixel| (pixel.found, expected(pixel))));
    }
}
