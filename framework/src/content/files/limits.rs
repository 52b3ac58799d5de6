//! The most that a file may hold. Each is checked before the memory for it is allocated.

use anyhow::{Result, ensure};

pub const FILE_BYTES: u64 = 4 << 30;
pub const IMAGE_SIDE: u32 = 16_384;
pub const TRIANGLES: usize = 50_000_000;
pub const VERTICES: usize = 3 * TRIANGLES;
/// Of one face; triangulating a concave one takes quadratic time at worst.
pub const CORNERS: usize = 65_536;
/// Of the blocks in a DirectX file.
pub const NESTING: usize = 256;
/// What a compressed file, or one image, may unpack to.
pub const UNPACKED_BYTES: u64 = 4 << 30;

pub fn check_image_size(width: u32, height: u32) -> Result<()> {
    ensure!(
        width > 0 && height > 0,
        "the image is empty: {width}×{height}"
    );
    ensure!(
        width.max(height) <= IMAGE_SIDE,
        "the image is {width}×{height}; the limit is {IMAGE_SIDE} a side"
    );
    Ok(())
}

pub fn check_triangles(count: usize) -> Result<()> {
    ensure!(
        count <= TRIANGLES,
        "it has {count} triangles or more; the limit is {TRIANGLES}"
    );
    Ok(())
}

pub fn check_vertices(count: usize) -> Result<()> {
    ensure!(
        count <= VERTICES,
        "it has {count} vertices or more; the limit is {VERTICES}"
    );
    Ok(())
}
