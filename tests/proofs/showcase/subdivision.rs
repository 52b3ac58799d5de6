//! The Catmull-Clark surface, against the textbook's masks and against its own promises.

use std::{collections::HashMap, sync::LazyLock};
use vkfx::showcase::ogre::{
    art::ogre_model::{OGRE, Stuff},
    subdivision::{
        Arithmetic, Detail, LimitVertex, Reference, Screen, Surface, Tessellation, Tessellator,
    },
};
use vkfx_framework::prelude::*;

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 1280,
    height: 720,
};

static POSED: LazyLock<(Surface, Vec<Vec4>)> = LazyLock::new(|| {
    let ogre = OGRE.get();
    let mut control = vec![Vec4::ONE; ogre.points.len()];
    ogre.pose(0.4, &mut control);
    (Surface::new(&ogre.faces).unwrap(), control)
});

fn vertices(faces: &[Vec<usize>], control: &[Vec4], level: u32) -> (Surface, Vec<LimitVertex>) {
    let surface = Surface::new(faces).unwrap();
    let vertices = Tessellator::new(&surface, 20_000)
        .unwrap()
        .tessellate(&surface, control, Detail::Uniform(level))
        .vertices
        .to_vec();
    (surface, vertices)
}

fn assert_near(found: &LimitVertex, expected: Vec4) {
    assert!(
        found
            .position
            .extend(found.carried)
            .abs_diff_eq(expected, 2e-5),
        "{found:?} for {expected}"
    );
}

fn views() -> impl Iterator<Item = View> {
    let cameras = [
        (20.0, 2.0, 5.2, 1.2),
        (140.0, 30.0, 3.0, 1.2),
        (-30.0, -10.0, 1.6, 2.1),
    ];
    cameras.into_iter().map(|(yaw, pitch, distance, y)| {
        Camera::orbit(yaw, pitch, distance)
            .target(0.0, y, 0.2)
            .view(SIZE)
    })
}

#[test]
fn limit_points_match_the_known_masks_at_any_valence() {
    let mut random = Random::new(1);
    for n in [3, 4, 5, 6, 11] {
        // A fan of quads around point 0: odd points lie along its edges, and even ones across its
        // faces.
        let faces: Vec<_> = (0..n)
            .map(|i| vec![0, 2 * i + 1, 2 * i + 2, (2 * i + 2) % (2 * n) + 1])
            .collect();
        let control: Vec<Vec4> = (0..=2 * n)
            .map(|_| random.direction().extend(random.unit()))
            .collect();
        let (surface, found) = vertices(&faces, &control, 0);
        let limit = |point| &found[surface.limit_vertex_of(point).unwrap()];
        let (edges, across): (Vec4, Vec4) = (
            control[1..].iter().step_by(2).sum(),
            control[2..].iter().step_by(2).sum(),
        );
        let valence = n as f32;
        assert_near(
            limit(0),
            (valence * valence * control[0] + 4.0 * edges + across) / (valence * (valence + 5.0)),
        );
        assert_near(limit(3), (control[2] + 4.0 * control[3] + control[4]) / 6.0);
        assert_near(limit(2), control[2]);
        // Every patch must find the same tangent plane there.
        assert!(
            found
                .iter()
                .step_by(4)
                .all(|vertex| vertex.normal.abs_diff_eq(found[0].normal, 1e-3)),
            "valence {n}"
        );
    }
}

