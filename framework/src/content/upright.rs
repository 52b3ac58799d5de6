//! Stands a model up whose file has another axis than +Y upwards.

use super::{Model, Node, Transform};
use glam::DQuat;
use std::f64::consts::FRAC_PI_2;

/// The axis of a model's file that points up.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Up {
    X,
    #[default]
    Y,
    Z,
}

impl Up {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
        }
    }

    /// The quarter turn that takes it to +Y. For z, that also takes −Y, the usual front, to +Z.
    fn rotation(self) -> DQuat {
        match self {
            Self::X => DQuat::from_rotation_z(FRAC_PI_2),
            Self::Y => DQuat::IDENTITY,
            Self::Z => DQuat::from_rotation_x(-FRAC_PI_2),
        }
    }
}

impl Model {
    /// Turns a model that stands with `old` up, so that it stands with `new` up: the whole hierarchy hangs
    /// below a new first node.
    pub(crate) fn turn(&mut self, old: Up, new: Up) {
        if old == new {
            return;
        }
        let rotation = new.rotation() * old.rotation().inverse();
        for node in &mut self.nodes {
            node.parent = Some(node.parent.map_or(0, |parent| parent + 1));
        }
        for (joint, _) in self.skins.iter_mut().flat_map(|skin| &mut skin.joints) {
            *joint += 1;
        }
        for channel in self
            .animations
            .iter_mut()
            .flat_map(|clip| &mut clip.channels)
        {
            channel.node += 1;
        }
        let root = Node {
            name: "upright".into(),
            transform: Transform {
                rotation: rotation.as_quat(),
                ..Transform::default()
            },
            ..Node::default()
        };
        self.nodes.insert(0, root);
        self.origin = rotation * self.origin;
    }
}
