//! Signed-distance shapes. The ellipsoid's estimate is Inigo Quilez's.

use vkfx_framework::prelude::*;

/// A distance function, and a sphere that holds its inside.
pub struct Shape {
    pub(super) center: Vec3,
    pub(super) radius: f32,
    /// Takes a point relative to `center`.
    local: Box<dyn Fn(Vec3) -> f32 + Send + Sync>,
}

/// To the hull of two spheres, each a position and a radius.
fn to_limb(point: Vec3, from: Vec4, to: Vec4) -> f32 {
    let axis = (to - from).xyz();
    let offset = point - from.xyz();
    let taper = to.w - from.w;
    let length_squared = axis.length_squared().max(1e-12);
    let along = offset.dot(axis);
    // On a cone, the nearest of the spheres lies towards the thicker end.
    let across_squared = (offset.length_squared() * length_squared - along * along).max(0.0);
    let lean = taper * (across_squared / (length_squared - taper * taper).max(1e-12)).sqrt();
    let nearest = from.lerp(to, ((along + lean) / length_squared).clamp(0.0, 1.0));
    point.distance(nearest.xyz()) - nearest.w
}

impl Shape {
    /// Any shape within `radius` of `center`. `distance` takes points relative to `center`.
    pub fn custom(
        center: Vec3,
        radius: f32,
        distance: impl Fn(Vec3) -> f32 + Send + Sync + 'static,
    ) -> Self {
        Self {
            center,
            radius,
            local: Box::new(distance),
        }
    }

    pub fn distance(&self, point: Vec3) -> f32 {
        (self.local)(point - self.center)
    }

    pub fn ball(center: Vec3, radius: f32) -> Self {
        Self::custom(center, radius, move |point| point.length() - radius)
    }

    pub fn ellipsoid(center: Vec3, radii: Vec3) -> Self {
        Self::custom(center, radii.max_element(), move |point| {
            let scaled = (point / radii).length();
            let slope = (point / (radii * radii)).length();
            if slope > 0.0 {
                scaled * (scaled - 1.0) / slope
            } else {
                -radii.min_element()
            }
        })
    }

    /// A tapering rod with round ends.
    pub fn limb(from: Vec3, from_radius: f32, to: Vec3, to_radius: f32) -> Self {
        let half = (to - from) / 2.0;
        let start = (-half).extend(from_radius);
        let end = half.extend(to_radius);
        Self::custom(
            from + half,
            half.length() + from_radius.max(to_radius),
            move |point| to_limb(point, start, end),
        )
    }

    /// A smooth tube through at least two points, each `[x, y, z, radius]`.
    pub fn curve(points: &[[f32; 4]]) -> Self {
        let points: Vec<Vec4> = points.iter().map(|&point| point.into()).collect();
        let center = points.iter().sum::<Vec4>().xyz() / points.len() as f32;
        let steps = 4 * (points.len() - 1);
        let knot = |step| shapes::spline(&points, step as f32 / steps as f32) - center.extend(0.0);
        let knots: Vec<Vec4> = (0..=steps).map(knot).collect();
        let radius = knots
            .iter()
            .map(|knot| knot.xyz().length() + knot.w)
            .fold(0.0, f32::max);
        Self::custom(center, radius, move |point| {
            knots
                .windows(2)
                .map(|ends| to_limb(point, ends[0], ends[1]))
                .fold(f32::MAX, f32::min)
        })
    }

    /// A box with edges rounded to `rounding`.
    pub fn block(center: Vec3, half_size: Vec3, rounding: f32) -> Self {
        Self::custom(center, half_size.length(), move |point| {
            let beyond = point.abs() - half_size + rounding;
            beyond.max(Vec3::ZERO).length() + beyond.max_element().min(0.0) - rounding
        })
    }

    /// A cylinder around Y with edges rounded to `rounding`.
    pub fn disc(center: Vec3, radius: f32, half_height: f32, rounding: f32) -> Self {
        Self::custom(center, radius.hypot(half_height), move |point| {
            let beyond = vec2(point.xz().length() - radius, point.y.abs() - half_height) + rounding;
            beyond.max(Vec2::ZERO).length() + beyond.max_element().min(0.0) - rounding
        })
    }

    /// A torus around Y.
    pub fn ring(center: Vec3, radius: f32, tube_radius: f32) -> Self {
        Self::custom(center, radius + tube_radius, move |point| {
            vec2(point.xz().length() - radius, point.y).length() - tube_radius
        })
    }

    /// Turned about its own middle.
    pub fn turned(self, rotation: Quat) -> Self {
        let back = Mat3::from_quat(rotation.inverse());
        Self::custom(self.center, self.radius, move |point| {
            (self.local)(back * point)
        })
    }

    /// Scaled about its own middle.
    pub fn squashed(self, scale: Vec3) -> Self {
        let least = scale.min_element();
        Self::custom(
            self.center,
            self.radius * scale.max_element(),
            move |point| (self.local)(point / scale) * least,
        )
    }
}
