//! Wavefront OBJ.

use super::{
    Companions, coordinates,
    disk::{self, decode_text},
    faces::{Corner, Faces, NONE, plain_material},
    limits, mtl,
    statements::{number, split_keyword, statements},
    warnings::Warnings,
};
use crate::content::{
    Material, Model,
    color::{self, to_linear},
};
use anyhow::{Context, Result, bail, ensure};
use glam::{DVec3, Vec3, Vec4, dvec2};
use std::collections::HashMap;

/// Statements that only name or group things, or that belong to a curve or surface, which is warned of.
const WITHOUT_EFFECT: [&str; 14] = [
    "", "o", "g", "mg", "vp", "cstype", "deg", "bmat", "step", "parm", "end", "ctech", "stech",
    "lod",
];

/// Up to seven numbers, and how many there were.
fn numbers(words: &str, least: usize) -> Result<([f64; 7], usize)> {
    let mut values = [0.0; 7];
    let mut count = 0;
    for (value, word) in values.iter_mut().zip(words.split_ascii_whitespace()) {
        *value = number(word)?;
        count += 1;
    }
    ensure!(count >= least, "expected {least} numbers, found {count}");
    Ok((values, count))
}

/// Counts from 1, or back from the latest of `count` if negative.
fn index(word: Option<&[u8]>, count: usize) -> Result<u32> {
    let Some(word) = word.filter(|word| !word.is_empty()) else {
        return Ok(NONE);
    };
    // A file has millions of these, nearly all of them a few plain digits.
    if word.len() <= 9 && word[0] != b'0' && word.iter().all(u8::is_ascii_digit) {
        let append = |number: u32, digit: &u8| 10 * number + u32::from(digit - b'0');
        return Ok(word.iter().fold(0, append) - 1);
    }
    let word = String::from_utf8_lossy(word);
    match word.parse::<i32>() {
        Ok(number) if number > 0 => Ok(number as u32 - 1),
        Ok(back) if back < 0 && back.unsigned_abs() as usize <= count => {
            Ok(count as u32 - back.unsigned_abs())
        }
        Ok(_) => bail!("index {word} is outside the {count} items so far"),
        Err(_) => bail!("`{word}` is not an index"),
    }
}

/// What the latest `s` says of faces that have no normals.
#[derive(Clone, Copy, Default, PartialEq)]
enum Smoothing {
    /// There was none, so the angles between faces decide.
    #[default]
    Unstated,
    Flat,
    Group(u32),
}

/// The normal that the faces of one smoothing group share at one position.
#[derive(Clone, Copy)]
struct SharedNormal {
    group: u32,
    slot: u32,
}

#[derive(Default)]
struct SharedNormals {
    /// Most positions are in one group only, and need no hashing.
    first_at_position: Vec<Option<SharedNormal>>,
    others: HashMap<(u32, u32), u32>,
}

impl SharedNormals {
    /// The place in `normals` of a group's normal at a position. A new one starts as zero.
    fn slot(&mut self, position: u32, group: u32, normals: &mut Vec<Vec3>) -> u32 {
        let at = position as usize;
        if self.first_at_position.len() <= at {
            self.first_at_position.resize(at + 1, None);
        }
        let next = normals.len() as u32;
        let first = *self.first_at_position[at].get_or_insert(SharedNormal { group, slot: next });
        let slot = if first.group == group {
            first.slot
        } else {
            *self.others.entry((position, group)).or_insert(next)
        };
        if slot == next {
            normals.push(Vec3::ZERO);
        }
        slot
    }
}

#[derive(Default)]
struct Reader {
    faces: Faces,
    /// Those of the latest `f`, `l` or `p`.
    corners: Vec<Corner>,
    smoothing: Smoothing,
    shared_normals: SharedNormals,
    /// Where each `vn` is in `faces.normals`, which also holds those of the smoothing groups.
    normal_slots: Vec<u32>,
    libraries: Vec<String>,
    material_numbers: HashMap<String, u32>,
    material: Option<u32>,
}

