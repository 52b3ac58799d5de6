//! The most that a file may hold. Each is checked before the memory for it is allocated.

use anyhow::{Result, anyhow, ensure};

pub const FILE_BYTES: u64 = 4 << 30;
pub const IMAGE_SIDE: u32 = 16_384;
pub const TRIANGLES: usize = 50_000_000;
pub const VERTICES: usize = 3 * TRIANGLES;
/// Of the nodes that instancing adds.
pub const INSTANCES: usize = 4_000_000;
/// Of one face; triangulating a concave one takes quadratic time at worst.
pub const CORNERS: usize = 65_536;
/// Of the blocks in a DirectX file.
pub const NESTING: usize = 256;
/// What a compressed file, or one image, may unpack to.
pub const UNPACKED_BYTES: u64 = 4 << 30;
pub const VOLUME_SIDE: u64 = 2048;
pub const VOXELS: u64 = 512 * 512 * 512;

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

pub fn check_unpacked(bytes: u64) -> Result<()> {
    ensure!(
        bytes <= UNPACKED_BYTES,
        "it would unpack to {} MiB; the limit is {} MiB",
        bytes >> 20,
        UNPACKED_BYTES >> 20
    );
    Ok(())
}

/// A buffer of a size that a file asks for. Where memory is short this is an error, and `vec!` an abort.
pub fn zeroed<T: bytemuck::Zeroable>(count: usize) -> Result<Vec<T>> {
    let bytes = (count as u64).saturating_mul(size_of::<T>() as u64);
    check_unpacked(bytes)?;
    bytemuck::try_zeroed_vec(count)
        .map_err(|()| anyhow!("there is not enough memory for its {} MiB", bytes >> 20))
}

/// Asks whether `bytes` can be had, before another crate's decoder takes them in a way that would abort.
pub fn check_available(bytes: u64) -> Result<()> {
    let trial = zeroed::<u8>(bytes.try_into().unwrap_or(usize::MAX))?;
    drop(std::hint::black_box(trial));
    Ok(())
}
