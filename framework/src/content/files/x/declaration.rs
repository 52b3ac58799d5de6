//! `DeclData`, in which D3DX keeps vertex attributes as a Direct3D 9 declaration and its raw words.

use super::{
    super::{faces::Faces, warnings::Warnings},
    blocks::Numbers,
};
use crate::content::color::hex;
use anyhow::{Result, ensure};
use glam::{vec2, vec3};

// From D3DDECLTYPE.
const FLOAT2: u32 = 1;
const FLOAT3: u32 = 2;
const PACKED_COLOR: u32 = 4;
/// The 32-bit words that each type takes.
const WORDS: [usize; 17] = [1, 2, 3, 4, 1, 1, 1, 2, 1, 1, 2, 1, 2, 1, 1, 1, 2];

// From D3DDECLUSAGE.
const NORMAL: u32 = 3;
const TEXCOORD: u32 = 5;
const TANGENT: u32 = 6;
const BINORMAL: u32 = 7;
const COLOR: u32 = 10;

struct Element {
    kind: u32,
    usage: u32,
    usage_index: u32,
}

/// Fills the normals, coordinates and colours of `faces`, one for each position.
pub(super) fn read(
    numbers: &mut Numbers,
    faces: &mut Faces,
    warnings: &mut Warnings,
) -> Result<()> {
    let elements = numbers.list(|numbers| {
        let kind = numbers.integer()?;
        let _method = numbers.integer()?;
        ensure!((kind as usize) < WORDS.len(), "{kind} is not a type");
        Ok(Element {
            kind,
            usage: numbers.integer()?,
            usage_index: numbers.integer()?,
        })
    })?;
    let words = numbers.list(Numbers::integer)?;
    let stride: usize = elements.iter().map(|it| WORDS[it.kind as usize]).sum();
    let vertices = faces.positions.len();
    ensure!(
        words.len() == stride * vertices,
        "it has {} words for {vertices} vertices of {stride}",
        words.len()
    );

    let mut offset = 0;
    for element in elements {
        let values = words.chunks_exact(stride).map(|vertex| &vertex[offset..]);
        let float = f32::from_bits;
        match (element.usage, element.usage_index, element.kind) {
            (NORMAL, 0, FLOAT3) => {
                faces.normals = values
                    .map(|it| vec3(float(it[0]), float(it[1]), -float(it[2])))
                    .collect()
            }
            (TEXCOORD, 0, FLOAT2) => {
                faces.uvs = values.map(|it| vec2(float(it[0]), float(it[1]))).collect()
            }
            (COLOR, 0, PACKED_COLOR) => {
                faces.colors = values
                    .map(|it| hex(it[0]).extend((it[0] >> 24) as f32 / 255.0))
                    .collect()
            }
            // Tangents are generated, and a material has no way to name further coordinates.
            (TANGENT | BINORMAL, _, _) | (TEXCOORD, 1.., _) => {}
            (usage, index, kind) => warnings.add(format!(
                "an attribute in `DeclData` (usage {usage}, index {index}, type {kind}) is left out"
            )),
        }
        offset += WORDS[element.kind as usize];
    }
    Ok(())
}
