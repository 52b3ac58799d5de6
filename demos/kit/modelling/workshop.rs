//! Parts for made things: turned, sawn and bent pieces with eased edges, and ways to put them
//! together.

use vkfx_framework::{content::color::hex, prelude::*};

/// Short forms for placing and painting a part.
pub trait Part: Sized {
    fn at(self, x: f32, y: f32, z: f32) -> Mesh;
    /// Turns it about an axis through the origin.
    fn tilted(self, axis: Vec3, degrees: f32) -> Mesh;
    fn scaled(self, scale: Vec3) -> Mesh;
    /// Lays a part made around +Y along another axis.
    fn along(self, axis: Vec3) -> Mesh;
    /// Gives it an sRGB `0xRRGGBB`.
    fn painted(self, rgb: u32) -> Mesh;
    /// The part, and its mirror image across the plane through the origin with this normal.
    fn paired(self, axis: Vec3) -> Mesh;
    /// `count` copies, evenly spaced around Y.
    fn ringed(self, count: u32) -> Mesh;
}

impl Part for Mesh {
    fn at(self, x: f32, y: f32, z: f32) -> Mesh {
        self.transformed(Mat4::from_translation(vec3(x, y, z)))
    }

    fn tilted(self, axis: Vec3, degrees: f32) -> Mesh {
        self.transformed(Mat4::from_axis_angle(axis, degrees.to_radians()))
    }

    fn scaled(self, scale: Vec3) -> Mesh {
        self.transformed(Mat4::from_scale(scale))
    }

    fn along(self, axis: Vec3) -> Mesh {
        self.transformed(Mat4::from_quat(Quat::from_rotation_arc(
            Vec3::Y,
            axis.normalize(),
        )))
    }

    fn painted(self, rgb: u32) -> Mesh {
        self.colored(hex(rgb).extend(1.0))
    }

    fn paired(self, axis: Vec3) -> Mesh {
        join([self.clone().scaled(1.0 - 2.0 * axis), self])
    }

    fn ringed(self, count: u32) -> Mesh {
        (0..count)
            .map(|i| {
                self.clone()
                    .tilted(Vec3::Y, 360.0 * i as f32 / count as f32)
            })
            .collect()
    }
}

/// One mesh of all the parts.
pub fn join(parts: impl IntoIterator<Item = Mesh>) -> Mesh {
    parts.into_iter().collect()
}

/// A box around the origin, with edges rounded to `ease`.
pub fn block(x: f32, y: f32, z: f32, ease: f32) -> Mesh {
    shapes::rounded_cuboid(vec3(x, y, z), ease, if ease > 0.035 { 2 } else { 1 })
}

/// A solid turned around Y. `outline` is (radius, height) from the top downwards; it runs straight
/// from point to point, and each corner is rounded off over `ease` on either side.
pub fn turned(outline: &[(f32, f32)], ease: f32, segments: u32) -> Mesh {
    let points: Vec<Vec2> = outline.iter().map(|&point| point.into()).collect();
    // Each row is a point of the profile, and the profile's direction there.
    let mut rows = vec![(points[0], points[1] - points[0])];
    for &[before, corner, after] in points.array_windows() {
        let [from, to] = [before, after].map(|end| ((end - corner) * 0.49).clamp_length_max(ease));
        rows.extend([0.0, 0.5, 1.0].map(|t: f32| {
            (
                corner + from * (1.0 - t) * (1.0 - t) + to * t * t,
                to * t - from * (1.0 - t),
            )
        }));
    }
    rows.push((
        points[points.len() - 1],
        points[points.len() - 1] - points[points.len() - 2],
    ));
    let last = rows.len() - 1;
    let row = |v: f32| rows[((v * last as f32).round() as usize).min(last)];
    let mut mesh = shapes::lathe(segments, last as u32, |v| {
        let (point, _) = row(v);
        point
    });
    for vertex in &mut mesh.vertices {
        let (sin, cos) = (vertex.uv.x * TAU).sin_cos();
        let (_, heading) = row(vertex.uv.y);
        let outward = heading.normalize().perp();
        vertex.normal = vec3(-outward.x * sin, outward.y, -outward.x * cos);
        vertex.tangent = vec4(-cos, 0.0, sin, 1.0);
    }
    mesh
}

/// A cylinder around Y, centred on the origin, with edges rounded over `ease`.
pub fn disc(radius: f32, height: f32, ease: f32, segments: u32) -> Mesh {
    let half = height / 2.0;
    turned(
        &[(0.0, half), (radius, half), (radius, -half), (0.0, -half)],
        ease,
        segments,
    )
}

/// A straight rod with open ends.
pub fn rod(from: Vec3, to: Vec3, radius: f32) -> Mesh {
    let length = from.distance(to);
    shapes::lathe(10, 1, |v| vec2(radius, length * (1.0 - v)))
        .along(to - from)
        .at(from.x, from.y, from.z)
}

/// A rod bent smoothly through `points`, with round ends.
pub fn bent(points: &[Vec3], radius: f32) -> Mesh {
    tube(points, radius, 4, 10)
}

/// The same with few triangles, for a rod that is only a few pixels thick.
pub fn wire(points: &[Vec3], radius: f32) -> Mesh {
    tube(points, radius, if points.len() == 2 { 1 } else { 2 }, 6)
}

fn tube(points: &[Vec3], radius: f32, steps_between: u32, sides: u32) -> Mesh {
    let side = (points[1] - points[0]).normalize().any_orthonormal_vector();
    let path = |t| shapes::spline(points, t);
    let steps = steps_between * (points.len() as u32 - 1);
    let tube = shapes::sweep(steps, sides, side, path, |_, angle| {
        Vec2::from_angle(angle) * radius
    });
    let [start, end] =
        [path(0.0), path(1.0)].map(|at| shapes::sphere(radius, sides).at(at.x, at.y, at.z));
    join([tube, start, end])
}
