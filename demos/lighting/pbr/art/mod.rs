//! What the technique is shown on.

pub mod chart;
mod finishes;
pub mod helmet;

use vkfx_framework::{
    content::{Material, Node, Primitive},
    prelude::*,
};

/// One node with a primitive for each mesh, in a material of its own.
fn model_of(parts: impl IntoIterator<Item = (Mesh, Material)>) -> Model {
    let mut model = Model::default();
    for (index, (mesh, material)) in parts.into_iter().enumerate() {
        model.primitives.push(Primitive {
            mesh,
            material: index,
            ..Primitive::default()
        });
        model.materials.push(material);
    }
    model.nodes.push(Node {
        primitives: (0..model.primitives.len()).collect(),
        ..Node::default()
    });
    model
}
