//! The most that a file may hold. Each is checked before the memory for it is allocated.

use anyhow::{Result, ensure};

pub const FILE_BYTES: u64 = 4 << 30;
pub const IMAGE_SIDE: u32 = 16_384;

pub fn check_image_size(width: u32, height: u32) -> Result<()> {
    ensure!(width > 0 && height > 0, "the image is empty: {width}×{height}");
    ensure!(
        width.max(height) <= IMAGE_SIDE,
        "the image is {width}×{height}; the limit is {IMAGE_SIDE} a side"
    );
    Ok(())
}
