//! The ogre's skin: one closed mesh from his toes to his nose.

use super::{
    Ogre, Stuff,
    anatomy::{
        self, ANKLE, ELBOW, HEAD, HEAD_SCALE, KNEE, KNUCKLES, Sculpture, THUMB, WRIST, on_head,
    },
    cage::{Cage, Ring, Wall},
    gait::{Bone, Limb, SIDES},
};
use crate::{
    kit::modelling::noise::smoothstep,
    showcase::ogre::subdivision::topology::{Topology, apply},
};
use rayon::prelude::*;
use vkfx_framework::{content::SkinWeights, prelude::*};

/// Faces across the trunk, and from its back to its front.
const WIDE: usize = 7;
const DEEP: usize = 6;

/// The cage, subdivided once and shrunk on to the sculpture.
pub fn wrapped() -> Ogre {
    let cage = cage();
    let sculpture = Sculpture::new();
    let coarse = Topology::new(&cage.faces);
    let (mesh, stencils) = coarse.subdivided();
    let (positions, bones): (Vec<Vec3>, Vec<Bone>) = coarse
        .sources
        .iter()
        .map(|&source| cage.points[source])
        .unzip();
    let around: Vec<Vec<usize>> = (0..stencils.len())
        .map(|vertex| {
            mesh.fan(vertex)
                .map(|corner| mesh.vertex(mesh.next(corner)))
                .collect()
        })
        .collect();

    let influence = |bone: usize| {
        let owned: Vec<f32> = bones
            .iter()
            .map(|owner| f32::from(owner.index() == bone))
            .collect();
        let mut shares: Vec<f32> = stencils
            .iter()
            .map(|stencil| apply(stencil, &owned))
            .collect();
        for _ in 0..3 {
            shares = around
                .iter()
                .map(|near| {
                    near.iter().map(|&other| shares[other]).sum::<f32>() / near.len() as f32
                })
                .collect();
        }
        shares
    };
    let influences: Vec<Vec<f32>> = (0..Bone::COUNT).map(influence).collect();
    let on_face = &influences[Bone::Head.index()];

    let wrap = |(stencil, &on_face): (_, &f32)| {
        let point = apply(stencil, &positions);
        sculpture.nearest(if on_face > 0.9 {
            seen_from_inside(&sculpture, point)
        } else {
            point
        })
    };
    let mut points: Vec<Vec3> = stencils.par_iter().zip(on_face).map(wrap).collect();
    // Evening out the spacing undoes the folds that projection leaves in hollows.
    for _ in 0..3 {
        let relax = |(vertex, near): (usize, &Vec<usize>)| {
            let mean = near.iter().map(|&other| points[other]).sum::<Vec3>() / near.len() as f32;
            sculpture.nearest(points[vertex].lerp(mean, 0.5))
        };
        points = around.par_iter().enumerate().map(relax).collect();
    }

    let skin = |(vertex, &point): (usize, &Vec3)| {
        let local = (point - HEAD) / HEAD_SCALE;
        let jaw = on_face[vertex]
            * smoothstep(-0.075, -0.11, local.y + 0.9 * local.x * local.x)
            * smoothstep(-0.05, 0.12, local.z);
        let belly = 0.8 * smoothstep(0.5, 0.1, point.distance(vec3(0.0, 1.25, 0.6)));
        let shares = (0..)
            .zip(&influences)
            .map(|(bone, shares)| (bone, shares[vertex] * (1.0 - jaw - belly)));
        SkinWeights::strongest(shares.chain([
            (Bone::Jaw.index() as u32, jaw),
            (Bone::Belly.index() as u32, belly),
        ]))
    };
    let faces: Vec<Vec<usize>> = mesh.faces().map(Vec::from).collect();
    Ogre {
        stuff: vec![Stuff::Skin; faces.len()],
        weights: points.iter().enumerate().map(skin).collect(),
        faces,
        points,
    }
}

/// Where a ray from the middle of the head leaves it. Unlike the nearest point, this reaches the
/// tip of the nose.
fn seen_from_inside(sculpture: &Sculpture, towards: Vec3) -> Vec3 {
    let direction = (towards - HEAD).normalize();
    let mut along = (25..100).map(|step| direction * 0.004 * step as f32);
    along
        .find(|&point| sculpture.head.distance(point) > 0.0)
        .map_or(towards, on_head)
}

