//! The shells that are not skin: eyes, ears, tusks and clothes. The kilt and the cuffs' insides are
//! open.

use super::{
    Ogre, Stuff,
    anatomy::{self, ELBOW, EYE, EYE_RADIUS, WRIST, on_head},
    gait::{Bone, Limb, SIDES},
};
use crate::kit::modelling::noise::{hash, smoothstep};
use std::collections::HashMap;
use vkfx_framework::{content::SkinWeights, glam::IVec3, prelude::*};

/// Quads over shared points, facing outwards.
#[derive(Clone)]
struct Shell {
    points: Vec<Vec3>,
    quads: Vec<[usize; 4]>,
}

impl Shell {
    /// A box of `cells`, whose points in −1..1 are moved by `place`.
    fn boxed(cells: [i32; 3], place: impl Fn(Vec3) -> Vec3) -> Self {
        let mut points = Vec::new();
        let mut quads = Vec::new();
        let mut known = HashMap::new();
        for (axis, is_far) in (0..3).flat_map(|axis| [(axis, false), (axis, true)]) {
            let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
            for (i, j) in (0..cells[u]).flat_map(|i| (0..cells[v]).map(move |j| (i, j))) {
                let mut quad = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(|(i, j)| {
                    let at = IVec3::AXES[u] * i
                        + IVec3::AXES[v] * j
                        + IVec3::AXES[axis] * cells[axis] * i32::from(is_far);
                    *known.entry(at).or_insert_with(|| {
                        points.push(place(
                            at.as_vec3() / IVec3::from(cells).as_vec3() * 2.0 - 1.0,
                        ));
                        points.len() - 1
                    })
                });
                if !is_far {
                    quad.reverse();
                }
                quads.push(quad);
            }
        }
        Self { points, quads }
    }

    /// An open tube. `place` takes the row, from the top, the column, and its direction around +Y.
    fn tube(rows: usize, columns: usize, place: impl Fn(usize, usize, Vec3) -> Vec3) -> Self {
        let cells =
            |rows| (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)));
        let outward =
            |column| Quat::from_rotation_y(column as f32 * TAU / columns as f32) * Vec3::Z;
        let quad = |(r, c)| {
            [(r, c), (r + 1, c), (r + 1, c + 1), (r, c + 1)].map(|(r, c)| r * columns + c % columns)
        };
        Self {
            points: cells(rows)
                .map(|(row, column)| place(row, column, outward(column)))
                .collect(),
            quads: cells(rows - 1).map(quad).collect(),
        }
    }

    /// A tapering horn along a spline, in the head's space.
    fn horn(path: &[Vec3], radius: f32) -> Self {
        Self::boxed([1, 3, 1], |at| {
            let along = at.y * 0.5 + 0.5;
            on_head(
                shapes::spline(path, along)
                    + at.with_y(0.0).normalize() * radius * (1.0 - 0.85 * along * along),
            )
        })
    }

    fn on_side(mut self, sign: f32) -> Self {
        for point in &mut self.points {
            point.x *= sign;
        }
        for quad in self.quads.iter_mut().filter(|_| sign < 0.0) {
            quad.reverse();
        }
        self
    }
}

impl Ogre {
    fn wear(&mut self, shell: Shell, stuff: Stuff, skin: impl Fn(Vec3) -> SkinWeights) {
        let first = self.points.len();
        self.faces.extend(
            shell
                .quads
                .iter()
                .map(|quad| quad.map(|point| first + point).to_vec()),
        );
        self.stuff.resize(self.faces.len(), stuff);
        self.weights
            .extend(shell.points.iter().map(|&point| skin(point)));
        self.points.extend(shell.points);
    }
}

fn rigid(bone: Bone) -> impl Fn(Vec3) -> SkinWeights {
    move |_| SkinWeights::strongest([(bone.index() as u32, 1.0)])
}

