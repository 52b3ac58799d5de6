//! The orbit and fly cameras.

use ash::vk;
use glam::{Mat4, Quat, Vec2, Vec3, camera::rh::view::look_at_mat4, vec4};

/// `function` in double precision, rounded once. Maths libraries differ in the last bit of their
/// single-precision results; this is the same everywhere, and in an export's `camera.h`.
fn rounded(function: fn(f64) -> f64, value: f32) -> f32 {
    function(value.into()) as f32
}

fn sin_cos(angle: f32) -> (f32, f32) {
    (rounded(f64::sin, angle), rounded(f64::cos, angle))
}

/// What dragging does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    /// The eye goes around the target.
    Orbit,
    /// The target goes around the eye, and keys move both.
    Fly,
}

/// An eye at some angles and distance from a target. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// 0 puts the eye on the +Z side, 90 on the +X side.
    pub yaw: f32,
    /// Positive looks down.
    pub pitch: f32,
    /// From the target.
    pub distance: f32,
    /// The point in the middle of the picture.
    pub target: Vec3,
    /// The vertical field of view. In a picture narrower than 3:2 it widens, so that the subject still fits.
    pub fov: f32,
    /// The near plane.
    pub near: f32,
    /// The far plane.
    pub far: f32,
    pub(crate) motion: Motion,
}

impl Camera {
    /// A camera that circles the origin.
    pub const fn orbit(yaw: f32, pitch: f32, distance: f32) -> Self {
        Self {
            yaw,
            pitch,
            distance,
            target: Vec3::ZERO,
            fov: 35.0,
            near: 0.1,
            far: 100.0,
            motion: Motion::Orbit,
        }
    }

    /// A camera that turns where it stands and flies with the arrow keys; `distance` sets its speed.
    pub const fn fly(yaw: f32, pitch: f32, distance: f32) -> Self {
        Self {
            fov: 55.0,
            motion: Motion::Fly,
            ..Self::orbit(yaw, pitch, distance)
        }
    }

    /// Looks at another point.
    pub const fn target(self, x: f32, y: f32, z: f32) -> Self {
        Self {
            target: Vec3::new(x, y, z),
            ..self
        }
    }

    /// Sets the field of view.
    pub const fn fov(self, fov: f32) -> Self {
        Self { fov, ..self }
    }

    /// Sets the near and far planes.
    pub const fn planes(self, near: f32, far: f32) -> Self {
        Self { near, far, ..self }
    }

    fn orientation(&self) -> Quat {
        let (yaw_sin, yaw_cos) = sin_cos(0.5 * self.yaw.to_radians());
        let (pitch_sin, pitch_cos) = sin_cos(-0.5 * self.pitch.to_radians());
        Quat::from_xyzw(0.0, yaw_sin, 0.0, yaw_cos)
            * Quat::from_xyzw(pitch_sin, 0.0, 0.0, pitch_cos)
    }

    /// Where the eye is.
    pub fn eye(&self) -> Vec3 {
        self.target + self.orientation() * Vec3::Z * self.distance
    }

    /// The matrices for a viewport of `size`.
    pub fn view(&self, size: vk::Extent2D) -> View {
        let aspect = size.width.max(1) as f32 / size.height.max(1) as f32;
        let slope = rounded(f64::tan, self.fov.to_radians() / 2.0) * (1.5 / aspect).max(1.0);
        let (sin, cos) = sin_cos(rounded(f64::atan, slope));
        let focal_length = cos / sin;
        let per_depth = 1.0 / (self.far - self.near);
        let projection = Mat4::from_cols(
            vec4(focal_length / aspect, 0.0, 0.0, 0.0),
            vec4(0.0, -focal_length, 0.0, 0.0),
            vec4(0.0, 0.0, -self.far * per_depth, -1.0),
            vec4(0.0, 0.0, -self.near * self.far * per_depth, 0.0),
        );
        let view = look_at_mat4(self.eye(), self.target, self.orientation() * Vec3::Y);
        View::new(view, projection)
    }

    /// Turns by a drag, in picture heights.
    pub(crate) fn turn(&mut self, drag: Vec2) {
        let (eye, speed) = (
            self.eye(),
            if self.motion == Motion::Fly {
                90.0
            } else {
                200.0
            },
        );
        self.yaw = (self.yaw - drag.x * speed + 180.0).rem_euclid(360.0) - 180.0;
        self.pitch = (self.pitch + drag.y * speed).clamp(-90.0, 90.0);
        if self.motion == Motion::Fly {
            self.target += eye - self.eye();
        }
    }

    /// Slides so that the target follows a drag, in picture heights.
    pub(crate) fn pan(&mut self, drag: Vec2) {
        self.advance(Vec3::new(-drag.x, drag.y, 0.0) * 2.0 * (self.fov.to_radians() / 2.0).tan());
    }

    /// Moves right, up and backwards, in units of `distance`.
    pub(crate) fn advance(&mut self, by: Vec3) {
        self.target += self.orientation() * by * self.distance;
    }

    /// Goes closer for positive `steps`.
    pub(crate) fn zoom(&mut self, steps: f32) {
        match self.motion {
            Motion::Orbit => {
                self.distance = (self.distance * (-steps).exp()).clamp(self.near, self.far * 0.5)
            }
            Motion::Fly => self.advance(Vec3::NEG_Z * steps),
        }
    }
}

/// A camera's matrices. Clip space is Vulkan's: y points down, and depth runs from 0 (near) to 1 (far).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct View {
    /// World to eye space, where the camera looks along −Z.
    pub view: Mat4,
    /// Eye to clip space.
    pub projection: Mat4,
    /// World to clip space.
    pub view_projection: Mat4,
    /// The eye in world space.
    pub eye: Vec3,
}

impl View {
    /// For a light, a mirror or any other viewpoint.
    pub fn new(view: Mat4, projection: Mat4) -> Self {
        Self {
            view,
            projection,
            view_projection: projection * view,
            eye: view.inverse().w_axis.truncate(),
        }
    }

    /// The world direction from the eye through a point of the picture, given in 0..1 from the top left.
    pub fn ray(&self, at: Vec2) -> Vec3 {
        let in_eye_space = self
            .projection
            .inverse()
            .project_point3((at * 2.0 - 1.0).extend(0.5));
        self.view
            .inverse()
            .transform_vector3(in_eye_space)
            .normalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orbiting_keeps_the_target_and_flying_keeps_the_eye() {
        let (mut orbit, mut fly) = (Camera::orbit(10.0, 20.0, 3.0), Camera::fly(10.0, 20.0, 3.0));
        let eye = fly.eye();
        orbit.turn(Vec2::new(0.3, 0.1));
        fly.turn(Vec2::new(0.3, 0.1));
        assert!(orbit.target == Vec3::ZERO && orbit.eye().distance(eye) > 1.0);
        assert!(fly.eye().abs_diff_eq(eye, 1e-5) && fly.target.length() > 1.0);
    }
}
