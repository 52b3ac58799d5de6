//! STL, in text and in binary. Stored normals are ignored: they are often zero, and never smooth.

use super::{
    disk::decode_text,
    faces::{Corner, Faces, NONE},
    limits,
    obj::number,
};
use crate::content::Model;
use anyhow::{Context, Result, bail, ensure};
use glam::Vec3;

const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

/// Makes a face of the positions from `first` on.
fn close_face(faces: &mut Faces, first: usize) -> Result<()> {
    let corner = |position| Corner {
        position: position as u32,
        uv: NONE,
        normal: NONE,
    };
    faces.add(
        NONE,
        &(first..faces.positions.len())
            .map(corner)
            .collect::<Vec<_>>(),
    )
}

pub(super) fn read(bytes: &[u8]) -> Result<Model> {
    let declared = bytes
        .get(80..)
        .and_then(|rest| rest.first_chunk())
        .map(|&count| u32::from_le_bytes(count) as usize);
    // Binary headers may start with "solid" too, so the size is the surer sign.
    let fits_binary =
        declared.is_some_and(|count| bytes.len() == HEADER_BYTES + count * TRIANGLE_BYTES);
    let opening = decode_text(&bytes[..bytes.len().min(1024)]).to_lowercase();
    let faces =
        if !fits_binary && opening.trim_start().starts_with("solid") && !opening.contains('\0') {
            read_text(&decode_text(bytes))?
        } else {
            read_binary(
                bytes,
                declared
                    .context("it is too short for a binary STL, and does not start with `solid`")?,
            )?
        };
    Ok(faces.into_model(Vec::new()))
}

fn read_binary(bytes: &[u8], count: usize) -> Result<Faces> {
    let records = bytes[HEADER_BYTES..].as_chunks::<TRIANGLE_BYTES>().0;
    ensure!(
        count <= records.len(),
        "its header counts {count} triangles, but it ends after {}",
        records.len()
    );
    limits::check_triangles(count)?;
    let mut faces = Faces::default();
    for (index, record) in records[..count].iter().enumerate() {
        let corners: [[f32; 3]; 3] = bytemuck::pod_read_unaligned(&record[12..48]);
        faces.positions.extend(corners.map(Vec3::from));
        close_face(&mut faces, 3 * index).with_context(|| format!("triangle {}", index + 1))?;
    }
    Ok(faces)
}

fn read_text(text: &str) -> Result<Faces> {
    let (mut faces, mut first) = (Faces::default(), 0);
    for (line, content) in (1..).zip(text.lines()) {
        let mut words = content.split_whitespace();
        let mut read_line = || {
            let keyword = words.next().unwrap_or_default();
            if keyword.eq_ignore_ascii_case("vertex") {
                let mut next = || number(words.next().context("expected 3 numbers")?);
                faces.positions.push(Vec3::new(next()?, next()?, next()?));
            } else if keyword.eq_ignore_ascii_case("endloop") {
                ensure!(
                    faces.positions.len() - first >= 3,
                    "a facet has fewer than 3 vertices"
                );
                close_face(&mut faces, first)?;
                first = faces.positions.len();
            }
            Ok(())
        };
        read_line().with_context(|| format!("line {line}"))?;
    }
    if first != faces.positions.len() {
        bail!("it ends in the middle of a facet");
    }
    Ok(faces)
}
