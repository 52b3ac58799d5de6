//! Finished pictures.

use crate::content::write_atomically;
use anyhow::{Context, Result};
use std::{
    io::{self, Write},
    path::Path,
};

/// An 8-bit sRGB picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Row by row from the top.
    pub pixels: Vec<[u8; 3]>,
}

/// A file in memory, whose writes fail when there is no more of that.
#[derive(Default)]
struct GrowingFile(Vec<u8>);

impl Write for GrowingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Picture {
    pub(crate) fn from_png(bytes: &[u8]) -> Result<Self> {
        let image =
            image::load_from_memory_with_format(bytes, image::ImageFormat::Png)?.into_rgb8();
        Ok(Self {
            width: image.width(),
            height: image.height(),
            pixels: image.as_raw().as_chunks().0.to_vec(),
        })
    }

    /// The largest picture takes 768 MiB, so a lack of memory is an error here, and not an abort.
    pub(crate) fn collect(
        width: u32,
        height: u32,
        source: impl Iterator<Item = [u8; 3]>,
    ) -> Result<Self> {
        let mut pixels = Vec::new();
        pixels
            .try_reserve_exact(width as usize * height as usize)
            .with_context(|| format!("there is not enough memory for {width}×{height} pixels"))?;
        pixels.extend(source);
        Ok(Self {
            width,
            height,
            pixels,
        })
    }

    pub(crate) fn to_png(&self) -> Result<Vec<u8>> {
        const CHUNK_BYTES: usize = 1 << 20;
        let mut file = GrowingFile::default();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        // Higher levels take longer than drawing the picture does, to save little.
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::Adaptive);
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer_with_size(CHUNK_BYTES)?;
        rows.write_all(self.pixels.as_flattened())?;
        rows.finish()?;
        writer.finish()?;
        Ok(file.0)
    }

    /// Writes a PNG, whole or not at all.
    pub fn save(&self, path: &Path) -> Result<()> {
        write_atomically(path, &self.to_png()?)
    }
}