fn ring(center: Vec3, degrees: f32, radii: [f32; 2], bone: Bone) -> Ring {
    Ring {
        center,
        degrees,
        radii: radii.into(),
        bone,
    }
}

/// The trunk is a tube that rises from the seat and bends forward; its cap is the face.
fn cage() -> Cage {
    let mut cage = Cage::default();
    let (seat, face) = cushion(&mut cage);
    let spine = [
        (0.98, 0.05, 0.0, [0.48, 0.44], Bone::Pelvis),
        (1.18, 0.1, 0.0, [0.53, 0.52], Bone::Pelvis),
        (1.38, 0.08, 0.0, [0.53, 0.5], Bone::Chest),
        (1.55, 0.02, 0.0, [0.55, 0.42], Bone::Chest),
        (1.74, 0.0, 12.0, [0.62, 0.44], Bone::Chest),
        (1.92, 0.02, 25.0, [0.6, 0.42], Bone::Chest),
        (2.0, 0.14, 42.0, [0.36, 0.33], Bone::Chest),
        (2.06, 0.23, 52.0, [0.3, 0.3], Bone::Head),
        (2.09, 0.31, 66.0, [0.3, 0.3], Bone::Head),
        (2.09, 0.39, 80.0, [0.28, 0.29], Bone::Head),
        (2.09, 0.48, 90.0, [0.25, 0.26], Bone::Head),
    ];
    let trunk = cage.extrude(
        &face,
        [Vec3::X, Vec3::Z],
        &spine.map(|(y, z, tilt, radii, bone)| ring(vec3(0.0, y, z), tilt, radii, bone)),
    );
    cage.refine(&face);
    for (side, sign) in SIDES.into_iter().enumerate() {
        let is_armhole = |wall: &&Wall| {
            (4..=5).contains(&wall.ring)
                && wall.from.x * sign > 0.99
                && (-0.6..0.2).contains(&wall.from.y)
        };
        arm(
            &mut cage,
            &trunk
                .iter()
                .filter(is_armhole)
                .map(|wall| wall.face)
                .collect::<Vec<_>>(),
            side,
        );
        let is_leghole = |&face: &usize| {
            cage.middle(face).x * sign > 0.05 && (-0.2..0.1).contains(&cage.middle(face).z)
        };
        let leghole: Vec<_> = seat.iter().copied().filter(is_leghole).collect();
        leg(&mut cage, &leghole, side);
    }
    cage
}

/// Two flat grids sewn together at the rim. Returns the faces of the lower and of the upper.
fn cushion(cage: &mut Cage) -> (Vec<usize>, Vec<usize>) {
    let mut grid = [[[0; 2]; DEEP + 1]; WIDE + 1];
    for (x, z) in (0..=WIDE).flat_map(|x| (0..=DEEP).map(move |z| (x, z))) {
        let place = vec3(
            0.92 * (x as f32 / WIDE as f32 - 0.5),
            0.8,
            0.58 * (z as f32 / DEEP as f32 - 0.5),
        );
        let lower = cage.add_point(place, Bone::Pelvis);
        grid[x][z] = [
            lower,
            if x % WIDE == 0 || z % DEEP == 0 {
                lower
            } else {
                cage.add_point(place, Bone::Pelvis)
            },
        ];
    }
    for (x, z) in (0..WIDE).flat_map(|x| (0..DEEP).map(move |z| (x, z))) {
        let corners = [
            grid[x][z],
            grid[x + 1][z],
            grid[x + 1][z + 1],
            grid[x][z + 1],
        ];
        cage.faces
            .push(corners.iter().map(|pair| pair[0]).collect());
        cage.faces
            .push(corners.iter().rev().map(|pair| pair[1]).collect());
    }
    (0..cage.faces.len()).partition(|face| face % 2 == 0)
}

