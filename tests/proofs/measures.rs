//! Reads pictures as data: between texels, as vectors, and in bulk.

use crate::rig::Rig;
use std::sync::Arc;
use vkfx_framework::{
    gpu::{Pixels, Subresource},
    prelude::*,
};

/// What a sampler does with coordinates outside 0..1.
#[derive(Clone, Copy)]
pub enum Edge {
    Clamp,
    Repeat,
}

impl Edge {
    /// The two texels around a coordinate, and the share of the second.
    fn neighbours(self, coordinate: f32, size: u32) -> (u32, u32, f32) {
        let at = coordinate * size as f32 - 0.5;
        let inside = |texel: f32| match self {
            Self::Clamp => texel.clamp(0.0, size as f32 - 1.0) as u32,
            Self::Repeat => texel.rem_euclid(size as f32) as u32,
        };
        (
            inside(at.floor()),
            inside(at.floor() + 1.0),
            at - at.floor(),
        )
    }
}

pub fn bilinear(image: &Pixels, uv: Vec2, edge: Edge) -> Vec4 {
    let (left, right, across) = edge.neighbours(uv.x, image.width);
    let (top, bottom, down) = edge.neighbours(uv.y, image.height);
    let row = |y| image.at(left, y).lerp(image.at(right, y), across);
    row(top).lerp(row(bottom), down)
}

/// The slices of a 3D image.
pub struct Volume(Vec<Pixels>);

impl Volume {
    pub fn read(rig: &Rig, name: &str, depth: u32) -> Self {
        Self(
            (0..depth)
                .map(|layer| image_layer(rig, name, layer))
                .collect(),
        )
    }

    pub fn trilinear(&self, at: Vec3, edge: Edge) -> Vec4 {
        let (near, far, share) = edge.neighbours(at.z, self.0.len() as u32);
        let slice = |index: u32| bilinear(&self.0[index as usize], at.xy(), edge);
        slice(near).lerp(slice(far), share)
    }
}

/// The vector that a view of normals shows as `color`.
pub fn shown_vector(color: Vec4) -> Vec3 {
    color.xyz().powf(1.0 / 2.2) * 2.0 - 1.0
}

/// An environment whose light is a function of the direction.
pub fn environment(light: impl Fn(Vec3) -> Vec3 + Sync) -> Option<Arc<Texture>> {
    let texel = |direction| light(direction).extend(1.0);
    Some(Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, texel).into())
}

/// For a picture in which a minority of pixels, such as edges, cannot be predicted.
pub fn median(values: impl IntoIterator<Item = f32>, at_least: usize) -> f32 {
    let mut values: Vec<f32> = values.into_iter().collect();
    assert!(values.len() >= at_least, "only {} values", values.len());
    values.sort_by(f32::total_cmp);
    values[values.len() / 2]
}

/// The errors of (found, expected) colours, least first. They are between square roots, which is
/// about as the eye sees them: 0.004 is one step of an 8-bit picture.
#[track_caller]
fn seen_errors(pairs: impl IntoIterator<Item = (Vec3, Vec3)>) -> Vec<f32> {
    let mut errors = Vec::new();
    for (found, expected) in pairs {
        assert!(
            !(found - expected).is_nan(),
            "found {found}, expected {expected}"
        );
        let [found, expected] = [found, expected].map(|color| color.max(Vec3::ZERO).powf(0.5));
        errors.push((found - expected).abs().max_element());
    }
    assert!(
        errors.len() >= 300,
        "only {} pixels were compared",
        errors.len()
    );
    errors.sort_by(f32::total_cmp);
    errors
}

/// Half the pixels are right to a step, and 99% to eight.
#[track_caller]
pub fn assert_alike(pairs: impl IntoIterator<Item = (Vec3, Vec3)>) {
    assert_share_alike(99, pairs);
}

/// For a picture with edges or fine detail, which a pixel's centre alone does not predict.
#[track_caller]
pub fn assert_share_alike(percent: usize, pairs: impl IntoIterator<Item = (Vec3, Vec3)>) {
    let errors = seen_errors(pairs);
    let [middle, most] = [50, percent].map(|percent| errors[errors.len() * percent / 100]);
    assert!(
        middle < 0.004 && most < 0.032,
        "of {} pixels, half are within {middle}, and {percent}% within {most}",
        errors.len()
    );
}

/// The sum of the errors over the sum of what was expected, for sprites and other small or sharp
/// things, whose single pixels depend on how a device rounds.
#[track_caller]
pub fn relative_error(pairs: impl IntoIterator<Item = (Vec3, Vec3)>) -> f32 {
    let mut error = 0.0;
    let mut whole = 0.0;
    for (found, expected) in pairs {
        error += (found - expected).abs().element_sum();
        whole += expected.abs().element_sum();
    }
    assert!(whole > 1.0, "next to nothing was expected: {whole}");
    error / whole
}

/// One layer of an array, or one slice of a 3D image.
pub fn image_layer(rig: &Rig, name: &str, layer: u32) -> Pixels {
    let layer = Subresource {
        layer,
        ..Subresource::default()
    };
    rig.read_image(name, layer).unwrap()
}
