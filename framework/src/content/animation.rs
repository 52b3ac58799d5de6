//! Key-framed animation, and the pose that it gives.

use super::{Model, Skin, Transform};
use glam::{Mat4, Quat, Vec3, Vec4};

/// What a channel changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// Three values a key.
    Translation,
    /// A quaternion a key: x, y, z, w.
    Rotation,
    /// Three values a key.
    Scale,
    /// A value for each of the node's morph targets.
    MorphWeights,
}

/// How values change between keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    /// They hold.
    Step,
    /// Linearly; rotations spherically.
    Linear,
    /// By Hermite splines. Each key has an in-tangent, a value and an out-tangent.
    CubicSpline,
}

/// The keys of one property of one node.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Channel {
    pub node: usize,
    pub property: Property,
    pub interpolation: Interpolation,
    /// In seconds, ascending; at least one.
    pub times: Vec<f32>,
    /// Key after key.
    pub values: Vec<f32>,
}

impl Channel {
    fn sample(&self, time: f32, out: &mut [f32]) {
        let next = self
            .times
            .partition_point(|&key| key <= time)
            .min(self.times.len() - 1);
        let (previous, width) = (next.saturating_sub(1), out.len());
        let span = self.times[next] - self.times[previous];
        let t = if span > 0.0 {
            ((time - self.times[previous]) / span).clamp(0.0, 1.0)
        } else {
            1.0
        };
        let key = |index: usize| &self.values[index * width..][..width];
        match self.interpolation {
            Interpolation::Step => out.copy_from_slice(key(if t < 1.0 { previous } else { next })),
            Interpolation::Linear if self.property == Property::Rotation => {
                let [from, to] = [previous, next].map(|index| unit_quaternion(key(index)));
                from.slerp(to, t).write_to_slice(out);
            }
            Interpolation::Linear => {
                (0..width).for_each(|i| {
                    out[i] = key(previous)[i] + (key(next)[i] - key(previous)[i]) * t
                });
            }
            Interpolation::CubicSpline => {
                let (ease, s) = (t * t * (3.0 - 2.0 * t), 1.0 - t);
                let terms = [
                    (3 * previous + 1, 1.0 - ease),
                    (3 * previous + 2, span * t * s * s),
                    (3 * next, -span * t * t * s),
                    (3 * next + 1, ease),
                ];
                (0..width).for_each(|i| {
                    out[i] = terms
                        .iter()
                        .map(|&(index, weight)| key(index)[i] * weight)
                        .sum()
                });
            }
        }
    }
}

pub(super) fn unit_quaternion(xyzw: &[f32]) -> Quat {
    Quat::from_vec4(Vec4::from_slice(xyzw).normalize_or(Vec4::W))
}

/// One clip.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Animation {
    pub name: String,
    pub channels: Vec<Channel>,
}

impl Animation {
    /// The time of the last key.
    pub fn duration(&self) -> f32 {
        self.channels
            .iter()
            .filter_map(|channel| channel.times.last())
            .fold(0.0, |a, &b| a.max(b))
    }
}

/// Where each node of a model is. Every list goes by node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Pose {
    pub local: Vec<Transform>,
    pub world: Vec<Mat4>,
    pub morph_weights: Vec<Vec<f32>>,
}

impl Pose {
    /// The model as it was stored.
    pub fn rest(model: &Model) -> Self {
        let mut pose = Self {
            local: model.nodes.iter().map(|node| node.transform).collect(),
            world: vec![Mat4::IDENTITY; model.nodes.len()],
            morph_weights: model
                .nodes
                .iter()
                .map(|node| node.morph_weights.clone())
                .collect(),
        };
        pose.update_world(model);
        pose
    }

    /// Moves to `time` in a looping clip of the same model. It allocates nothing.
    pub fn animate(&mut self, model: &Model, animation: &Animation, time: f32) {
        let time = time.rem_euclid(animation.duration().max(f32::MIN_POSITIVE));
        for channel in &animation.channels {
            let (local, mut value) = (&mut self.local[channel.node], [0.0; 4]);
            match channel.property {
                Property::MorphWeights => {
                    channel.sample(time, &mut self.morph_weights[channel.node])
                }
                Property::Rotation => {
                    channel.sample(time, &mut value);
                    local.rotation = unit_quaternion(&value);
                }
                Property::Translation | Property::Scale => {
                    channel.sample(time, &mut value[..3]);
                    let is_scale = channel.property == Property::Scale;
                    *(if is_scale {
                        &mut local.scale
                    } else {
                        &mut local.translation
                    }) = Vec3::from_slice(&value);
                }
            }
        }
        self.update_world(model);
    }

    /// Recomputes `world` from `local`.
    pub fn update_world(&mut self, model: &Model) {
        for (index, node) in model.nodes.iter().enumerate() {
            let local = self.local[index].matrix();
            self.world[index] = node
                .parent
                .map_or(local, |parent| self.world[parent] * local);
        }
    }

    /// The skinning palette: from the bind pose to world space, for each joint.
    pub fn joint_matrices(&self, skin: &Skin) -> impl Iterator<Item = Mat4> {
        skin.joints
            .iter()
            .map(|(node, inverse_bind)| self.world[*node] * *inverse_bind)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value_at(interpolation: Interpolation, values: &[f32], time: f32) -> f32 {
        let (property, times) = (Property::MorphWeights, vec![1.0, 3.0]);
        let mut out = [0.0];
        Channel {
            node: 0,
            property,
            interpolation,
            times,
            values: values.to_vec(),
        }
        .sample(time, &mut out);
        out[0]
    }

    #[test]
    fn each_interpolation_follows_the_gltf_formula() {
        let times = [0.0, 1.0, 2.0, 3.0, 4.0];
        assert_eq!(
            times.map(|t| value_at(Interpolation::Step, &[2.0, 6.0], t)),
            [2.0, 2.0, 2.0, 6.0, 6.0]
        );
        assert_eq!(
            times.map(|t| value_at(Interpolation::Linear, &[2.0, 6.0], t)),
            [2.0, 2.0, 4.0, 6.0, 6.0]
        );
        // t² has slopes 2 and 6 at t = 1 and 3, and a cubic reproduces it exactly.
        assert_eq!(
            value_at(
                Interpolation::CubicSpline,
                &[0.0, 1.0, 2.0, 6.0, 9.0, 0.0],
                2.0
            ),
            4.0
        );
    }
}
