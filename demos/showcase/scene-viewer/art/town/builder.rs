//! Adds materials, meshes, nodes and channels to a model.

use vkfx_framework::{
    content::{
        AlphaMode, Animation, Channel, Interpolation, Material, Node, Primitive, Property,
        Transform, color::hex,
    },
    prelude::*,
};

/// The length of the town's first clip.
const LOOP_SECONDS: f32 = 60.0;

pub struct Builder {
    model: Model,
    channels: Vec<Channel>,
}

pub fn at(translation: Vec3) -> Transform {
    Transform {
        translation,
        ..Transform::default()
    }
}

/// At `translation`, turned about Y and scaled evenly.
pub fn placed(translation: Vec3, heading: f32, size: f32) -> Transform {
    Transform {
        translation,
        rotation: Quat::from_rotation_y(heading),
        scale: Vec3::splat(size),
    }
}

pub fn moved(mesh: Mesh, to: Vec3) -> Mesh {
    mesh.transformed(Mat4::from_translation(to))
}

pub fn tinted(mesh: Mesh, color: u32) -> Mesh {
    mesh.colored(hex(color).extend(1.0))
}

pub fn block(center: Vec3, size: Vec3, color: u32) -> Mesh {
    tinted(moved(shapes::cuboid(size, 1), center), color)
}

pub fn rod(from: Vec3, to: Vec3, radius: f32, color: u32) -> Mesh {
    let length = from.distance(to);
    let turn = Quat::from_rotation_arc(Vec3::Y, (to - from).normalize());
    let tube = shapes::lathe(5, 1, |v| vec2(radius, length * (1.0 - v)));
    tinted(
        tube.transformed(Mat4::from_rotation_translation(turn, from)),
        color,
    )
}

/// Turns (radius, height, colour) from the top down about Y, with a crease at each point.
pub fn turned(segments: u32, profile: &[(f32, f32, u32)]) -> Mesh {
    let band = |ends: &[(f32, f32, u32)]| {
        let (from_radius, from_height, _) = ends[0];
        let (to_radius, to_height, color) = ends[1];
        let from = vec2(from_radius, from_height);
        let to = vec2(to_radius, to_height);
        tinted(shapes::lathe(segments, 1, |v| from.lerp(to, v)), color)
    };
    profile.windows(2).map(band).collect()
}

impl Builder {
    pub fn new(model: Model) -> Self {
        Self {
            model,
            channels: Vec::new(),
        }
    }

    pub fn material(&mut self, material: Material) -> usize {
        self.model.materials.push(material);
        self.model.materials.len() - 1
    }

    pub fn paint(&mut self, name: &str, color: u32, roughness: f32) -> usize {
        self.material(Material {
            name: name.into(),
            color: hex(color).extend(1.0),
            roughness,
            ..Material::default()
        })
    }

    /// White, and seen from both sides.
    pub fn cloth(&mut self, name: &str) -> usize {
        self.material(Material {
            name: name.into(),
            roughness: 0.9,
            double_sided: true,
            ..Material::default()
        })
    }

    pub fn translucent(
        &mut self,
        name: &str,
        color: Vec4,
        roughness: f32,
        emissive: Vec3,
    ) -> usize {
        self.material(Material {
            name: name.into(),
            color,
            roughness,
            emissive,
            alpha_mode: AlphaMode::Blend,
            ..Material::default()
        })
    }

    pub fn mesh(&mut self, mesh: Mesh, material: usize) -> usize {
        self.model.primitives.push(Primitive {
            mesh,
            material,
            ..Primitive::default()
        });
        self.model.primitives.len() - 1
    }

    pub fn node(
        &mut self,
        parent: impl Into<Option<usize>>,
        transform: Transform,
        meshes: &[usize],
    ) -> usize {
        self.model.nodes.push(Node {
            parent: parent.into(),
            transform,
            primitives: meshes.to_vec(),
            ..Node::default()
        });
        self.model.nodes.len() - 1
    }

    /// Samples `value` of the share of the loop that has passed.
    pub fn animate<const N: usize>(
        &mut self,
        node: usize,
        property: Property,
        value: impl Fn(f32) -> [f32; N],
    ) {
        const KEYS: u32 = 240;
        let shares = (0..=KEYS).map(|key| key as f32 / KEYS as f32);
        self.channels.push(Channel {
            node,
            property,
            interpolation: Interpolation::Linear,
            times: shares.clone().map(|share| share * LOOP_SECONDS).collect(),
            values: shares.flat_map(value).collect(),
        });
    }

    /// Turns a node about `axis` a whole number of times in the loop, starting from the angle
    /// `start`.
    pub fn spin(&mut self, node: usize, axis: Vec3, turns: i32, start: f32) {
        self.animate(node, Property::Rotation, |share| {
            Quat::from_axis_angle(axis, start + share * TAU * turns as f32).to_array()
        });
    }

    /// The channels become two clips: as they are, and four times as fast.
    pub fn finish(mut self) -> Model {
        if !self.channels.is_empty() {
            let mut hurried = self.channels.clone();
            for time in hurried.iter_mut().flat_map(|channel| &mut channel.times) {
                *time /= 4.0;
            }
            for (name, channels) in [("breeze", self.channels), ("gale", hurried)] {
                self.model.animations.push(Animation {
                    name: name.into(),
                    channels,
                });
            }
        }
        self.model
    }
}