impl Reader {
    fn statement(&mut self, statement: &str, warnings: &mut Warnings) -> Result<()> {
        let material = self.material.unwrap_or(NONE);
        match split_keyword(statement) {
            ("v", rest) => self.vertex(rest)?,
            ("vn", rest) => {
                let (values, _) = numbers(rest, 3)?;
                self.normal_slots.push(self.faces.normals.len() as u32);
                self.faces
                    .normals
                    .push(DVec3::from_slice(&values).as_vec3());
            }
            ("vt", rest) => {
                let ([u, v, ..], _) = numbers(rest, 1)?;
                self.faces.uvs.push(dvec2(u, 1.0 - v).as_vec2());
            }
            ("f" | "fo", rest) => {
                self.read_corners(rest)?;
                ensure!(self.corners.len() >= 2, "a face has too few corners");
                self.smooth_face();
                self.faces.add(material, &self.corners)?;
            }
            ("l", rest) => {
                self.read_corners(rest)?;
                for segment in self.corners.windows(2) {
                    self.faces.add(material, segment)?;
                }
            }
            ("p", rest) => {
                self.read_corners(rest)?;
                for &point in &self.corners {
                    self.faces.add(material, &[point])?;
                }
            }
            ("s", group) => {
                self.smoothing = match group.parse() {
                    Ok(0) => Smoothing::Flat,
                    Ok(number) => Smoothing::Group(number),
                    Err(_) if group.eq_ignore_ascii_case("off") => Smoothing::Flat,
                    Err(_) => Smoothing::Group(1),
                }
            }
            // Blender writes `(null)` for no material.
            ("usemtl", "" | "(null)") => self.material = None,
            ("usemtl", name) => {
                let next = self.material_numbers.len() as u32;
                self.material = Some(*self.material_numbers.entry(name.into()).or_insert(next));
            }
            ("mtllib", names) if self.libraries.iter().any(|known| known == names) => {}
            ("mtllib", names) => self.libraries.push(names.into()),
            (keyword, rest) if keyword.bytes().any(|byte| byte.is_ascii_uppercase()) => self
                .statement(
                    &format!("{} {rest}", keyword.to_ascii_lowercase()),
                    warnings,
                )?,
            (keyword, _) if WITHOUT_EFFECT.contains(&keyword.trim_matches('\0')) => {}
            (keyword, _) => warnings.add(format!("`{keyword}` statements are left out")),
        }
        Ok(())
    }

    /// `x y z`, perhaps with a weight, or with `r g b` and perhaps alpha.
    fn vertex(&mut self, words: &str) -> Result<()> {
        let ([x, y, z, red, green, blue, alpha], count) = numbers(words, 3)?;
        if count >= 6 {
            let alpha = if count == 7 { alpha } else { f64::INFINITY };
            let color = Vec4::from([red, green, blue, alpha].map(|part| part as f32));
            self.faces.set_color(self.faces.positions.len(), color);
        }
        self.faces.positions.push(DVec3::new(x, y, z));
        limits::check_vertices(self.faces.positions.len())
    }

    fn read_corners(&mut self, words: &str) -> Result<()> {
        self.corners.clear();
        let stated_normals = self.normal_slots.len();
        for word in words.split_ascii_whitespace() {
            let mut parts = word.as_bytes().split(|&byte| byte == b'/');
            let mut corner = Corner {
                position: index(parts.next(), self.faces.positions.len())?,
                uv: index(parts.next(), self.faces.uvs.len())?,
                normal: index(parts.next(), stated_normals)?,
            };
            if corner.normal != NONE && stated_normals != self.faces.normals.len() {
                let slot = self.normal_slots.get(corner.normal as usize);
                corner.normal = *slot.with_context(|| format!("`{word}` has no such normal"))?;
            }
            self.corners.push(corner);
        }
        Ok(())
    }

