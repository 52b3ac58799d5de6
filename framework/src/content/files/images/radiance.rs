//! Radiance HDR (Ward, 1991). It is read here, so that a cut file is found before its memory is taken.

use super::{
    super::{limits, warnings::Warnings},
    Halves, color_space,
};
use crate::content::Texture;
use anyhow::{Context, Result, bail, ensure};
use ash::vk::Format;
use glam::{Mat3, Vec3, uvec2};

/// Three mantissas and the exponent that they share.
type Rgbe = [u8; 4];

const XYZ_TO_SRGB: Mat3 = Mat3::from_cols_array(&[
    3.2406, -0.9689, 0.0557, -1.5372, 1.8758, -0.2040, -0.4986, 0.0415, 1.0570,
]);

/// One half of a resolution line such as `-Y 512 +X 1024`.
struct Axis {
    is_vertical: bool,
    /// Whether it runs against ours, which is down or to the right.
    is_reversed: bool,
    length: u32,
}

impl Axis {
    fn parse(direction: &str, length: &str) -> Option<Self> {
        ["-Y", "+Y", "+X", "-X"]
            .contains(&direction)
            .then_some(Self {
                is_vertical: direction.ends_with('Y'),
                is_reversed: matches!(direction, "+Y" | "-X"),
                length: length.parse().ok()?,
            })
    }

    /// Our row or column for the file's.
    fn unreversed(&self, stored: u32) -> usize {
        let ours = if self.is_reversed {
            self.length - 1 - stored
        } else {
            stored
        };
        ours as usize
    }
}

fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8]> {
    bytes.split_off(..count).context("the file is cut short")
}

fn line(bytes: &mut &[u8]) -> Result<String> {
    let end = bytes.iter().position(|&byte| byte == b'\n');
    let line = take(bytes, end.context("it ends within its header")? + 1)?;
    Ok(String::from_utf8_lossy(line).trim().into())
}

/// Reads up to the blank line, and says whether the colours are CIE XYZ.
fn read_variables(bytes: &mut &[u8], warnings: &mut Warnings) -> Result<bool> {
    let mut is_xyz = false;
    loop {
        let line = line(bytes)?;
        let (name, value) = line.split_once('=').unwrap_or((&line, ""));
        let numbers: Vec<f32> = value.split_whitespace().flat_map(str::parse).collect();
        match (name, value.trim()) {
            ("", _) => return Ok(is_xyz),
            ("FORMAT", "32-bit_rle_rgbe") => is_xyz = false,
            ("FORMAT", "32-bit_rle_xyze") => is_xyz = true,
            ("FORMAT", other) => bail!("its FORMAT, `{other}`, is not one that Radiance defines"),
            // Some programs write zeros for "unknown".
            ("PRIMARIES", _) if numbers.iter().any(|&number| number != 0.0) => {
                color_space::check_primaries(&numbers, "its PRIMARIES", warnings)
            }
            ("EXPOSURE" | "COLORCORR" | "PIXASPECT" | "GAMMA", value)
                if numbers.iter().any(|&it| it != 1.0) =>
            {
                warnings.add(format!(
                    "{name}={value} is left out; the pixels are used as they are stored"
                ))
            }
            _ => {}
        }
    }
}

/// The newer encoding: each of the four bytes in turn, as runs and as literals.
fn read_planar_row(bytes: &mut &[u8], row: &mut [Rgbe]) -> Result<()> {
    const RUN: usize = 128;
    for component in 0..4 {
        let mut rest = &mut *row;
        while !rest.is_empty() {
            let code = usize::from(take(bytes, 1)?[0]);
            let (count, stored) = if code > RUN {
                (code - RUN, 1)
            } else {
                (code, code)
            };
            let texels = rest.split_off_mut(..count).filter(|_| count > 0);
            let texels = texels.context("a run does not fit in the row")?;
            for (texel, &value) in texels.iter_mut().zip(take(bytes, stored)?.iter().cycle()) {
                texel[component] = value;
            }
        }
    }
    Ok(())
}

/// The older one: plain texels, among which `1 1 1 n` repeats the one before.
fn read_plain_row(bytes: &mut &[u8], row: &mut [Rgbe]) -> Result<()> {
    let mut filled = 0;
    let mut shift = 0;
    while filled < row.len() {
        match *take(bytes, 4)? {
            [1, 1, 1, count] if filled > 0 => {
                let count = usize::from(count) << shift;
                ensure!(
                    shift <= 16 && filled + count <= row.len(),
                    "a run does not fit in the row"
                );
                let repeated = row[filled - 1];
                row[filled..filled + count].fill(repeated);
                filled += count;
                shift += 8;
            }
            ref texel => {
                row[filled].copy_from_slice(texel);
                filled += 1;
                shift = 0;
            }
        }
    }
    Ok(())
}

fn read_row(bytes: &mut &[u8], row: &mut [Rgbe]) -> Result<()> {
    match **bytes {
        [2, 2, high @ 0..128, low, ..] if row.len() >= 8 => {
            let length = usize::from(u16::from_be_bytes([high, low]));
            ensure!(
                length == row.len(),
                "it has {length} pixels, not {}",
                row.len()
            );
            take(bytes, 4)?;
            read_planar_row(bytes, row)
        }
        _ => read_plain_row(bytes, row),
    }
}

fn light([red, green, blue, exponent]: Rgbe) -> Vec3 {
    // The exponent's bias is 128, and a mantissa counts 256ths. An exponent of 0 is black.
    let scale = f32::from_bits(u32::from(exponent.saturating_sub(1)) << 23) / 256.0;
    Vec3::from([red, green, blue].map(f32::from)) * scale
}

pub(super) fn read(mut bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    let is_xyz = read_variables(&mut bytes, warnings)?;
    let resolution = line(&mut bytes)?;
    let axes = match resolution.split_whitespace().collect::<Vec<_>>()[..] {
        [slow, rows, fast, columns] => Axis::parse(slow, rows).zip(Axis::parse(fast, columns)),
        _ => None,
    };
    let (rows, columns) = axes
        .filter(|(rows, columns)| rows.is_vertical != columns.is_vertical)
        .context("its header does not end in a size such as `-Y 512 +X 1024`")?;
    let size = if rows.is_vertical {
        uvec2(columns.length, rows.length)
    } else {
        uvec2(rows.length, columns.length)
    };
    limits::check_image_size(size.x, size.y)?;

    // A first pass into one row finds any fault before the memory for the whole is taken.
    let mut row = vec![[0; 4]; columns.length as usize];
    let mut trial = bytes;
    for number in 1..=rows.length {
        read_row(&mut trial, &mut row)
            .with_context(|| format!("row {number} of {}", rows.length))?;
    }

    let mut level = limits::zeroed::<u8>(8 * size.x as usize * size.y as usize)?;
    let texels = level.as_chunks_mut::<8>().0;
    let mut halves = Halves::default();
    for stored_row in 0..rows.length {
        read_row(&mut bytes, &mut row)?;
        for (stored_column, &texel) in (0..).zip(&row) {
            let light = if is_xyz {
                XYZ_TO_SRGB * light(texel)
            } else {
                light(texel)
            };
            let [across, along] = [
                rows.unreversed(stored_row),
                columns.unreversed(stored_column),
            ];
            let [x, y] = if rows.is_vertical {
                [along, across]
            } else {
                [across, along]
            };
            texels[y * size.x as usize + x] = halves.texel(light.extend(1.0));
        }
    }
    halves.warn(warnings);
    Ok(Texture::from_levels(
        Format::R16G16B16A16_SFLOAT,
        size.extend(1),
        false,
        vec![level],
    ))
}
