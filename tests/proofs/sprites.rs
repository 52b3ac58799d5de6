//! Adds up sprites on the CPU, by meeting each pixel's ray with their planes.

use crate::{measures::relative_error, rig::Rig, subjects::hit_plane, taps::pixel_of};
use vkfx_framework::{gpu::Pixels, prelude::*};

/// A parallelogram in the world: its middle and its two half axes.
#[derive(Clone, Copy)]
pub struct Sprite {
    pub center: Vec3,
    pub axes: [Vec3; 2],
}

/// A pixel of a sprite.
pub struct SpritePixel {
    pub x: u32,
    pub y: u32,
    /// From −1 to 1 along each axis.
    pub corner: Vec2,
    /// How far `corner` moves from one pixel to the next, as `fwidth` gives it.
    pub width: Vec2,
    /// As a depth image would hold it.
    pub depth: f32,
}

impl Sprite {
    /// One that faces the camera, with its axes given across and up the picture.
    pub fn facing(rig: &Rig, center: Vec3, axes: [Vec2; 2]) -> Self {
        let to_world = rig.view().view.inverse();
        let axes = axes.map(|axis| to_world.transform_vector3(axis.extend(0.0)));
        Self { center, axes }
    }

    /// None, if it has no area or reaches behind the near plane.
    pub fn pixels(self, rig: &Rig) -> Vec<SpritePixel> {
        let [across, up] = self.axes;
        let to_clip = rig.view().view_projection;
        let corners =
            [across + up, across - up, up - across, -across - up].map(|to| self.center + to);
        let is_ahead = |corner: &Vec3| (to_clip * corner.extend(1.0)).z > 0.0;
        let Some(normal) = across
            .cross(up)
            .try_normalize()
            .filter(|_| corners.iter().all(is_ahead))
        else {
            return Vec::new();
        };
        let to_sprite = Mat3::from_cols(across, up, normal).inverse();
        let from_center = |x, y| {
            let (eye, ray) = rig.ray(x, y);
            hit_plane((eye - self.center, ray), normal)
        };
        let corner_at = |x, y| (to_sprite * from_center(x, y)).xy();

        let size = rig.config().size;
        let on_screen = corners.map(|corner| pixel_of(rig, corner));
        let low = on_screen.into_iter().fold(Vec2::MAX, Vec2::min).as_uvec2();
        let high = on_screen
            .into_iter()
            .fold(Vec2::MIN, Vec2::max)
            .ceil()
            .as_uvec2();
        let mut pixels = Vec::new();
        for y in low.y..high.y.min(size.height) {
            for x in low.x..high.x.min(size.width) {
                let corner = corner_at(x, y);
                if corner.abs().max_element() < 1.0 {
                    let width =
                        (corner_at(x + 1, y) - corner).abs() + (corner_at(x, y + 1) - corner).abs();
                    let depth = to_clip.project_point3(self.center + from_center(x, y)).z;
                    pixels.push(SpritePixel {
                        x,
                        y,
                        corner,
                        width,
                        depth,
                    });
                }
            }
        }
        pixels
    }

    /// Those that are in front of what `depths` holds.
    pub fn seen_pixels(self, rig: &Rig, depths: &Pixels) -> Vec<SpritePixel> {
        let mut pixels = self.pixels(rig);
        pixels.retain(|at| at.depth < depths.at(at.x, at.y).x);
        pixels
    }
}

/// The light that sprites add to a picture.
pub struct Glow {
    width: u32,
    light: Vec<Vec3>,
}

impl Glow {
    pub fn dark(picture: &Pixels) -> Self {
        Self {
            width: picture.width,
            light: vec![Vec3::ZERO; picture.data.len()],
        }
    }

    pub fn add(&mut self, x: u32, y: u32, light: Vec3) {
        self.light[(y * self.width + x) as usize] += light;
    }

    /// The [`relative_error`] of `picture`, between the sums of squares of `side` × `side` pixels.
    /// Larger squares hide how a device filters a texture.
    #[track_caller]
    pub fn error(&self, picture: &Pixels, side: u32) -> f32 {
        let across = self.width.div_ceil(side);
        let squares = across * picture.height.div_ceil(side);
        let mut sums = vec![(Vec3::ZERO, Vec3::ZERO); squares as usize];
        for ((x, y, found), expected) in picture.iter().zip(&self.light) {
            let (all_found, all_expected) = &mut sums[(y / side * across + x / side) as usize];
            *all_found += found.xyz();
            *all_expected += *expected;
        }
        relative_error(sums)
    }
}

/// What is in `with` and not in `without`.
pub fn added_light(mut with: Pixels, without: &Pixels) -> Pixels {
    for (sum, behind) in with.data.iter_mut().zip(&without.data) {
        *sum -= *behind;
    }
    with
}