    /// Gives the latest face the normals that its smoothing group asks for, if it has none.
    fn smooth_face(&mut self) {
        let has_normals = self.corners.iter().any(|corner| corner.normal != NONE);
        if has_normals || self.smoothing == Smoothing::Unstated || self.corners.len() < 3 {
            return;
        }
        let Some(area) = self.area_vector() else {
            return;
        };
        let normals = &mut self.faces.normals;
        if let Smoothing::Group(group) = self.smoothing {
            for corner in &mut self.corners {
                corner.normal = self.shared_normals.slot(corner.position, group, normals);
                normals[corner.normal as usize] += area.as_vec3();
            }
        } else {
            for corner in &mut self.corners {
                corner.normal = normals.len() as u32;
            }
            normals.push(area.normalize_or_zero().as_vec3());
        }
    }

    /// The latest face's normal times twice its area; `None` if it uses a vertex that is not there.
    fn area_vector(&self) -> Option<DVec3> {
        let position = |corner: Corner| self.faces.positions.get(corner.position as usize).copied();
        let first = position(self.corners[0])?;
        let mut sum = DVec3::ZERO;
        for edge in self.corners[1..].windows(2) {
            sum += (position(edge[0])? - first).cross(position(edge[1])? - first);
        }
        Some(sum)
    }

    /// Vertex colours are sRGB, from 0 to 1 or from 0 to 255.
    fn decode_colors(&mut self) {
        let colors = &mut self.faces.colors;
        let are_bytes = colors.iter().any(|it| it.truncate().max_element() > 1.5);
        let full = if are_bytes { 255.0 } else { 1.0 };
        for color in colors.iter_mut().filter(|color| !color.is_nan()) {
            let alpha = (color.w / full).min(1.0);
            *color = (color.truncate() / full).map(to_linear).extend(alpha);
        }
    }

    /// ZBrush keeps vertex colours in comments, as runs of hexadecimal `MMRRGGBB`.
    fn read_polypaint(&mut self, text: &str) {
        let runs = text.lines().filter_map(|line| line.strip_prefix("#MRGB "));
        let codes = runs.flat_map(|run| run.trim().as_bytes().chunks_exact(8));
        for (position, code) in (0..self.faces.positions.len()).zip(codes) {
            let code = u32::from_str_radix(&String::from_utf8_lossy(code), 16);
            let color = code.map_or(Vec3::ONE, color::hex);
            self.faces.set_color(position, color.extend(1.0));
        }
    }

    /// The materials that `usemtl` named, by their numbers.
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
        // Of two with one name, the first counts.
        let from_last = || defined.iter().rev();
        let by_name: HashMap<_, _> = from_last().map(|it| (it.name.as_str(), it)).collect();
        let in_any_case: HashMap<_, _> =
            from_last().map(|it| (it.name.to_lowercase(), it)).collect();

        let mut used: Vec<_> = self.material_numbers.iter().collect();
        used.sort_by_key(|&(_, number)| number);
        let find = |(name, _): (&String, _)| {
            let exact = by_name.get(name.as_str());
            match exact.or_else(|| in_any_case.get(&name.to_lowercase())) {
                Some(&material) => material.clone(),
                None => {
                    companions.warn(format!("material `{name}` is not defined"));
                    plain_material(name, !self.faces.colors.is_empty())
                }
            }
        };
        used.into_iter().map(find).collect()
    }
}

pub(super) fn read(bytes: Vec<u8>, companions: &mut Companions) -> Result<Model> {
    let text = decode_text(&bytes);
    let mut reader = Reader::default();
    let mut done = 0;
    for (line, statement) in statements(&text) {
        reader
            .statement(&statement, &mut companions.warnings)
            .with_context(|| format!("line {line}"))?;
        done += statement.len() + 1;
        if line % 65_536 == 0 {
            let share = done as f32 / text.len() as f32;
            companions.progress.report("Parsing", 0.05 + 0.7 * share);
        }
    }
    reader.decode_colors();
    if text.contains("#MRGB ") {
        reader.read_polypaint(&text);
    }
    drop(text);
    drop(bytes);
    if reader.faces.is_empty() {
        reader.faces.add_cloud()?;
    }

    let materials = reader.materials(companions);
    companions.progress.report("Building the mesh", 0.8);
    let faces = std::mem::take(&mut reader.faces);
    drop(reader);
    let mut model = faces.into_model(materials, &mut companions.warnings);
    coordinates::settle_single_set(&mut model, &mut companions.warnings);
    Ok(model)
}
