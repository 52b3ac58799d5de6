//! Sets lines of text in a font, as polygons.

use super::{art, outline::Outline};
use std::{fs, path::Path};
use ttf_parser::{Face, OutlineBuilder};
use vkfx_framework::prelude::*;

/// Straight pieces for each curve of a glyph.
const PIECES: u8 = 6;
const MOST_CHARACTERS: usize = 400;

#[derive(Default)]
struct Pen {
    /// Of the glyph that is being drawn.
    origin: Vec2,
    contour: Vec<Vec2>,
    outline: Outline,
}

impl Pen {
    /// Fonts have y up.
    fn place(&self, x: f32, y: f32) -> Vec2 {
        self.origin + vec2(x, -y)
    }

    /// A Bézier curve from the last point, by de Casteljau's construction.
    fn curve(&mut self, controls: &[Vec2]) {
        let Some(&start) = self.contour.last() else {
            return;
        };
        for piece in 1..=PIECES {
            let mut points = [&[start], controls].concat();
            while points.len() > 1 {
                points = points
                    .array_windows()
                    .map(|&[from, to]| from.lerp(to, f32::from(piece) / f32::from(PIECES)))
                    .collect();
            }
            self.contour.push(points[0]);
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.contour = vec![self.place(x, y)];
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.contour.push(self.place(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve(&[self.place(x1, y1), self.place(x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve(&[self.place(x1, y1), self.place(x2, y2), self.place(x, y)]);
    }

    fn close(&mut self) {
        self.outline.add(std::mem::take(&mut self.contour));
    }
}

pub fn set(setup: &Setup, text_file: Option<&Path>, font_file: Option<&Path>) -> Result<Outline> {
    let text = match text_file {
        Some(path) => fs::read_to_string(path)
            .with_context(|| format!("cannot read the text {}", path.display()))?,
        None => art::TEXT.into(),
    };
    let length = text.chars().count();
    ensure!(
        length <= MOST_CHARACTERS,
        "the text has {length} characters, and one texture holds at most {MOST_CHARACTERS}"
    );
    let font = font_file
        .map(|path| {
            fs::read(path).with_context(|| format!("cannot read the font {}", path.display()))
        })
        .transpose()?;
    let face = Face::parse(font.as_deref().unwrap_or(dejavu::serif::bold()), 0)
        .context("the font is neither TrueType nor OpenType")?;

    let mut pen = Pen::default();
    for line in text.trim_start_matches('\u{feff}').lines() {
        for character in line.chars() {
            let Some(glyph) = face.glyph_index(character) else {
                setup.note(format!("the font has no {character:?}, so it is left out"));
                continue;
            };
            face.outline_glyph(glyph, &mut pen);
            // A little apart, so that neighbours' outlines do not merge.
            pen.origin.x += 1.08 * f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
        }
        pen.origin = vec2(0.0, pen.origin.y + f32::from(face.height()));
    }
    ensure!(
        !pen.outline.contours.is_empty(),
        "the text has nothing that the font can draw"
    );
    Ok(pen.outline)
}
