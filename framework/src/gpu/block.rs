//! Rust structs that mirror GLSL blocks.

use super::DeviceAddress;
use glam::{IVec2, IVec4, Mat4, Quat, UVec2, UVec4, Vec2, Vec3, Vec4};

/// What a field is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scalar {
    /// `float`
    Float,
    /// `int`
    Int,
    /// `uint`, and `bool`, which GLSL stores as one.
    Uint,
    /// A `buffer_reference`, of 8 bytes.
    Address,
}

impl Scalar {
    pub(crate) fn bytes(self) -> usize {
        if self == Self::Address { 8 } else { 4 }
    }
}

/// A type that a [`block!`](crate::block) may hold.
pub trait Field: bytemuck::Pod {
    /// What it is made of.
    const SCALAR: Scalar;
}

macro_rules! fields {
    ($scalar:ident: $($type:ty),*) => { $(impl Field for $type { const SCALAR: Scalar = Scalar::$scalar; })* };
}
fields!(Float: f32, Vec2, Vec3, Vec4, Quat, Mat4);
fields!(Int: i32, IVec2, IVec4);
fields!(Uint: u32, UVec2, UVec4);
fields!(Address: DeviceAddress);

impl<T: Field, const N: usize> Field for [T; N]
where
    [T; N]: bytemuck::Pod,
{
    const SCALAR: Scalar = T::SCALAR;
}

/// Where one field lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct FieldLayout {
    pub name: &'static str,
    pub offset: usize,
    pub size: usize,
    pub scalar: Scalar,
}

/// Where a block's fields lie. Pipeline creation compares this with the shaders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct BlockLayout {
    pub name: &'static str,
    pub size: usize,
    pub fields: &'static [FieldLayout],
}

/// A uniform block, a push-constant block or an element of a storage buffer. See
/// [`block!`](crate::block).
pub trait Block {
    /// The fields, for reflection.
    const LAYOUT: BlockLayout;

    /// Copies each field to its offset in `bytes`.
    fn write_to(&self, bytes: &mut [u8]);
}

/// Declares a `#[repr(C)]` struct that mirrors a GLSL block.
///
/// Creating a pipeline fails, naming the field, unless each GLSL member has a field of the same
/// name, offset, size and scalar type. GLSL aligns a `vec3` to 16 bytes, so follow each `Vec3` with
/// a scalar.
///
/// ```
/// use vkfx_framework::prelude::*;
///
/// block! {
///     struct Light {
///         position: Vec3,
///         radius: f32,
///     }
/// }
/// assert_eq!(Light::LAYOUT.fields[1].offset, 12);
/// ```
#[macro_export]
macro_rules! block {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty),* $(,)?
    }) => {
        $(#[$meta])*
        #[repr(C)]
        #[derive(Clone, Copy)]
        $vis struct $name { $($(#[$field_meta])* $field_vis $field: $type),* }

        impl $crate::gpu::Block for $name {
            const LAYOUT: $crate::gpu::BlockLayout = $crate::gpu::BlockLayout {
                name: stringify!($name),
                size: size_of::<Self>(),
                fields: &[$($crate::gpu::FieldLayout {
                    name: stringify!($field),
                    offset: std::mem::offset_of!(Self, $field),
                    size: size_of::<$type>(),
                    scalar: <$type as $crate::gpu::Field>::SCALAR,
                }),*],
            };

            #[inline]
            fn write_to(&self, bytes: &mut [u8]) {
                $(bytes[std::mem::offset_of!(Self, $field)..][..size_of::<$type>()]
                    .copy_from_slice($crate::bytemuck::bytes_of(&self.$field));)*
            }
        }
    };
}
