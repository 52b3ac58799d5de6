//! A scene as one mesh in world space, with a finish for each run of its triangles.

use std::ops::Range;
use vkfx_framework::prelude::*;

/// What a surface is made of. Each is tinted by the vertices' colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finish {
    Matt,
    Polished,
    /// Gives off its colour, which may exceed 1, and reflects nothing.
    Glowing,
    Ashlar,
    Brick,
    Flagstones,
    Limestone,
    Marble,
    Planks,
    /// The material of the user's model that has this index.
    OfModel(usize),
}

#[derive(Clone, Default)]
pub struct Scene {
    pub mesh: Mesh,
    /// Ranges of the mesh's indices.
    pub parts: Vec<(Range<u32>, Finish)>,
}

impl Scene {
    pub fn with(mut self, finish: Finish, meshes: impl IntoIterator<Item = Mesh>) -> Self {
        let first = self.mesh.indices.len() as u32;
        for mesh in meshes {
            self.mesh.append(&mesh);
        }
        self.parts
            .push((first..self.mesh.indices.len() as u32, finish));
        self
    }

    /// Stands the user's model on `foot`, fitted to a sphere of `radius`. If there is none,
    /// `built_in` adds the demo's own subject.
    pub fn with_subject(
        mut self,
        model: Option<&Model>,
        foot: Vec3,
        radius: f32,
        built_in: impl FnOnce(Self) -> Self,
    ) -> Self {
        let Some(model) = model else {
            return built_in(self);
        };
        let (mesh, parts) = model.flatten();
        let first = self.mesh.indices.len() as u32;
        self.mesh.append(&standing(mesh.fitted(), foot, radius));
        for part in parts {
            let indices = first + part.indices.start..first + part.indices.end;
            self.parts.push((indices, Finish::OfModel(part.material)));
        }
        self
    }
}

/// Scales a mesh, and puts its lowest point at the height of `foot`.
pub fn standing(mesh: Mesh, foot: Vec3, scale: f32) -> Mesh {
    let lift = Vec3::NEG_Y * mesh.bounds().min.y * scale;
    mesh.transformed(Mat4::from_translation(foot + lift) * Mat4::from_scale(Vec3::splat(scale)))
}
