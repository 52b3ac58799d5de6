//! The truck's pressed steel, as distance functions. Metres; it faces +Z and stands on y = 0.

use super::simplify::simplified;
use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::prelude::*;

/// The axles are at z = ±`AXLE`.
pub const AXLE: f32 = 1.45;
pub const WHEEL_RADIUS: f32 = 0.385;

/// The overlap of two solids, with the edge between them rounded over `width`.
fn both(a: f32, b: f32, width: f32) -> f32 {
    let overlap = (width - (a - b).abs()).max(0.0) / width;
    a.max(b) + overlap * overlap * width * 0.25
}

fn either(a: f32, b: f32, width: f32) -> f32 {
    -both(-a, -b, width)
}

/// A rounded rectangle between two corners.
fn panel(point: Vec2, low: Vec2, high: Vec2, radius: f32) -> f32 {
    let beyond = (point - (low + high) / 2.0).abs() - (high - low) / 2.0 + radius;
    beyond.max(Vec2::ZERO).length() + beyond.max_element().min(0.0) - radius
}

/// Between an ellipsoid and a box: the shape of a pressed wing.
fn pontoon(offset: Vec3, radii: Vec3) -> f32 {
    let scaled = (offset / radii).abs() + 1e-6;
    let norm = (scaled * scaled * scaled).element_sum().cbrt();
    (norm - 1.0) * norm * norm / (scaled * scaled / radii).length()
}

/// The cab as a solid, without its windows.
pub fn cab(point: Vec3) -> f32 {
    let Vec3 { x, y, z } = point;
    let above_belt = both(y - 1.24, 0.0, 0.12);
    let side =
        x.abs() - (0.86 - 0.17 * above_belt - 0.16 * (y - 0.95).min(0.0).powi(2) - 0.07 * z * z);
    let front = 0.92 * (z - (0.86 - 0.5 * above_belt - 0.2 * x * x));
    let back = -0.5 + 0.1 * above_belt + 0.05 * x * x - z;
    let roof = y - (1.93 - 0.13 * x * x - 0.2 * (z - 0.03).powi(2));
    both(
        both(both(side, front.max(back), 0.26), roof, 0.26),
        0.45 - y,
        0.06,
    )
}

pub fn hood(point: Vec3) -> f32 {
    let Vec3 { x, y, z } = point;
    let run = z - 0.7;
    let side = x.abs() - (0.72 - 0.16 * run);
    let top = y - (1.335 - 0.035 * run * run - 0.16 * x * x) - 0.014 * (-x * x * 160.0).exp();
    let nose = 0.9 * (z - (2.25 - 0.5 * x * x - 0.3 * (y - 0.95).max(0.0).powi(2)));
    both(
        both(both(side, nose, 0.25), top, 0.3),
        (0.6 - y).max(0.6 - z),
        0.02,
    )
}

/// From the edge of the nearer wheel arch, seen from the side; negative within it.
pub fn arch(point: Vec3) -> f32 {
    vec2((point.z.abs() - AXLE) * 0.96, (point.y - 0.36).max(0.0)).length() - 0.45
}

/// Seen from the front; negative within the opening.
pub fn grille(point: Vec3) -> f32 {
    let taper = 1.0 + 0.55 * (point.y - 0.6).max(0.0);
    panel(
        vec2(point.x * taper, point.y),
        vec2(-0.6, 0.5),
        vec2(0.6, 0.98),
        0.09,
    )
}

pub const HEADLIGHT: Vec3 = vec3(0.7, 0.875, 2.17);

/// The wings and what joins them under the nose.
pub fn wings(point: Vec3) -> f32 {
    let point = point.with_x(point.x.abs());
    // Each wing falls away towards its tail.
    let fall = |from: f32, rate: f32| Vec3::Y * rate * (from - point.z).max(0.0).powi(2);
    let front = pontoon(
        point - vec3(0.64, 0.6, 1.45) + fall(1.5, 0.2),
        vec3(0.335, 0.48, 0.77),
    );
    let apron = both(
        point.x - 0.7,
        point.z - (2.27 - 0.3 * point.x * point.x),
        0.1,
    );
    let apron = both(apron, (point.y - 0.98).max(1.5 - point.z), 0.1);
    let pod = (point - HEADLIGHT.with_z(point.z.clamp(1.85, 2.1))).length() - 0.125;
    let front = either(
        either(front, apron, 0.08),
        both(pod, point.z - HEADLIGHT.z, 0.02),
        0.07,
    );
    let rear = pontoon(
        point - vec3(0.72, 0.5, -1.53) + fall(-1.5, 0.3),
        vec3(0.26, 0.5, 0.72),
    );
    both(
        front.min(both(rear, 0.65 - point.x, 0.02)),
        0.42 - point.y,
        0.07,
    )
}

