//! A rigged jester, about 1.9 tall, standing on y = 0 and facing +Z.
//!
//! The model is one primitive, coloured per vertex, on a skin of 19 joints. Its texture coordinates
//! go around each limb and repeat. Its two clips, `walk` and `dance`, loop and stay in place.

mod clips;
mod figure;
mod skeleton;

use std::sync::Arc;
use vkfx_framework::{
    content::{Material, Node},
    prelude::*,
};

/// The index of the walk in `Model::animations`.
pub const WALK: usize = 0;
/// The index of the dance.
pub const DANCE: usize = 1;

/// The jester. It is sculpted on first use.
pub fn jester() -> Arc<Model> {
    static MODEL: Cached<Model> = Cached::new(|| {
        let mut model = Model {
            nodes: skeleton::nodes(),
            primitives: vec![skeleton::bind(&figure::mesh())],
            materials: vec![Material {
                name: "motley".into(),
                ..Material::default()
            }],
            skins: vec![skeleton::skin()],
            ..Model::default()
        };
        model.nodes.push(Node {
            name: "jester".into(),
            primitives: vec![0],
            skin: Some(0),
            ..Node::default()
        });
        model.animations = vec![clips::walk(&model), clips::dance(&model)];
        model
    });
    MODEL.get()
}
