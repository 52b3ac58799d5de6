//! Meshes, models and textures as plain CPU data, with file readers and basic shapes.
//!
//! The conventions are glTF's: right-handed with +Y up, counter-clockwise front faces, texture
//! coordinates from the top left, and normal maps whose green points up the image.

mod animation;
pub(crate) mod cached;
pub mod color;
pub(crate) mod files;
mod material;
mod mesh;
mod model;
pub mod shapes;
mod tangents;
mod teapot;
mod texel;
mod texture;
mod upload;
mod upright;

pub use animation::{Animation, Channel, Interpolation, Pose, Property};
pub use cached::Cached;
pub use files::{
    Volume, load_environment, load_model, load_texture, load_volume, read_text, write_atomically,
};
pub use material::{AlphaMode, MapKind, MapSampling, Material};
pub use mesh::{Bounds, Mesh, Vertex};
pub use model::{
    Model, MorphTarget, Node, Part, PointsAndLines, Polygons, Primitive, Skin, SkinWeights,
    Transform,
};
pub use texture::{Texture, cube_direction};
pub use upload::MeshBuffers;
pub(crate) use upright::Up;
