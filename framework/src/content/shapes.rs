//! Basic shapes, centred on the origin, with normals, texture coordinates and tangents.

pub use super::teapot::teapot;
use super::{Mesh, Vertex};
use glam::{Mat4, Quat, Vec2, Vec3, vec2, vec3};
use std::f32::consts::{FRAC_PI_2, PI, TAU};

/// A grid over (u, v) in 0..=1, which are also its texture coordinates. Seen from the front, u runs right
/// and v runs down. `position` is also called slightly outside that range, for the normals.
pub fn surface(columns: u32, rows: u32, position: impl Fn(Vec2) -> Vec3) -> Mesh {
    const STEP: f32 = 2e-3;
    let vertex = |uv: Vec2| {
        let slopes = |at: Vec2| {
            [Vec2::X, Vec2::Y].map(|axis| position(at + axis * STEP) - position(at - axis * STEP))
        };
        let [mut right, mut down] = slopes(uv);
        // At a pole one slope vanishes; the surface just beside it has the normal that we want.
        if right.length().min(down.length()) < 1e-3 * right.length().max(down.length())
            || down == right
        {
            [right, down] = slopes(uv + (0.5 - uv).signum() * STEP * 2.0);
        }
        let normal = down
            .normalize_or_zero()
            .cross(right.normalize_or_zero())
            .normalize_or(Vec3::Y);
        let tangent = right
            .try_normalize()
            .unwrap_or(normal.any_orthonormal_vector());
        Vertex {
            tangent: tangent.extend(1.0),
            ..Vertex::new(position(uv), normal, uv)
        }
    };
    let cells = |columns: u32, rows: u32| {
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    };
    let size = vec2(columns as f32, rows as f32);
    let vertices: Vec<_> = cells(columns + 1, rows + 1)
        .map(|(x, y)| vertex(vec2(x as f32, y as f32) / size))
        .collect();
    let quad = |(column, row)| {
        let (top, bottom) = (
            row * (columns + 1) + column,
            (row + 1) * (columns + 1) + column,
        );
        [[top, bottom, top + 1], [top + 1, bottom, bottom + 1]]
    };
    let has_area = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|index| vertices[index as usize].position);
        let sides = [a.distance(b), b.distance(c), c.distance(a)];
        sides.into_iter().fold(f32::MAX, f32::min) > 1e-4 * sides.into_iter().fold(0.0, f32::max)
    };
    let indices = cells(columns, rows)
        .flat_map(quad)
        .filter(has_area)
        .flatten()
        .collect();
    Mesh { vertices, indices }
}

/// A rectangle in the XY plane that faces +Z.
pub fn quad(size: Vec2, cells: u32) -> Mesh {
    surface(cells, cells, |uv| {
        ((uv - 0.5) * size * vec2(1.0, -1.0)).extend(0.0)
    })
}

/// A rectangle in the XZ plane that faces +Y.
pub fn plane(size: Vec2, cells: u32) -> Mesh {
    surface(cells, cells, |uv| {
        vec3((uv.x - 0.5) * size.x, 0.0, (uv.y - 0.5) * size.y)
    })
}

/// A box whose faces each show the whole texture.
pub fn cuboid(size: Vec3, cells: u32) -> Mesh {
    let sides = (0..4).map(|turn| Mat4::from_rotation_y(turn as f32 * FRAC_PI_2));
    let turns = sides.chain([
        Mat4::from_rotation_x(FRAC_PI_2),
        Mat4::from_rotation_x(-FRAC_PI_2),
    ]);
    // Rounded, so that the faces meet exactly.
    let exact = |turn: Mat4| Mat4::from_cols_array(&turn.to_cols_array().map(f32::round));
    let place = |turn| Mat4::from_scale(size) * exact(turn) * Mat4::from_translation(Vec3::Z * 0.5);
    turns
        .map(|turn| quad(Vec2::ONE, cells).transformed(place(turn)))
        .collect()
}