#[test]
fn a_regular_patch_is_the_bicubic_b_spline_with_its_normals_and_tangents() {
    let mut random = Random::new(2);
    let control: Vec<Vec4> = (0..16)
        .map(|i| {
            (vec3((i % 4) as f32, (i / 4) as f32, 0.0) + 0.4 * random.direction())
                .extend(random.unit())
        })
        .collect();
    let faces: Vec<_> = [5, 0, 1, 2, 4, 6, 8, 9, 10]
        .iter()
        .map(|&i| vec![i, i + 1, i + 5, i + 4])
        .collect();
    let spline = |t: f32| {
        [
            (1.0 - t).powi(3),
            3.0 * t.powi(3) - 6.0 * t * t + 4.0,
            3.0 * (t + t * t - t.powi(3)) + 1.0,
            t.powi(3),
        ]
        .map(|b| b / 6.0)
    };
    let at = |uv: Vec2| {
        (0..16)
            .map(|i| control[i] * spline(uv.x)[i % 4] * spline(uv.y)[i / 4])
            .sum::<Vec4>()
    };
    for vertex in &vertices(&faces, &control, 4).1[..17 * 17] {
        let uv = Vec2::from(vertex.grid.map(f32::from)) / 16.0;
        let [along_u, along_v] = Vec2::AXES.map(|axis| {
            (at(uv + 0.01 * axis) - at(uv - 0.01 * axis))
                .xyz()
                .normalize()
        });
        assert_near(vertex, at(uv));
        assert!(
            vertex.tangent.abs_diff_eq(along_u, 1e-3)
                && vertex
                    .normal
                    .abs_diff_eq(along_u.cross(along_v).normalize(), 1e-3)
        );
    }
}

/// The edges that do not have exactly one triangle on each side. Positions must match to the bit.
fn unmatched_edges(mesh: &Tessellation, is_counted: impl Fn(u32) -> bool) -> usize {
    let mut uses = HashMap::<_, [u32; 2]>::new();
    for triangle in mesh
        .triangles
        .iter()
        .filter(|triangle| is_counted(mesh.vertices[triangle[0] as usize].patch))
    {
        let [a, b, c] = triangle.map(|index| {
            mesh.vertices[index as usize]
                .position
                .to_array()
                .map(f32::to_bits)
        });
        for (from, to) in [(a, b), (b, c), (c, a)] {
            uses.entry((from.min(to), from.max(to))).or_default()[usize::from(from < to)] += 1;
        }
    }
    assert!(uses.len() > 100);
    uses.values().filter(|&&sides| sides != [1, 1]).count()
}

#[test]
fn with_culling_off_every_edge_has_two_triangles_at_any_view() {
    let (surface, control) = &*POSED;
    // The second budget is too small for the close view, which must then coarsen without cracking.
    for (view, budget) in views().flat_map(|view| [(view, 400_000), (view, 25_000)]) {
        let mut screen = Screen::new(&view, SIZE.height, 1.0);
        screen.culls = false;
        let mut tessellator = Tessellator::new(surface, budget).unwrap();
        let mesh = tessellator.tessellate(surface, control, Detail::Adaptive(screen));
        let ogre = OGRE.get();
        let is_closed =
            |patch: u32| !matches!(ogre.stuff[patch as usize], Stuff::Hide | Stuff::Leather);
        assert_eq!(unmatched_edges(&mesh, is_closed), 0);
    }
}

#[test]
fn triangles_and_pentagons_make_a_closed_surface_too() {
    // A pentagonal prism with a pointed roof.
    let ring = |y: f32| {
        (0..5).map(move |i| {
            (Quat::from_rotation_y(i as f32 * TAU / 5.0) * Vec3::Z + Vec3::Y * y).extend(0.0)
        })
    };
    let control: Vec<Vec4> = ring(0.0).chain(ring(1.0)).chain([Vec4::Y * 2.5]).collect();
    let sides = (0..5).flat_map(|i| {
        [
            vec![i, (i + 1) % 5, (i + 1) % 5 + 5, i + 5],
            vec![i + 5, (i + 1) % 5 + 5, 10],
        ]
    });
    let faces: Vec<_> = sides.chain([vec![4, 3, 2, 1, 0]]).collect();
    let (surface, corners) = vertices(&faces, &control, 0);
    // One step takes the tip to 2.0, its edges to 1.625 and its faces to 1.5; then the mask
    // applies.
    assert_near(
        &corners[surface.limit_vertex_of(10).unwrap()],
        Vec4::Y * (25.0 * 2.0 + 20.0 * 1.625 + 5.0 * 1.5) / 50.0,
    );
    let mut screen = Screen::new(&Camera::orbit(10.0, 40.0, 4.0).view(SIZE), SIZE.height, 0.5);
    screen.culls = false;
    let mut tessellator = Tessellator::new(&surface, 20_000).unwrap();
    assert_eq!(
        unmatched_edges(
            &tessellator.tessellate(&surface, &control, Detail::Adaptive(screen)),
            |_| true
        ),
        0
    );
}

