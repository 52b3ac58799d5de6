//! The built-in scene: a harbour town in rings around a bay at the origin, which opens towards +Z.

mod builder;
mod houses;
mod island;
mod machines;

use crate::kit::inputs::character::Playback;
use builder::Builder;
use std::sync::Arc;
use vkfx_framework::{
    content::{Node, Transform, color::hex},
    prelude::*,
};

/// Everything that casts a shadow lies within this distance of the origin.
pub const REACH: f32 = 44.0;
/// The same for [`exhibit`].
pub const EXHIBIT_REACH: f32 = 15.0;

pub static TOWN: Cached<Model> = Cached::new(|| {
    let mut town = Builder::new(Model::default());
    let landmarks = machines::build(&mut town);
    houses::build(&mut town, &landmarks);
    island::build(&mut town);
    town.finish()
});

/// A user's model under a new root that brings it to the size of the town's view, on a plinth.
pub fn exhibit(model: &Arc<Model>, clip: u32) -> Model {
    let fit = Playback::new(model.clone(), clip).fit(12.0);
    let rotation = Quat::from_rotation_y(0.35);
    let mut model = Model::clone(model);
    // The root goes first, so every index moves up by one.
    for node in &mut model.nodes {
        node.parent = Some(node.parent.map_or(0, |parent| parent + 1));
    }
    for (node, _) in model.skins.iter_mut().flat_map(|skin| &mut skin.joints) {
        *node += 1;
    }
    for channel in model
        .animations
        .iter_mut()
        .flat_map(|clip| &mut clip.channels)
    {
        channel.node += 1;
    }
    // Built from its parts: a tiny or huge scale would not survive being taken out of the matrix.
    let transform = Transform {
        translation: rotation * fit.w_axis.xyz() - Vec3::Z * 3.0,
        rotation,
        scale: Vec3::splat(fit.x_axis.x),
    };
    model.nodes.insert(
        0,
        Node {
            name: "fit".into(),
            transform,
            ..Node::default()
        },
    );

    let mut scene = Builder::new(model);
    let stone = scene.paint("plinth", 0xffffff, 0.8);
    let plinth = scene.mesh(
        shapes::cylinder(9.5, 9.8, 2.0, 96).colored(hex(0x8c8880).extend(1.0)),
        stone,
    );
    scene.node(None, builder::at(vec3(0.0, -1.01, -3.0)), &[plinth]);
    scene.finish()
}
