//! An ogre as a control mesh of quads, about 2.45 tall, standing on y = 0 and facing +Z.
//!
//! He is made as a modeller would make him. `anatomy` is the sculpture; `body` extrudes a cage of
//! clean edge loops and wraps it around that; `gear` adds eyes, tusks and clothes; and `gait` walks
//! him.

pub mod anatomy;
mod body;
mod cage;
mod gait;
mod gear;

pub use gait::WALKING_SPEED;

use super::super::subdivision::topology::{Topology, apply};
use vkfx_framework::{content::SkinWeights, prelude::*};

pub static OGRE: Cached<Ogre> = Cached::new(Ogre::new);

/// What a face is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Stuff {
    Skin,
    Ear,
    Eyelid,
    Eye,
    Ivory,
    Hide,
    Leather,
    Brass,
}

#[derive(Default)]
pub struct Ogre {
    pub faces: Vec<Vec<usize>>,
    /// One for each face.
    pub stuff: Vec<Stuff>,
    /// The control points, at rest.
    pub points: Vec<Vec3>,
    weights: Vec<SkinWeights>,
}

impl Ogre {
    fn new() -> Self {
        let mut ogre = body::wrapped();
        gear::add(&mut ogre);
        ogre.inflate();
        ogre
    }

    /// A subdivision surface shrinks inside its control mesh. This pushes each point out by as much
    /// as it would have shrunk.
    fn inflate(&mut self) {
        let mesh = Topology::new(&self.faces);
        let targets: Vec<Vec3> = mesh
            .sources
            .iter()
            .map(|&source| self.points[source])
            .collect();
        let limits: Vec<_> = (0..targets.len())
            .map(|vertex| mesh.limit(vertex))
            .collect();
        let inflated = |(target, limit): (&Vec3, _)| 2.0 * target - apply(limit, &targets);
        let points: Vec<Vec3> = targets.iter().zip(&limits).map(inflated).collect();
        for (&source, point) in mesh.sources.iter().zip(points) {
            self.points[source] = point;
        }
    }

    /// Moves each control point to where the walk has it at `time`, and leaves its fourth component
    /// alone.
    pub fn pose(&self, time: f32, control: &mut [Vec4]) {
        let bones = gait::bones(time);
        for ((out, rest), skin) in control.iter_mut().zip(&self.points).zip(&self.weights) {
            let moved = |slot: usize| {
                bones[skin.joints[slot] as usize] * rest.extend(1.0) * skin.weights[slot]
            };
            *out = (0..4).map(moved).sum::<Vec4>().with_w(out.w);
        }
    }
}
