//! What the properties of PLY's vertices, faces and edges mean. The format itself gives them only names.

use glam::{DVec3, Vec2, Vec3, Vec4};
use ply_rs_bw::ply::{Property, PropertyAccess, PropertyAccessResult};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Position(usize),
    Normal(usize),
    Uv(usize),
    Color(usize),
    /// The constant term of a Gaussian splat's colour.
    SplatColor(usize),
    Indices,
    CornerUvs,
    /// Which of the header's `TextureFile` comments a face uses.
    TextureNumber,
    EdgeEnd(usize),
    /// A scanner's or an editor's own bookkeeping.
    Unseen,
}

impl Meaning {
    pub fn of(name: &str) -> Option<Self> {
        let name = if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            Cow::Owned(name.to_lowercase())
        } else {
            name.into()
        };
        Some(match name.as_ref() {
            "x" => Self::Position(0),
            "y" => Self::Position(1),
            "z" => Self::Position(2),
            "nx" | "normal_x" => Self::Normal(0),
            "ny" | "normal_y" => Self::Normal(1),
            "nz" | "normal_z" => Self::Normal(2),
            "s" | "u" | "texture_s" | "texture_u" => Self::Uv(0),
            "t" | "v" | "texture_t" | "texture_v" => Self::Uv(1),
            "red" | "r" | "diffuse_red" => Self::Color(0),
            "green" | "g" | "diffuse_green" => Self::Color(1),
            "blue" | "b" | "diffuse_blue" => Self::Color(2),
            "alpha" | "a" | "diffuse_alpha" => Self::Color(3),
            "f_dc_0" => Self::SplatColor(0),
            "f_dc_1" => Self::SplatColor(1),
            "f_dc_2" => Self::SplatColor(2),
            "vertex_indices" | "vertex_index" => Self::Indices,
            "texcoord" => Self::CornerUvs,
            "texnumber" => Self::TextureNumber,
            "vertex1" => Self::EdgeEnd(0),
            "vertex2" => Self::EdgeEnd(1),
            "confidence" | "quality" | "flags" | "curvature" => Self::Unseen,
            _ => return None,
        })
    }
}

/// A number, and what a full colour channel is in its type.
fn scalar(property: &Property) -> Option<(f64, f64)> {
    Some(match *property {
        Property::Char(value) => (value.into(), 127.0),
        Property::UChar(value) => (value.into(), 255.0),
        Property::Short(value) => (value.into(), 255.0),
        Property::UShort(value) => (value.into(), 65535.0),
        Property::Int(value) => (value.into(), 255.0),
        Property::UInt(value) => (value.into(), 255.0),
        Property::Float(value) => (value.into(), 1.0),
        Property::Double(value) => (value, 1.0),
        _ => return None,
    })
}

/// Starts with an alpha that stays above 1, and so opaque, even if colours turn out to run to 255.
fn set_channel(color: &mut Option<Vec4>, channel: usize, value: f64) {
    color.get_or_insert(Vec4::new(1.0, 1.0, 1.0, f32::MAX))[channel] = value as f32;
}

#[derive(Default)]
pub(super) struct PlyVertex {
    pub position: DVec3,
    pub normal: Vec3,
    pub uv: Option<Vec2>,
    /// sRGB.
    pub color: Option<Vec4>,
}

impl PropertyAccess for PlyVertex {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        /// The spherical harmonic of degree 0: 1 / (2 √π).
        const CONSTANT_HARMONIC: f64 = 0.282_094_79;
        let Some((value, full)) = scalar(&property) else {
            return PropertyAccessResult::Ignored;
        };
        match Meaning::of(name) {
            Some(Meaning::Position(axis)) => self.position[axis] = value,
            Some(Meaning::Normal(axis)) => self.normal[axis] = value as f32,
            Some(Meaning::Uv(0)) => self.uv.get_or_insert_default().x = value as f32,
            Some(Meaning::Uv(_)) => self.uv.get_or_insert_default().y = 1.0 - value as f32,
            Some(Meaning::Color(channel)) => set_channel(&mut self.color, channel, value / full),
            Some(Meaning::SplatColor(channel)) => {
                let value = (0.5 + CONSTANT_HARMONIC * value).clamp(0.0, 1.0);
                set_channel(&mut self.color, channel, value)
            }
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}

/// A face, an edge, a set of strips, or any element that is only read past.
#[derive(Clone, Default)]
pub(super) struct PlyFace {
    /// A negative index becomes a huge one, which ends a strip and is out of range in a face.
    pub indices: Vec<u32>,
    pub uvs: Vec<f32>,
    /// sRGB.
    pub color: Option<Vec4>,
    pub texture: u32,
}

fn index_list(property: Property) -> Vec<u32> {
    match property {
        Property::ListUInt(list) => list,
        Property::ListInt(list) => bytemuck::cast_vec(list),
        Property::ListUShort(list) => list.into_iter().map(Into::into).collect(),
        Property::ListShort(list) => list.into_iter().map(|at| at as u32).collect(),
        Property::ListUChar(list) => list.into_iter().map(Into::into).collect(),
        Property::ListChar(list) => list.into_iter().map(|at| at as u32).collect(),
        Property::ListFloat(list) => list.into_iter().map(|at| at as i64 as u32).collect(),
        Property::ListDouble(list) => list.into_iter().map(|at| at as i64 as u32).collect(),
        _ => Vec::new(),
    }
}

impl PropertyAccess for PlyFace {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        match (Meaning::of(name), scalar(&property), property) {
            (Some(Meaning::Indices), None, list) => self.indices = index_list(list),
            (Some(Meaning::CornerUvs), _, Property::ListFloat(list)) => self.uvs = list,
            (Some(Meaning::CornerUvs), _, Property::ListDouble(list)) => {
                self.uvs = list.into_iter().map(|value| value as f32).collect()
            }
            (Some(Meaning::Color(channel)), Some((value, full)), _) => {
                set_channel(&mut self.color, channel, value / full)
            }
            (Some(Meaning::TextureNumber), Some((value, _)), _) => {
                self.texture = value as i64 as u32
            }
            (Some(Meaning::EdgeEnd(end)), Some((value, _)), _) => {
                self.indices.resize(2, 0);
                self.indices[end] = value as i64 as u32;
            }
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}
