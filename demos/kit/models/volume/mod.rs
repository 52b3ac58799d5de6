//! Scalar volumes for `volume-slices` and `volume-raycast`: the data, its gradients, and what
//! colours it.
//!
//! `kit/volume.glsl` turns a voxel into light, in the same way for both.

pub mod specimens;

use crate::kit::modelling::noise::smoothstep;
use rayon::prelude::*;
use vkfx_framework::{
    content::color::hex,
    glam::{IVec3, UVec3},
    prelude::*,
};

choices! {
    enum Transfer { Ember = "ember", Ocean = "ocean", Tissue = "tissue", Gray = "gray" }
}

choices! {
    enum Up { Y = "y", Z = "z", MinusY = "minus-y", MinusZ = "minus-z" }
}

block! {
    /// Binding 0 of `kit/volume.glsl`. Positions and directions are in the volume's own space.
    pub struct Scene {
        pub volume_to_clip: Mat4,
        pub eye: Vec3,
        pub density: f32,
        pub half_size: Vec3,
        pub threshold: f32,
        pub to_light: Vec3,
        pub lighting: u32,
        pub cut_plane: Vec4,
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Volume {
    pub size: UVec3,
    /// The size of a voxel, in any unit.
    pub spacing: Vec3,
    /// x runs fastest.
    pub values: Vec<u8>,
}

impl Volume {
    /// Half the sides of its box, the longest being 1.
    pub fn half_size(&self) -> Vec3 {
        let extent = self.size.as_vec3() * (self.spacing / self.spacing.max_element());
        (extent / extent.max_element()).max(Vec3::splat(1e-3))
    }

    /// Each voxel as `R8G8B8A8_UNORM`: its gradient, as `rgb * 2 - 1`, and its value.
    pub fn with_gradients(&self) -> Vec<[u8; 4]> {
        let size = self.size.as_ivec3();
        let value = |at: IVec3| {
            let at = at.clamp(IVec3::ZERO, size - 1);
            f32::from(self.values[(at.x + size.x * (at.y + size.y * at.z)) as usize])
        };
        let per_length = self.spacing.min_element() / self.spacing;
        let voxel = |(index, &own): (usize, &u8)| {
            let index = index as i32;
            let at = IVec3::new(
                index % size.x,
                index / size.x % size.y,
                index / (size.x * size.y),
            );
            let rise = Vec3::from(IVec3::AXES.map(|axis| value(at + axis) - value(at - axis)))
                * per_length;
            // Steep gradients are shortened rather than clipped, which would turn them.
            let [x, y, z] = (rise.clamp_length_max(127.0) + 128.0)
                .to_array()
                .map(|part| part as u8);
            [x, y, z, own]
        };
        self.values.par_iter().enumerate().map(voxel).collect()
    }
}

/// The transfer function as 256 texels: a colour, and in alpha the extinction, for each value.
pub(crate) fn transfer_table(transfer: Transfer) -> Texture {
    let stops = match transfer {
        Transfer::Ember => [
            (0xb02a18, 0.0),
            (0xe0662c, 0.14),
            (0x900818, 0.1),
            (0xd00a30, 0.8),
            (0xff4a50, 1.0),
        ],
        Transfer::Ocean => [
            (0x0c38b0, 0.0),
            (0x28a8e0, 0.14),
            (0x90e8e8, 0.3),
            (0xffb850, 0.55),
            (0xffd890, 0.8),
        ],
        Transfer::Tissue => [
            (0x701c14, 0.0),
            (0xc8604c, 0.3),
            (0xf0c0a0, 0.8),
            (0xfff0dc, 1.0),
            (0xffffff, 1.0),
        ],
        Transfer::Gray => [
            (0x404040, 0.0),
            (0x909090, 0.25),
            (0xc0c0c0, 0.5),
            (0xe4e4e4, 0.75),
            (0xffffff, 1.0),
        ],
    };
    let stops = stops.map(|(color, extinction)| hex(color).extend(extinction));
    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, |uv| {
        let stop = (uv.x * 4.0) as usize;
        stops[stop].lerp(stops[stop + 1], smoothstep(0.0, 1.0, (uv.x * 4.0).fract()))
    })
}

/// Stands the volume with `up` upwards, and sways it from side to side.
pub(crate) fn volume_to_world(up: Up, time: f32) -> Mat4 {
    let tilt = match up {
        Up::Y => 0.0,
        Up::Z => -FRAC_PI_2,
        Up::MinusY => PI,
        Up::MinusZ => FRAC_PI_2,
    };
    Mat4::from_rotation_y(0.9 * (0.5 * time - 0.5).sin()) * Mat4::from_rotation_x(tilt)
}

impl Scene {
    /// `cut` is the share of the volume that is taken away, from the side that first faces the
    /// camera.
    pub(crate) fn new(frame: &Frame, up: Up, half_size: Vec3, cut: f32) -> Self {
        let to_world = volume_to_world(up, frame.time);
        let to_volume = to_world.inverse();
        let front = volume_to_world(up, 1.0)
            .inverse()
            .transform_vector3(Vec3::Z);
        Self {
            volume_to_clip: frame.view.view_projection * to_world,
            eye: to_volume.transform_point3(frame.view.eye),
            density: 1.0,
            half_size,
            threshold: 0.0,
            to_light: to_volume.transform_vector3(vec3(
                -0.4243,
                std::f32::consts::FRAC_1_SQRT_2,
                0.5657,
            )),
            lighting: 1,
            cut_plane: front.extend(front.abs().dot(half_size) * (2.0 * cut - 1.0)),
        }
    }
}
