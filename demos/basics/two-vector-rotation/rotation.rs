//! A rotation from where two vectors should go.

use vkfx_framework::prelude::*;

/// Axes with x along `first` and y towards `second`; none if the two do not span a plane.
fn frame([first, second]: [Vec3; 2]) -> Option<Mat3> {
    let x = first.try_normalize()?;
    let normal = x.cross(second.try_normalize()?);
    let z = (normal.length() > 1e-3).then(|| normal.reject_from_normalized(x).normalize())?;
    Some(Mat3::from_cols(x, z.cross(x), z))
}

/// The rotation that turns `from[0]` to the direction of `to[0]`, and brings `from[1]` as near to
/// `to[1]` as that allows: exactly there, if both pairs make the same angle. None if a pair is
/// parallel.
pub fn from_pairs(from: [Vec3; 2], to: [Vec3; 2]) -> Option<Mat3> {
    Some(frame(to)? * frame(from)?.transpose())
}