/// A box with edges rounded to `radius`, in `steps` steps for each half of an edge.
pub fn rounded_cuboid(size: Vec3, radius: f32, steps: u32) -> Mesh {
    let (cells, core) = (2 * steps + 1, size * 0.5 - radius);
    let mut mesh = cuboid(Vec3::splat(cells as f32), cells);
    for vertex in &mut mesh.vertices {
        // The middle cell becomes the flat face; the cells around it share the curve.
        let sign = vertex.position.signum();
        let outward = (sign * (vertex.position.abs() - 0.5)).normalize();
        vertex.position = sign * core + outward * radius;
        let tangent = vertex.tangent.truncate();
        vertex.uv = 0.5
            + Vec2::from(
                [tangent, tangent.cross(vertex.normal)]
                    .map(|axis| axis.dot(vertex.position / size)),
            );
        vertex.tangent = tangent
            .reject_from_normalized(outward)
            .normalize()
            .extend(1.0);
        vertex.normal = outward;
    }
    mesh
}

/// Turns a profile around the Y axis. `profile` maps 0..=1 to (radius, height), from the top downwards on
/// the outside. The texture's seam is at the back, towards −Z.
pub fn lathe(segments: u32, rows: u32, profile: impl Fn(f32) -> Vec2) -> Mesh {
    surface(segments, rows, |uv| {
        // Both edges of the seam get the very same position, so that it cannot crack.
        let (sin, cos) = (uv.x.rem_euclid(1.0) * TAU).sin_cos();
        let point = profile(uv.y);
        vec3(-point.x * sin, point.y, -point.x * cos)
    })
}

/// A sphere of `segments` around and half as many from pole to pole.
pub fn sphere(radius: f32, segments: u32) -> Mesh {
    let profile = |v: f32| vec2((v.min(1.0 - v) * PI).sin(), (v * PI).cos()) * radius;
    let mut mesh = lathe(segments, (segments / 2).max(2), profile);
    for vertex in &mut mesh.vertices {
        vertex.normal = vertex.position / radius;
        vertex.tangent = vertex
            .tangent
            .truncate()
            .reject_from(vertex.normal)
            .normalize()
            .extend(1.0);
    }
    mesh
}

/// A ring around the Y axis.
pub fn torus(radius: f32, tube_radius: f32, segments: u32) -> Mesh {
    let profile =
        |v: f32| vec2(radius, 0.0) + Vec2::from_angle(PI - v.rem_euclid(1.0) * TAU) * tube_radius;
    lathe(segments, (segments / 2).max(3), profile)
}

/// A capped cylinder or cone along the Y axis.
pub fn cylinder(top_radius: f32, bottom_radius: f32, height: f32, segments: u32) -> Mesh {
    let (top, bottom) = (height * 0.5, height * -0.5);
    let outline = [
        vec2(0.0, top),
        vec2(top_radius, top),
        vec2(bottom_radius, bottom),
        vec2(0.0, bottom),
    ];
    let sides = outline.windows(2).filter(|ends| ends[0] != ends[1]);
    sides
        .map(|ends| lathe(segments, 1, |v| ends[0].lerp(ends[1], v)))
        .collect()
}

/// Sweeps a cross-section along `path`, without twisting. u runs along the path and v around it.
///
/// `section(t, angle)` gives the offset from the path, counter-clockwise with the angle; for a round tube,
/// `Vec2::from_angle(angle) * radius`. Its x starts out as near to `side` as the path allows. If the path
/// is closed, the section is turned gradually so that the ends meet.
pub fn sweep(
    steps: u32,
    sides: u32,
    side: Vec3,
    path: impl Fn(f32) -> Vec3,
    section: impl Fn(f32, f32) -> Vec2,
) -> Mesh {
    let direction = |t: f32| (path(t + 1e-3) - path(t - 1e-3)).normalize_or(Vec3::Z);
    let carry =
        |x: Vec3, from: f32, to: f32| Quat::from_rotation_arc(direction(from), direction(to)) * x;
    let at = |step: u32| step as f32 / steps as f32;
    let first = side
        .reject_from(direction(0.0))
        .try_normalize()
        .unwrap_or(direction(0.0).any_orthonormal_vector());
    let mut across = vec![first];
    for step in 0..steps {
        across.push(carry(across[step as usize], at(step), at(step + 1)));
    }
    let (last, is_closed) = (
        across[steps as usize],
        path(0.0).abs_diff_eq(path(1.0), 1e-4),
    );
    let mismatch = if is_closed {
        last.cross(first).dot(direction(0.0)).atan2(last.dot(first))
    } else {
        0.0
    };
    surface(steps, sides, |uv| {
        let t = if is_closed {
            uv.x.rem_euclid(1.0)
        } else {
            uv.x
        };
        let nearest = ((t * steps as f32).round() as u32).min(steps);
        let forward = direction(t);
        let x = carry(across[nearest as usize], at(nearest), t)
            .reject_from_normalized(forward)
            .normalize();
        let x = Quat::from_axis_angle(forward, mismatch * t) * x;
        let offset = section(t, uv.y.rem_euclid(1.0) * TAU);
        path(t) + x * offset.x + forward.cross(x) * offset.y
    })
}