/// A hole in the cab: an outline, and the direction from which that is seen.
#[derive(Clone, Copy)]
pub enum Window {
    Windscreen,
    Door,
    Rear,
}

impl Window {
    pub const ALL: [Self; 3] = [Self::Windscreen, Self::Door, Self::Rear];

    /// A point in the middle of it and inside the cab, and the way out, on the +X side.
    pub fn middle_and_outward(self) -> (Vec3, Vec3) {
        match self {
            Self::Windscreen => (vec3(0.33, 1.54, 0.1), Vec3::Z),
            Self::Door => (vec3(0.3, 1.5, 0.1), Vec3::X),
            Self::Rear => (vec3(0.0, 1.53, 0.0), Vec3::NEG_Z),
        }
    }

    /// Negative within the outline.
    pub fn outline(self, point: Vec3) -> f32 {
        let x = point.x.abs();
        let rise = point.y - 1.3;
        match self {
            Self::Windscreen => panel(
                vec2(x + 0.2 * rise * x, point.y + 0.1 * x * x),
                vec2(0.015, 1.385),
                vec2(0.66, 1.73),
                0.06,
            ),
            Self::Door => {
                let raked = point.z + 0.75 * rise * (point.z + 0.2);
                panel(
                    vec2(raked, point.y),
                    vec2(-0.22, 1.31),
                    vec2(0.55, 1.68),
                    0.085,
                )
            }
            Self::Rear => panel(vec2(x, point.y), vec2(-0.46, 1.38), vec2(0.46, 1.68), 0.09),
        }
    }

    /// The outline, drawn out from within the cab.
    pub fn opening(self, point: Vec3) -> f32 {
        let (middle, outward) = self.middle_and_outward();
        self.outline(point)
            .max((middle - point.with_x(point.x.abs())).dot(outward))
    }
}

/// The space within the cab.
pub fn cabin(point: Vec3) -> f32 {
    both(
        cab(point) + 0.065,
        (1.02 - point.y).max((point.z - 0.5).min(1.31 - point.y)),
        0.04,
    )
}

/// The outside, with nothing cut from it.
pub fn skin(point: Vec3) -> f32 {
    // A moulding runs round the waist.
    let belt = 0.011 * (-((point.y - 1.2) / 0.035).powi(2)).exp();
    let cab = cab(point) - belt;

    either(either(cab, hood(point), 0.06), wings(point), 0.05)
}

fn cut(point: Vec3) -> f32 {
    let mut body = skin(point);
    if body > 0.12 {
        return body;
    }
    if point.y > 0.9 && point.z < 1.0 {
        let windows = Window::ALL
            .map(|window| window.opening(point))
            .into_iter()
            .fold(f32::MAX, f32::min);
        body = both(body, -windows.max(point.z - 0.9).min(cabin(point)), 0.012);
    }
    body = both(body, -arch(point).max(0.56 - point.x.abs()), 0.06);
    both(body, -grille(point).max(2.05 - point.z), 0.025)
}

/// The distance to the nearest joint between panels, for a point on the body.
pub fn seam(point: Vec3) -> f32 {
    let Vec3 { x, y, z } = point.with_x(point.x.abs());
    let rake = 0.52 * (y - 1.26).max(0.0) * (z + 0.3);
    let door = panel(vec2(z + rake, y), vec2(-0.3, 0.52), vec2(0.635, 1.745), 0.1)
        .abs()
        .max(0.55 - x);
    let cowl = (z - 0.98 + 0.2 * x * x).abs().max(hood(point) - 0.01);
    let bonnet = (hood(point) - wings(point)).abs().max(0.9 - z) * 0.7;
    door.min(cowl).min(bonnet)
}

pub fn mesh() -> Mesh {
    let middle = vec3(0.0, 1.0, 0.0);
    let mut clay = Clay::new();
    clay.add(Shape::custom(middle, 2.5, move |offset| {
        cut(offset + middle)
    }));
    simplified(clay.flat_mesh(0.028))
}

/// Where a ray from `inside` leaves a solid, within a metre and a half.
pub fn exit(solid: impl Fn(Vec3) -> f32, inside: Vec3, direction: Vec3) -> Vec3 {
    let mut point = inside;
    let mut step = 0.75;
    for _ in 0..14 {
        if solid(point + direction * step) < 0.0 {
            point += direction * step;
        }
        step /= 2.0;
    }
    point
}
