//! The weighted sum that takes most of the time, in SIMD and in scalar form. Both add in the same
//! order, so they agree to the bit.

use vkfx_framework::prelude::*;

pub trait Kernel {
    /// The first `N` of a point's position and its two tangents, from a weight for each control
    /// point.
    fn sum<const N: usize>(
        weights: &[Vec3],
        points: impl Iterator<Item = Vec4> + Clone,
    ) -> [Vec4; N];
}

/// x, y, z and the carried value are the four lanes of one SSE2 or NEON register, which is glam's
/// `Vec4`.
pub struct Simd;

impl Kernel for Simd {
    #[inline]
    fn sum<const N: usize>(
        weights: &[Vec3],
        points: impl Iterator<Item = Vec4> + Clone,
    ) -> [Vec4; N] {
        let mut sums = [Vec4::ZERO; N];
        for (weight, point) in weights.iter().zip(points) {
            for part in 0..N {
                sums[part] += point * weight[part];
            }
        }
        sums
    }
}

/// One lane after another: what [`Simd`] is checked and measured against.
pub struct Scalar;

impl Kernel for Scalar {
    #[inline]
    fn sum<const N: usize>(
        weights: &[Vec3],
        points: impl Iterator<Item = Vec4> + Clone,
    ) -> [Vec4; N] {
        let lanes = [0, 1, 2, 3].map(|lane| {
            let mut sums = [0.0; N];
            for (weight, point) in weights.iter().zip(points.clone()) {
                for part in 0..N {
                    sums[part] += point[lane] * weight[part];
                }
            }
            sums
        });
        std::array::from_fn(|part| Vec4::from(lanes.map(|sums| sums[part])))
    }
}