/// A tube tied in a (`p`, `q`) torus knot that faces +Z and just fits the unit sphere.
pub fn knot(p: u32, q: u32, tube_radius: f32, steps: u32) -> Mesh {
    let path = |t: f32| {
        let (around, through) = (
            Vec2::from_angle(t * TAU * p as f32 + FRAC_PI_2),
            Vec2::from_angle(t * TAU * q as f32),
        );
        (around * (2.0 + through.x)).extend(through.y * 1.15) * (1.0 - tube_radius) / 3.0
    };
    sweep(steps, (steps / 8).max(4), Vec3::Z, path, |_, angle| {
        Vec2::from_angle(angle) * tube_radius
    })
}

/// The Catmull-Rom spline through at least two `points`, for `t` in 0..=1: a profile or a path from a few
/// positions.
pub fn spline<T>(points: &[T], t: f32) -> T
where
    T: Copy
        + std::ops::Add<Output = T>
        + std::ops::Sub<Output = T>
        + std::ops::Mul<f32, Output = T>,
{
    let last = points.len() - 1;
    let span = ((t * last as f32) as usize).min(last - 1);
    let (s, b, c) = (
        t * last as f32 - span as f32,
        points[span],
        points[span + 1],
    );
    let a = if span > 0 {
        points[span - 1]
    } else {
        b + (b - c)
    };
    let d = if span + 1 < last {
        points[span + 2]
    } else {
        c + (c - b)
    };
    b + ((c - a) + (a * 2.0 - b * 5.0 + c * 4.0 - d + ((b - c) * 3.0 + d - a) * s) * s) * (0.5 * s)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn volume(mesh: &Mesh) -> f32 {
        mesh.triangles()
            .map(|[a, b, c]| a.position.dot(b.position.cross(c.position)) / 6.0)
            .sum()
    }

    #[test]
    fn solids_enclose_their_volumes_and_face_outwards() {
        let ring = |t: f32| Vec2::from_angle(t * TAU).extend(0.0);
        let solids = [
            (sphere(1.0, 96), 4.0 / 3.0 * PI),
            (torus(1.0, 0.25, 96), 2.0 * PI * PI / 16.0),
            (
                sweep(96, 48, Vec3::Z, ring, |_, angle| {
                    Vec2::from_angle(angle) * 0.25
                }),
                2.0 * PI * PI / 16.0,
            ),
            (cylinder(0.0, 1.0, 3.0, 96), PI),
            (cuboid(vec3(1.0, 2.0, 3.0), 2), 6.0),
            (
                rounded_cuboid(Vec3::splat(2.0), 0.5, 8),
                1.0 + 3.0 + 0.75 * PI + PI / 6.0,
            ),
        ];
        for (index, (mesh, expected)) in solids.iter().enumerate() {
            assert!(
                (volume(mesh) / expected - 1.0).abs() < 0.01,
                "solid {index}: {}",
                volume(mesh)
            );
            for [a, b, c] in mesh.triangles() {
                let face = (b.position - a.position)
                    .cross(c.position - a.position)
                    .normalize();
                assert!(face.dot(a.normal) > 0.9, "solid {index}: {a:?}");
            }
        }
        assert!(volume(&teapot(8)) > 0.0);
    }

    #[test]
    fn analytic_tangents_agree_with_mikktspace() {
        let analytic = torus(1.0, 0.4, 64);
        let mut bare = analytic.clone();
        bare.vertices
            .iter_mut()
            .for_each(|vertex| vertex.tangent = glam::Vec4::ZERO);
        for (ours, theirs) in analytic.triangles().zip(bare.with_tangents().triangles()) {
            assert!(
                ours[0].tangent.abs_diff_eq(theirs[0].tangent, 0.06),
                "{:?} {:?}",
                ours[0],
                theirs[0]
            );
        }
    }
}
