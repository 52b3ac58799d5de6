//! Reads a volume from NRRD, or from a headerless file whose name gives its dimensions.

use super::Volume;
use std::{borrow::Cow, collections::HashMap, fs, path::Path};
use vkfx_framework::{glam::UVec3, prelude::*};

const MAX_SIDE: u32 = 2048;
const MAX_VOXELS: u64 = 512 * 512 * 512;
const MAX_FILE_BYTES: u64 = 4 * MAX_VOXELS + (1 << 20);

#[derive(Clone, Copy, PartialEq)]
enum Sample {
    U8,
    I8,
    U16,
    I16,
    F32,
}

impl Sample {
    /// By NRRD's names, and by the short ones that file names use.
    fn named(name: &str) -> Option<Self> {
        Some(match name.trim_end_matches("_t") {
            "u8" | "uint8" | "uchar" | "unsigned char" => Self::U8,
            "i8" | "int8" | "signed char" => Self::I8,
            "u16" | "uint16" | "ushort" | "unsigned short" | "unsigned short int" => Self::U16,
            "i16" | "int16" | "short" | "short int" | "signed short" | "signed short int" => {
                Self::I16
            }
            "f32" | "float32" | "float" => Self::F32,
            _ => return None,
        })
    }

    fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::F32 => 4,
        }
    }

    fn decode(self, bytes: &[u8], is_big_endian: bool) -> f32 {
        let push = |bits: u32, &byte: &u8| bits << 8 | u32::from(byte);
        let bits = if is_big_endian {
            bytes.iter().fold(0, push)
        } else {
            bytes.iter().rfold(0, push)
        };
        match self {
            Self::U8 | Self::U16 => bits as f32,
            Self::I8 => (bits as i8).into(),
            Self::I16 => (bits as i16).into(),
            Self::F32 => f32::from_bits(bits),
        }
    }
}

/// How a run of bytes is to be read.
struct Grid {
    size: [u64; 3],
    spacing: Vec3,
    sample: Sample,
    is_big_endian: bool,
}

impl Grid {
    /// Bytes are kept as they are. Wider samples are scaled so that their least is 0 and their greatest 255.
    fn decode(&self, data: &[u8]) -> Result<Volume> {
        let [x, y, z] = self.size;
        let width = self.sample.bytes();
        ensure!(
            self.size
                .iter()
                .all(|side| (2..=MAX_SIDE.into()).contains(side))
                && x * y * z <= MAX_VOXELS,
            "it is {x}×{y}×{z}; a side must be from 2 to {MAX_SIDE}, with at most {MAX_VOXELS} voxels in all"
        );
        let expected = x * y * z * width as u64;
        let found = data.len() as u64;
        ensure!(
            found == expected,
            "{x}×{y}×{z} voxels of {} bits take {expected} bytes, but there are {found}",
            8 * width
        );
        let numbers = || {
            data.chunks_exact(width)
                .map(|bytes| self.sample.decode(bytes, self.is_big_endian))
        };
        let values = if self.sample == Sample::U8 {
            data.to_vec()
        } else {
            let finite = numbers().filter(|number| number.is_finite()).map(f64::from);
            let (low, high) = finite.fold((f64::MAX, f64::MIN), |(low, high), n| {
                (low.min(n), high.max(n))
            });
            // The cast saturates, and makes NaN 0.
            numbers()
                .map(|number| ((f64::from(number) - low) / (high - low) * 255.0).round() as u8)
                .collect()
        };
        Ok(Volume {
            size: UVec3::from(self.size.map(|side| side as u32)),
            spacing: self.spacing,
            values,
        })
    }
}

pub fn load(path: &Path) -> Result<Volume> {
    let load = || parse(path, &read(path)?);
    load().with_context(|| format!("cannot read the volume {}", path.display()))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    ensure!(metadata.is_file(), "it is not an ordinary file");
    ensure!(
        metadata.len() <= MAX_FILE_BYTES,
        "it is larger than the limit of {} MiB",
        MAX_FILE_BYTES >> 20
    );
    Ok(fs::read(path)?)
}

