//! Wavefront OBJ.

use super::{
    Companions,
    disk::{self, decode_text},
    faces::{Corner, Faces, NONE},
    limits, mtl,
};
use crate::content::{Material, Model, color::to_linear};
use anyhow::{Context, Result, anyhow, bail, ensure};
use glam::{Vec3, Vec4, vec2};
use std::borrow::Cow;

/// Each statement with the number of its first line: continued lines joined, comments cut off.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    fn uncommented(line: &str) -> &str {
        // Within a word, as in `usemtl Material#2`, a hash is part of a name.
        let starts_word =
            |&(at, _): &(usize, &str)| at == 0 || line.as_bytes()[at - 1].is_ascii_whitespace();
        let is_name = ["usemtl", "newmtl"]
            .iter()
            .any(|keyword| line.trim_start().starts_with(keyword));
        line.match_indices('#')
            .find(starts_word)
            .filter(|_| !is_name)
            .map_or(line, |(at, _)| &line[..at])
            .trim()
    }
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (number, line) = lines.next()?;
        let mut statement = Cow::Borrowed(uncommented(line));
        while statement.ends_with('\\') {
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", lines.next().map_or("", |(_, line)| uncommented(line))]);
        }
        Some((number, statement))
    })
}

/// A statement's keyword, and the rest of it.
pub(super) fn split_keyword(statement: &str) -> (&str, &str) {
    statement
        .split_once([' ', '\t'])
        .map_or((statement, ""), |(keyword, rest)| {
            (keyword, rest.trim_start())
        })
}

/// Also reads a decimal comma, which exporters write in some locales and which can mean nothing else here.
pub(super) fn number(word: &str) -> Result<f32> {
    word.parse()
        .or_else(|_| word.replace(',', ".").parse())
        .map_err(|_| anyhow!("`{word}` is not a number"))
}

/// Up to seven numbers, and how many there were.
fn numbers(words: &str, least: usize) -> Result<([f32; 7], usize)> {
    let (mut values, mut count) = ([0.0; 7], 0);
    for (value, word) in values.iter_mut().zip(words.split_ascii_whitespace()) {
        (*value, count) = (number(word)?, count + 1);
    }
    ensure!(count >= least, "expected {least} numbers, found {count}");
    Ok((values, count))
}

/// Counts from 1, or back from the latest of `count` if negative.
fn index(word: Option<&str>, count: usize) -> Result<u32> {
    let Some(word) = word.filter(|word| !word.is_empty()) else {
        return Ok(NONE);
    };
    match word.parse::<i32>() {
        Ok(number) if number > 0 => Ok(number as u32 - 1),
        Ok(back) if back < 0 && back.unsigned_abs() as usize <= count => {
            Ok(count as u32 - back.unsigned_abs())
        }
        Ok(_) => bail!("index {word} is outside the {count} items so far"),
        Err(_) => bail!("`{word}` is not an index"),
    }
}

#[derive(Default)]
struct Reader {
    faces: Faces,
    corners: Vec<Corner>,
    libraries: Vec<String>,
    material_names: Vec<String>,
    material: Option<u32>,
}

impl Reader {
    fn statement(&mut self, statement: &str) -> Result<()> {
        let faces = &mut self.faces;
        match split_keyword(statement) {
            ("v" | "V", rest) => {
                let (values, count) = numbers(rest, 3)?;
                if count >= 6 {
                    faces.colors.resize(faces.positions.len(), Vec4::ONE);
                    faces
                        .colors
                        .push(Vec3::from_slice(&values[3..]).extend(1.0));
                }
                faces.positions.push(Vec3::from_slice(&values));
                limits::check_vertices(faces.positions.len())?;
            }
            ("vn" | "VN", rest) => faces.normals.push(Vec3::from_slice(&numbers(rest, 3)?.0)),
            ("vt" | "VT", rest) => faces
                .uvs
                .push(numbers(rest, 1).map(|([u, v, ..], _)| vec2(u, 1.0 - v))?),
            ("f" | "F", rest) => {
                self.corners.clear();
                for word in rest.split_ascii_whitespace() {
                    let mut parts = word.split('/');
                    self.corners.push(Corner {
                        position: index(parts.next(), faces.positions.len())?,
                        uv: index(parts.next(), faces.uvs.len())?,
                        normal: index(parts.next(), faces.normals.len())?,
                    });
                }
                ensure!(self.corners.len() >= 2, "a face has too few corners");
                faces.add(self.material.unwrap_or(NONE), &self.corners)?;
            }
            (keyword, name) if keyword.eq_ignore_ascii_case("usemtl") => {
                let known = self.material_names.iter().position(|known| known == name);
                self.material =
                    (!name.is_empty()).then(|| known.unwrap_or(self.material_names.len()) as u32);
                self.material_names
                    .extend((known.is_none() && !name.is_empty()).then(|| name.to_owned()));
            }
            (keyword, names) if keyword.eq_ignore_ascii_case("mtllib") => {
                self.libraries.push(names.into())
            }
            _ => {}
        }
        Ok(())
    }

    fn materials(&self, companions: &mut Companions) -> Vec<Material> {
        let mut defined = Vec::new();
        for line in &self.libraries {
            // The line is one name with spaces in it, or several names.
            let names = if companions.find(line).is_some() {
                vec![line.as_str()]
            } else {
                line.split_whitespace().collect()
            };
            for name in names {
                let path = companions.find(name).context("there is no such file");
                match path.and_then(|path| disk::read(&path)) {
                    Ok(bytes) => defined.extend(mtl::read(&decode_text(&bytes), name, companions)),
                    Err(error) => {
                        companions.warn(format!("material library `{name}` is left out: {error:#}"))
                    }
                }
            }
        }
        let find = |name: &String| {
            let exact = defined.iter().find(|material| material.name == *name);
            let found = exact.or_else(|| {
                defined
                    .iter()
                    .find(|material| material.name.eq_ignore_ascii_case(name))
            });
            found.cloned().unwrap_or_else(|| {
                companions.warn(format!("material `{name}` is not defined"));
                let gray = if self.faces.colors.is_empty() {
                    0.7
                } else {
                    1.0
                };
                Material {
                    name: name.clone(),
                    color: Vec3::splat(gray).extend(1.0),
                    ..Material::default()
                }
            })
        };
        self.material_names.iter().map(find).collect()
    }
}

pub(super) fn read(bytes: Vec<u8>, companions: &mut Companions) -> Result<Model> {
    let (text, mut reader, mut done) = (decode_text(&bytes), Reader::default(), 0);
    for (line, statement) in statements(&text) {
        reader
            .statement(&statement)
            .with_context(|| format!("line {line}"))?;
        done += statement.len() + 1;
        if line % 65_536 == 0 {
            companions
                .progress
                .report("Parsing", 0.05 + 0.7 * done as f32 / text.len() as f32);
        }
    }
    drop(text);
    drop(bytes);
    // Vertex colours are sRGB, from 0 to 1 or from 0 to 255.
    let full = if reader
        .faces
        .colors
        .iter()
        .any(|color| color.max_element() > 1.5)
    {
        255.0
    } else {
        1.0
    };
    reader
        .faces
        .colors
        .iter_mut()
        .for_each(|color| *color = (color.truncate() / full).map(to_linear).extend(1.0));
    let materials = reader.materials(companions);
    companions.progress.report("Building the mesh", 0.8);
    Ok(reader.faces.into_model(materials))
}
