//! The view in a mirror: its matrices, its clipping plane, and the part of the screen that it fills.

use vkfx_framework::prelude::*;

choices! {
    pub enum Clipping { Oblique = "oblique", ClipDistance = "clip-distance", Off = "off" }
}

/// A rectangle that reflects on the side from which `right` and `up` look so.
pub struct Mirror {
    pub center: Vec3,
    /// From the middle to an edge.
    pub right: Vec3,
    pub up: Vec3,
    pub reflectance: f32,
}

impl Mirror {
    /// Its dot product with (point, 1) is the distance in front.
    fn plane(&self) -> Vec4 {
        let normal = self.right.cross(self.up).normalize();
        normal.extend(-normal.dot(self.center))
    }

    /// Moves each point to the other side, by twice its distance.
    fn matrix(&self) -> Mat4 {
        let plane = self.plane();
        let back = -2.0 * plane.xyz().extend(0.0);
        Mat4::IDENTITY
            + Mat4::from_cols(
                back * plane.x,
                back * plane.y,
                back * plane.z,
                back * plane.w,
            )
    }
}

pub struct Reflection {
    pub view: View,
    /// What lies behind this plane must not be drawn.
    pub plane: Vec4,
    /// How many mirrors it is seen in.
    pub level: u32,
    /// The camera's own, never oblique.
    projection: Mat4,
    size: Vec2,
    /// The least and the greatest pixel coordinates.
    area: [Vec2; 2],
}

/// Replaces the near plane with `plane`, which is given in eye space (Lengyel). Depth is 0 where
/// the matrix's third row gives 0, so that row becomes the plane. Its scale is then free, and
/// tilts the far plane: this one just keeps the farthest corner of the view.
fn oblique(projection: Mat4, plane: Vec4) -> Mat4 {
    let clip_to_eye = projection.inverse();
    let side = (clip_to_eye.transpose() * plane).signum();
    let corner = clip_to_eye * vec4(side.x, side.y, 1.0, 1.0);
    let mut rows = projection.transpose();
    rows.z_axis = plane / plane.dot(corner);
    rows.transpose()
}

impl Reflection {
    /// The room as the eye sees it with no mirror.
    pub fn direct(view: View, size: vk::Extent2D) -> Self {
        let size = vec2(size.width as f32, size.height as f32);
        Self {
            view,
            plane: Vec4::W,
            level: 0,
            projection: view.projection,
            size,
            area: [Vec2::ZERO, size],
        }
    }

    /// What `mirror` shows within this view, unless it faces away or lies outside it.
    pub fn in_mirror(&self, mirror: &Mirror, clipping: Clipping) -> Option<Self> {
        let plane = mirror.plane();
        if plane.dot(self.view.eye.extend(1.0)) < 1e-3 {
            return None;
        }
        let area = self.area_of(mirror)?;
        let view = self.view.view * mirror.matrix();
        let projection = match clipping {
            Clipping::Oblique => oblique(self.projection, view.inverse().transpose() * plane),
            _ => self.projection,
        };
        Some(Self {
            view: View::new(view, projection),
            plane,
            level: self.level + 1,
            area,
            ..*self
        })
    }

    fn area_of(&self, mirror: &Mirror) -> Option<[Vec2; 2]> {
        let corner = |(x, y): (f32, f32)| {
            self.view.view_projection
                * (mirror.center + mirror.right * x + mirror.up * y).extend(1.0)
        };
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner);
        // A corner behind the eye has no place on the screen, so then no bounds are known.
        if corners.iter().any(|corner| corner.w < 1e-3) {
            return corners
                .iter()
                .any(|corner| corner.w > 0.0)
                .then_some(self.area);
        }
        let pixels = corners.map(|corner| (corner.xy() / corner.w * 0.5 + 0.5) * self.size);
        let least = pixels
            .into_iter()
            .fold(Vec2::MAX, Vec2::min)
            .floor()
            .max(self.area[0]);
        let greatest = pixels
            .into_iter()
            .fold(Vec2::MIN, Vec2::max)
            .ceil()
            .min(self.area[1]);
        least.cmplt(greatest).all().then_some([least, greatest])
    }

    pub fn scissor(&self) -> vk::Rect2D {
        let [least, greatest] = self.area;
        let size = (greatest - least).as_uvec2();
        vk::Rect2D {
            offset: vk::Offset2D {
                x: least.x as i32,
                y: least.y as i32,
            },
            extent: vk::Extent2D {
                width: size.x,
                height: size.y,
            },
        }
    }
}