pub fn add(ogre: &mut Ogre) {
    for (side, sign) in SIDES.into_iter().enumerate() {
        let eye = Shell::boxed([2; 3], |at| on_head(EYE + at.normalize() * EYE_RADIUS));
        // A slightly larger ball, set higher and tilted into a scowl, meets the eye in the line of
        // the lid.
        let lid = Shell::boxed([2; 3], |at| {
            on_head(EYE + vec3(-0.005, 0.0125, 0.0005) + at.normalize() * EYE_RADIUS * 1.04)
        });
        let tusk = Shell::horn(
            &[
                vec3(0.1, -0.12, 0.21),
                vec3(0.115, -0.08, 0.246),
                vec3(0.14, -0.04, 0.26),
                vec3(0.152, 0.002, 0.25),
            ],
            0.028,
        );
        let tooth = Shell::horn(
            &[
                vec3(0.035, -0.11, 0.25),
                vec3(0.037, -0.066 + 0.004 * sign, 0.272),
            ],
            0.017,
        );
        let horn = Shell::horn(
            &[
                vec3(0.09, 0.17, 0.05),
                vec3(0.135, 0.235, 0.07),
                vec3(0.15, 0.31, 0.04),
            ],
            0.04,
        );
        for (shell, stuff, bone) in [
            (eye, Stuff::Eye, Bone::Head),
            (lid, Stuff::Eyelid, Bone::Eyelids),
            (ear(), Stuff::Ear, Bone::Head),
            (tusk, Stuff::Ivory, Bone::Jaw),
            (tooth, Stuff::Ivory, Bone::Jaw),
            (horn, Stuff::Ivory, Bone::Head),
            (cuff(), Stuff::Leather, Bone::Limb(Limb::Forearm, side)),
        ] {
            ogre.wear(shell.on_side(sign), stuff, rigid(bone));
        }
    }
    clothes(ogre);
}

/// A pointed leaf, hollow in front.
fn ear() -> Shell {
    Shell::boxed([4, 3, 1], |at| {
        let along = at.x * 0.5 + 0.5;
        let width = shapes::spline(&[0.035, 0.058, 0.05, 0.028, 0.006], along);
        let middle = vec3(
            0.16 + 0.2 * along,
            0.03 + 0.1 * along * along,
            0.02 - 0.07 * along,
        );
        on_head(
            middle
                + vec3(
                    0.0,
                    at.y * width,
                    (0.55 * at.y * at.y - 0.2) * width + at.z * (0.014 - 0.009 * along),
                ),
        )
    })
}

fn cuff() -> Shell {
    let turn = Quat::from_rotation_arc(Vec3::Y, (ELBOW - WRIST).normalize());
    let profile = [
        (0.14, 0.15),
        (0.135, 0.178),
        (0.06, 0.158),
        (-0.02, 0.138),
        (-0.025, 0.1),
    ];
    Shell::tube(profile.len(), 8, |row, _, outward| {
        let (height, radius) = profile[row];
        WRIST + turn * (Vec3::Y * height + outward * radius)
    })
}

fn clothes(ogre: &mut Ogre) {
    let trunk = anatomy::trunk();
    // The belt sags under the belly.
    let waist = |outward: Vec3| {
        let middle = Vec3::Y * (1.03 - 0.075 * outward.z);
        let mut inwards = (0..160)
            .rev()
            .map(|step| middle + outward * 0.005 * step as f32);
        inwards
            .find(|&point| trunk.distance(point) < 0.0)
            .unwrap_or(middle)
    };
    let profile = [(0.075, -0.02), (0.06, 0.05), (-0.06, 0.05), (-0.07, -0.02)];
    let belt = Shell::tube(4, 20, |row, _, outward| {
        let (height, radius) = profile[row];
        waist(outward) + Vec3::Y * height + outward * radius
    });
    ogre.wear(belt, Stuff::Leather, rigid(Bone::Pelvis));
    let front = waist(Vec3::Z) + vec3(0.0, -0.005, 0.055);
    let buckle = Shell::boxed([2, 2, 1], |at| {
        front
            + (at.xy().normalize_or_zero() * vec2(0.115, 0.095))
                .extend(at.z * (0.045 - 0.028 * at.xy().abs().max_element()))
    });
    ogre.wear(buckle, Stuff::Brass, rigid(Bone::Pelvis));

    let kilt = Shell::tube(5, 32, |row, column, outward| {
        let down = row as f32 / 4.0;
        let top = waist(outward);
        let zigzag = (column % 2) as f32 - 0.5;
        let chance = hash(column as i32, 3, 0).x;
        let length =
            0.33 + 0.1 * outward.z * outward.z + down * down * zigzag * (0.04 + 0.12 * chance);
        let flare = 0.025
            + down.sqrt() * (0.03 + 0.08 * outward.x * outward.x + 0.11 * (-outward.z).max(0.0))
            - 0.025 * down * zigzag;
        top + outward * flare - Vec3::Y * length * down
    });
    ogre.wear(kilt, Stuff::Hide, |point| {
        let hanging = 0.85 * smoothstep(1.0, 0.6, point.y);
        let left = smoothstep(-0.2, 0.2, point.x);
        let shares = [
            (Bone::Pelvis, 1.0 - hanging),
            (Bone::Limb(Limb::Thigh, 0), hanging * left),
            (Bone::Limb(Limb::Thigh, 1), hanging * (1.0 - left)),
        ];
        SkinWeights::strongest(shares.map(|(bone, share)| (bone.index() as u32, share)))
    });
}