fn arm(cage: &mut Cage, hole: &[usize], side: usize) {
    let sign = SIDES[side];
    let mirror = vec3(SIDES[side], 1.0, 1.0);
    let loop_at = |center: Vec3, degrees: f32, radii, limb| {
        ring(
            center * mirror,
            -sign * degrees,
            radii,
            Bone::Limb(limb, side),
        )
    };
    let rings = [
        loop_at(vec3(0.72, 1.74, -0.03), 35.0, [0.24, 0.26], Limb::UpperArm),
        loop_at(vec3(0.84, 1.56, -0.06), 60.0, [0.22, 0.18], Limb::UpperArm),
        loop_at(
            ELBOW + vec3(-0.01, 0.02, 0.0),
            70.0,
            [0.16, 0.15],
            Limb::UpperArm,
        ),
        loop_at(vec3(0.98, 1.2, -0.03), 80.0, [0.19, 0.19], Limb::Forearm),
        loop_at(WRIST + Vec3::Y * 0.02, 88.0, [0.125, 0.12], Limb::Forearm),
        loop_at(vec3(1.04, 0.87, 0.11), 90.0, [0.17, 0.1], Limb::Hand),
        loop_at(KNUCKLES, 90.0, [0.19, 0.09], Limb::Hand),
    ];
    let walls = cage.extrude(hole, [Vec3::Z, Vec3::Y], &rings);
    // The last ring of a digit lies beyond its last joint, to cover the round tip.
    let digit = |joints: [Vec4; 3], turns: [f32; 3], limb| {
        let tip = joints[2] + ((joints[2] - joints[1]).xyz().normalize() * joints[2].w).extend(0.0);
        let joints = [joints[0], joints[1], tip];
        [0, 1, 2].map(|index| {
            ring(
                joints[index].xyz() * mirror,
                turns[index],
                [1.15 * joints[index].w; 2],
                Bone::Limb(limb, side),
            )
        })
    };
    let palm = cage.sorted(
        walls
            .iter()
            .filter(|wall| wall.ring == 6)
            .map(|wall| wall.face),
        Vec3::NEG_Z,
    );
    cage.extrude(
        &palm[..2],
        [Vec3::X, Vec3::Y],
        &digit(THUMB, [25.0, 55.0, 75.0], Limb::Hand),
    );
    for (index, root) in cage
        .sorted(hole.iter().copied(), Vec3::Z)
        .chunks(2)
        .enumerate()
    {
        cage.extrude(
            root,
            [Vec3::Z, Vec3::X],
            &digit(
                anatomy::finger(index),
                [0.0, -28.0 * sign, -45.0 * sign],
                Limb::Fingers,
            ),
        );
    }
}

fn leg(cage: &mut Cage, hole: &[usize], side: usize) {
    let mirror = vec3(SIDES[side], 1.0, 1.0);
    let loop_at = |center: Vec3, degrees, radii, limb| {
        ring(center * mirror, degrees, radii, Bone::Limb(limb, side))
    };
    let rings = [
        loop_at(vec3(0.32, 0.67, 0.05), 0.0, [0.21, 0.21], Limb::Thigh),
        loop_at(KNEE + Vec3::Y * 0.02, 0.0, [0.17, 0.19], Limb::Thigh),
        loop_at(vec3(0.385, 0.36, 0.0), 0.0, [0.17, 0.18], Limb::Shin),
        loop_at(ANKLE + Vec3::Y * 0.04, 0.0, [0.125, 0.13], Limb::Shin),
        loop_at(vec3(0.41, 0.12, 0.06), 0.0, [0.19, 0.23], Limb::Foot),
        loop_at(vec3(0.41, -0.02, 0.06), 0.0, [0.2, 0.24], Limb::Foot),
    ];
    let walls = cage.extrude(hole, [Vec3::X, Vec3::Z], &rings);
    let front = cage.sorted(
        walls
            .iter()
            .filter(|wall| wall.ring == 5)
            .map(|wall| wall.face),
        Vec3::NEG_Z,
    );
    for (index, root) in cage
        .sorted(front[..3].iter().copied(), mirror * Vec3::X)
        .into_iter()
        .enumerate()
    {
        let toe = anatomy::toe(index);
        let rings = [-0.03, 1.2 * toe.w].map(|ahead| {
            loop_at(
                toe.xyz() + Vec3::Z * ahead,
                0.0,
                [1.4 * toe.w; 2],
                Limb::Foot,
            )
        });
        cage.extrude(&[root], [Vec3::X, Vec3::Y], &rings);
    }
}
