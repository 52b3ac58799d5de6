//! Scalar volumes: NRRD, or a headerless file whose name gives its dimensions.

mod grid;
mod nrrd;

use super::{disk, warnings::Warnings};
use anyhow::{Context, Result};
use glam::{UVec3, Vec3};
use grid::{Grid, Sample};
use std::{
    io::{BufRead, BufReader},
    path::Path,
};

/// A grid of densities, such as a scan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Volume {
    /// The number of voxels along x, y and z of the file's space.
    pub size: UVec3,
    /// The size of a voxel, in any unit.
    pub spacing: Vec3,
    /// x runs fastest. The file's least value is 0 and its greatest 255, except that bytes which use more
    /// than half their range are kept as they are.
    pub values: Vec<u8>,
    /// What the reader left out.
    pub warnings: Vec<String>,
}

/// Reads NRRD, or raw samples from a file with a name such as `head_256x256x128_uint16.raw`.
pub fn load_volume(path: &Path) -> Result<Volume> {
    let load = || {
        let (file, _) = disk::open(path)?;
        read(BufReader::new(file), path)
    };
    load().with_context(|| format!("cannot read the volume {}", path.display()))
}

/// Reads the contents of the file at `path`. Only a detached NRRD header makes it open another file.
pub(super) fn read(mut input: impl BufRead, path: &Path) -> Result<Volume> {
    let start = input.fill_buf()?;
    let mut warnings = Warnings::default();
    let mut volume = if start.trim_ascii_start().starts_with(b"NRRD")
        || start.starts_with(b"\xef\xbb\xbfNRRD")
    {
        nrrd::read(input, path, &mut warnings)?
    } else {
        let grid = grid_from_name(path)?;
        disk::check_is_content(start)?;
        grid.volume(&grid.read_exactly(input)?, &mut warnings)
    };
    volume.warnings = warnings.into_list();
    Ok(volume)
}

fn three<T: std::str::FromStr>(words: impl Iterator<Item = impl AsRef<str>>) -> Option<[T; 3]> {
    let numbers: Option<Vec<T>> = words
        .map(|word| word.as_ref().trim().parse().ok())
        .collect();
    numbers?.try_into().ok()
}

/// Samples are little-endian, and bytes unless the name says otherwise.
fn grid_from_name(path: &Path) -> Result<Grid> {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let words = || name.split(|letter: char| !letter.is_ascii_alphanumeric());
    let size = words().find_map(|word| three(word.split('x'))).context(
        "it is not NRRD, and a raw file needs its dimensions in its name, as in `head_256x256x128_uint8.raw`",
    )?;
    Grid::new(
        size,
        words()
            .rev()
            .find_map(Sample::named)
            .unwrap_or(Sample::BYTE),
    )
}
