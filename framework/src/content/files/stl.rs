//! STL, in text and in binary. Stored normals are ignored: they are often zero, and never smooth.

use super::{
    disk::decode_text,
    faces::{Corner, Faces, NONE},
    limits,
    statements::number,
    warnings::Warnings,
};
use crate::content::{Model, color::to_linear};
use anyhow::{Context, Result, ensure};
use glam::{DVec3, Vec3, Vec3Swizzles, Vec4};

const TITLE_BYTES: usize = 80;
const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

/// The number of triangles in a binary file, checked; `None` for a text file. `start` is its first bytes.
pub(super) fn binary_count(start: &[u8], length: u64) -> Result<Option<usize>> {
    let declared = start.get(TITLE_BYTES..).and_then(|rest| rest.first_chunk());
    let declared = declared.map(|&count| u32::from_le_bytes(count) as usize);
    let stored = (length as usize).saturating_sub(HEADER_BYTES);
    // Binary headers may start with "solid" too, so the size is the surer sign.
    let fits_binary = declared.is_some_and(|count| stored == count * TRIANGLE_BYTES);
    let opening = decode_text(&start[..start.len().min(1024)]).to_lowercase();
    if !fits_binary && opening.trim_start().starts_with("solid") && !opening.contains('\0') {
        return Ok(None);
    }
    let count =
        declared.context("it is too short for a binary STL, and does not start with `solid`")?;
    ensure!(
        count <= stored / TRIANGLE_BYTES,
        "its header counts {count} triangles, but it ends after {}",
        stored / TRIANGLE_BYTES
    );
    limits::check_triangles(count)?;
    Ok(Some(count))
}

pub(super) fn read(bytes: Vec<u8>, warnings: &mut Warnings) -> Result<Model> {
    let faces = match binary_count(&bytes, bytes.len() as u64)? {
        Some(count) => read_binary(&bytes, count, warnings)?,
        None => read_text(&decode_text(&bytes), warnings)?,
    };
    drop(bytes);
    Ok(faces.into_model(Vec::new(), warnings))
}

/// The two ways in which programs keep a colour, 5 bits a channel, in a triangle's last two bytes.
enum Palette {
    /// The top bit says that there is a colour, and blue is in the lowest bits.
    VisCam,
    /// The top bit chooses the colour in the file's title, and red is in the lowest bits.
    Magics { overall: Vec4 },
}

impl Palette {
    const TOP_BIT: u16 = 0x8000;

    fn of(title: &[u8]) -> Self {
        let entry = title.windows(10).find(|run| run.starts_with(b"COLOR="));
        let Some(&[.., red, green, blue, _alpha]) = entry else {
            return Self::VisCam;
        };
        let overall = [red, green, blue].map(|byte| to_linear(f32::from(byte) / 255.0));
        Self::Magics {
            overall: Vec3::from(overall).extend(1.0),
        }
    }

    fn color(&self, bits: u16) -> Option<Vec4> {
        let channel = |shift: u16| to_linear(f32::from(bits >> shift & 31) / 31.0);
        let low_to_high = || Vec3::from([0, 5, 10].map(channel));
        match (self, bits & Self::TOP_BIT != 0) {
            (Self::VisCam, false) => None,
            (Self::VisCam, true) => Some(low_to_high().zyx().extend(1.0)),
            (Self::Magics { overall }, true) => Some(*overall),
            (Self::Magics { .. }, false) => Some(low_to_high().extend(1.0)),
        }
    }
}

fn read_binary(bytes: &[u8], count: usize, warnings: &mut Warnings) -> Result<Faces> {
    let records = bytes[HEADER_BYTES..].as_chunks::<TRIANGLE_BYTES>().0;
    if records.len() > count {
        let more = records.len() - count;
        warnings.add(format!(
            "its header counts {count} triangles; what follows them, enough for {more} more, is left out"
        ));
    }
    let records = &records[..count];
    let bits = |record: &[u8; TRIANGLE_BYTES]| u16::from_le_bytes([record[48], record[49]]);
    // Programs that only copy the title leave these bytes zero, and do not mean black.
    let uses_bits = records.iter().any(|record| bits(record) != 0);
    let palette = Palette::of(&bytes[..TITLE_BYTES]);

    let mut faces = Faces::default();
    for (index, record) in records.iter().enumerate() {
        let corners: [Vec3; 3] = bytemuck::pod_read_unaligned(&record[12..48]);
        faces.positions.extend(corners.map(|it| it.as_dvec3()));
        let positions = [0, 1, 2].map(|corner| 3 * index + corner);
        let color = match palette {
            Palette::Magics { overall } if !uses_bits => Some(overall),
            _ => palette.color(bits(record)),
        };
        if let Some(color) = color {
            for position in positions {
                faces.set_color(position, color);
            }
        }
        faces
            .add(NONE, &positions.map(|at| Corner::at(at as u32)))
            .with_context(|| format!("triangle {}", index + 1))?;
    }
    Ok(faces)
}

fn read_text(text: &str, warnings: &mut Warnings) -> Result<Faces> {
    const STRUCTURE: [&str; 6] = ["", "solid", "facet", "outer", "endfacet", "endsolid"];
    let mut faces = Faces::default();
    let mut corners = Vec::new();
    for (line, content) in (1..).zip(text.lines()) {
        let mut words = content.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        let is = |known: &str| keyword.eq_ignore_ascii_case(known);
        let mut read_line = || {
            if is("vertex") {
                let mut next = || number(words.next().context("expected 3 numbers")?);
                corners.push(Corner::at(faces.positions.len() as u32));
                faces.positions.push(DVec3::new(next()?, next()?, next()?));
            } else if is("endloop") {
                ensure!(corners.len() >= 3, "a facet has fewer than 3 vertices");
                faces.add(NONE, &corners)?;
                corners.clear();
            } else if !STRUCTURE.into_iter().any(is) {
                warnings.add(format!("`{keyword}` lines are left out"));
            }
            Ok(())
        };
        read_line().with_context(|| format!("line {line}"))?;
    }
    ensure!(corners.is_empty(), "it ends in the middle of a facet");
    let last_line = text.trim_end().lines().next_back().unwrap_or_default();
    if !last_line.trim().to_lowercase().starts_with("end") || last_line.contains("endfacet") {
        warnings.add("it has no `endsolid`, so its end may be missing");
    }
    Ok(faces)
}