#[test]
fn the_error_stays_under_the_tolerance_without_waste() {
    let (surface, control) = &*POSED;
    let reference = Reference::new(surface, control).unwrap();
    let mut tessellator = Tessellator::new(surface, 400_000).unwrap();
    for (view, tolerance) in views().flat_map(|view| [(view, 0.5), (view, 1.0), (view, 4.0)]) {
        let mesh = tessellator.tessellate(
            surface,
            control,
            Detail::Adaptive(Screen::new(&view, SIZE.height, tolerance)),
        );
        let error = reference.worst_error(&mesh, &view, SIZE.height);
        assert!(
            (0.5 * tolerance..tolerance).contains(&error),
            "{error} pixels for {tolerance}, from {}",
            view.eye
        );
    }
}

#[test]
fn a_flat_sheet_is_divided_where_its_outline_curves() {
    let faces = [vec![0, 1, 4, 3], vec![1, 2, 5, 4]];
    let triangles = |bulge: f32| {
        let control = [0, 1, 2, 3, 4, 5].map(|i| {
            vec4(
                (i % 3 - 1) as f32,
                (i / 3) as f32 + bulge * f32::from(i == 4),
                0.0,
                0.0,
            )
        });
        let surface = Surface::new(&faces).unwrap();
        let screen = Screen::new(&Camera::orbit(0.0, 0.0, 6.0).view(SIZE), SIZE.height, 1.0);
        Tessellator::new(&surface, 1000)
            .unwrap()
            .tessellate(&surface, &control, Detail::Adaptive(screen))
            .triangles
            .len()
    };
    assert!(triangles(0.0) == 4 && triangles(0.8) > 16);
}

#[test]
fn threads_and_simd_change_nothing() {
    let (surface, control) = &*POSED;
    let detail = Detail::Adaptive(Screen::new(&views().next().unwrap(), SIZE.height, 1.0));
    let mut plain = Tessellator::with(surface, 100_000, Arithmetic::Scalar, 1).unwrap();
    let mut tuned = Tessellator::with(surface, 100_000, Arithmetic::Simd, 3).unwrap();
    let plain = plain.tessellate(surface, control, detail);
    let tuned = tuned.tessellate(surface, control, detail);
    assert!(
        plain.triangles.len() > 5000
            && plain.vertices == tuned.vertices
            && plain.triangles == tuned.triangles
    );
}

#[test]
fn unsound_control_meshes_are_refused_or_cut_apart() {
    let refusal = |faces: &[Vec<usize>]| Surface::new(faces).err().unwrap().to_string();
    assert!(
        refusal(&[]).contains("no faces")
            && refusal(&[vec![0, 1, 2], vec![0, 1, 1]]).contains("face 1")
    );
    assert!(refusal(&vec![vec![0, 1, 2]; 20_000]).contains("60000 patches"));
    // Faces at random meet in every wrong way: three on an edge, back to back, or only at a point.
    let mut random = Random::new(3);
    for _ in 0..12 {
        let mut points: Vec<usize> = (0..7).collect();
        let mut face = |_| {
            random.shuffle(&mut points);
            points[..3 + random.index(2)].to_vec()
        };
        let faces: Vec<_> = (0..6).map(&mut face).collect();
        let control: Vec<Vec4> = (0..7).map(|_| random.direction().extend(1.0)).collect();
        assert!(
            vertices(&faces, &control, 1)
                .1
                .iter()
                .all(|vertex| (vertex.carried - 1.0).abs() < 1e-4 && vertex.normal.is_normalized())
        );
    }
}