/// Reads the contents of the file at `path`. Only a detached NRRD header makes it open another file.
pub fn parse(path: &Path, bytes: &[u8]) -> Result<Volume> {
    if bytes.starts_with(b"NRRD") {
        parse_nrrd(path, bytes)
    } else {
        grid_from_name(path)?.decode(bytes)
    }
}

fn three<T: std::str::FromStr>(words: impl Iterator<Item = impl AsRef<str>>) -> Option<[T; 3]> {
    words
        .map(|word| word.as_ref().trim().parse().ok())
        .collect::<Option<Vec<T>>>()?
        .try_into()
        .ok()
}

/// As in `head_256x256x128_uint16.raw`. Samples are little-endian, and bytes unless the name says otherwise.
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
    let sample = words().rev().find_map(Sample::named).unwrap_or(Sample::U8);
    Ok(Grid {
        size,
        spacing: Vec3::ONE,
        sample,
        is_big_endian: false,
    })
}

fn parse_nrrd(path: &Path, bytes: &[u8]) -> Result<Volume> {
    let mut fields = HashMap::new();
    let mut header_length = 0;
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        header_length += line.len();
        let line = String::from_utf8_lossy(line);
        if line.trim().is_empty() {
            break;
        }
        // The magic line has no colon, a comment starts with #, and `key:=value` is the user's own.
        if let Some((name, value)) = line.split_once(": ").filter(|_| !line.starts_with('#')) {
            fields.insert(
                name.to_lowercase().replace(' ', ""),
                value.trim().to_owned(),
            );
        }
    }
    let optional = |name: &str| fields.get(name).map(String::as_str);
    let required =
        |name: &str| optional(name).with_context(|| format!("its header has no `{name}` field"));

    let dimension = required("dimension")?;
    let sizes = required("sizes")?;
    ensure!(
        dimension == "3",
        "its dimension is {dimension}; only three-dimensional scalar data can be drawn"
    );
    let kind = required("type")?;
    let encoding = required("encoding")?;
    ensure!(
        encoding == "raw",
        "its encoding is `{encoding}`, and only `raw` is read; `unu save -f nrrd -e raw` converts it"
    );
    let grid = Grid {
        size: three(sizes.split_whitespace())
            .with_context(|| format!("`sizes: {sizes}` is not three whole numbers"))?,
        spacing: spacing(optional("spacings"), optional("spacedirections")),
        sample: Sample::named(&kind.to_lowercase()).with_context(|| {
            format!("its type is `{kind}`; 8- and 16-bit integers and `float` are read")
        })?,
        is_big_endian: optional("endian") == Some("big"),
    };

    let data = match optional("datafile") {
        Some(name) => read(&path.with_file_name(name))
            .with_context(|| format!("its data file `{name}`"))?
            .into(),
        None => Cow::from(&bytes[header_length..]),
    };
    ensure!(
        optional("lineskip").is_none_or(|lines| lines == "0"),
        "`line skip` is not supported"
    );
    let skipped = match optional("byteskip").unwrap_or("0") {
        // The data is the end of the file.
        "-1" => {
            let length = grid
                .size
                .iter()
                .fold(grid.sample.bytes() as u64, |all, &side| {
                    all.saturating_mul(side)
                });
            (data.len() as u64).saturating_sub(length) as usize
        }
        count => count
            .parse()
            .ok()
            .with_context(|| format!("`byte skip: {count}` is not a count"))?,
    };
    grid.decode(data.get(skipped..).unwrap_or_default())
}

/// From `spacings: 1 1 2` or `space directions: (1,0,0) (0,1,0) (0,0,2)`. NRRD lets a spacing be unknown, and
/// then the voxels are cubes.
fn spacing(spacings: Option<&str>, directions: Option<&str>) -> Vec3 {
    let from_directions = |text: &str| {
        let length = |vector: &str| {
            three(vector.split([',', ')']).take(3)).map(|parts| Vec3::from(parts).length())
        };
        text.split('(')
            .skip(1)
            .map(length)
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    };
    let lengths = spacings
        .and_then(|text| three(text.split_whitespace()))
        .or_else(|| from_directions(directions?));
    lengths
        .map(|lengths| Vec3::from(lengths).abs())
        .filter(|size| size.is_finite() && size.min_element() > 0.0)
        .unwrap_or(Vec3::ONE)
}
