//! Nodes from the matrices that files store.

use super::warnings::Warnings;
use crate::content::Transform;
use glam::{Mat3, Mat4};

/// Takes a node's matrix apart, and warns if it has more to it than scale, rotation and translation.
pub(super) fn decompose(matrix: Mat4, name: &str, warnings: &mut Warnings) -> Transform {
    let transform = Transform::of(matrix);
    let stated = Mat3::from_mat4(matrix);
    let largest = stated.abs().to_cols_array().into_iter().fold(0.0, f32::max);
    if !Mat3::from_mat4(transform.matrix()).abs_diff_eq(stated, 0.01 * largest) {
        warnings.add(format!(
            "the shear or flattening in the matrix of node `{name}` is left out"
        ));
    }
    transform
}
