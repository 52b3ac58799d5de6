//! The diagram of a frame, as shapes that both the browser and the gallery draw.
//!
//! Time runs down. Each image or buffer is a line, from the pass that writes it to those that read it.

use super::{
    graph::{Graph, Mark, Row},
    steps::Steps,
    touches::Subject,
};
use crate::gpu::Image;
use egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

const COLUMN: f32 = 22.0;
const PASS_HEIGHT: f32 = 26.0;
const BARRIER_HEIGHT: f32 = 17.0;
const MARGIN: f32 = 14.0;
/// Of the columns' names, in radians.
pub const SLANT: f32 = -0.9;
/// Text is not measured; this is a generous width for a letter, as a share of its size.
const LETTER_WIDTH: f32 = 0.54;

const WRITE: Color32 = Color32::from_rgb(0xe8, 0xa0, 0x4f);
const READ: Color32 = Color32::from_rgb(0x5e, 0xa8, 0xff);
const BARRIER: Color32 = Color32::from_rgb(0xb5, 0x8b, 0xd6);
const PASS: Color32 = Color32::from_rgb(0x25, 0x2a, 0x35);
const NAME: Color32 = Color32::from_rgb(0xe2, 0xe7, 0xf0);
const FAINT: Color32 = Color32::from_rgb(0x84, 0x8e, 0xa1);
const GUIDE: Color32 = Color32::from_rgb(0x3a, 0x42, 0x52);

pub enum Shape {
    Band(Rect, Color32),
    Line {
        ends: [Pos2; 2],
        width: f32,
        color: Color32,
    },
    Polygon(Vec<Pos2>, Color32),
    /// `at` is the middle of its left edge.
    Text {
        at: Pos2,
        text: String,
        size: f32,
        color: Color32,
        is_slanted: bool,
    },
}

pub enum Link {
    /// The commands from `first` on; `shown` stands for them.
    Commands {
        first: usize,
        shown: usize,
    },
    Image(Image),
    Nothing,
}

/// A part that can be pointed at.
pub struct Spot {
    pub area: Rect,
    pub tip: String,
    pub link: Link,
}

#[derive(Default)]
pub struct Diagram {
    pub size: Vec2,
    pub shapes: Vec<Shape>,
    pub spots: Vec<Spot>,
}

fn name_of(subject: &Subject) -> &str {
    match subject {
        Subject::Image(image) => &image.name,
        Subject::Buffer(buffer) => &buffer.name,
    }
}

fn text_width(text: &str, size: f32) -> f32 {
    text.chars().count() as f32 * size * LETTER_WIDTH
}

fn x_of(column: usize) -> f32 {
    MARGIN + COLUMN * column as f32
}

impl Diagram {
    fn text(&mut self, at: Pos2, text: String, size: f32, color: Color32) {
        self.size.x = self.size.x.max(at.x + text_width(&text, size) + 8.0);
        self.shapes.push(Shape::Text {
            at,
            text,
            size,
            color,
            is_slanted: false,
        });
    }

    fn line(&mut self, from: Pos2, to: Pos2, width: f32, color: Color32) {
        self.shapes.push(Shape::Line {
            ends: [from, to],
            width,
            color,
        });
    }

    /// A square for a write, the head of an arrow for a read, and a diamond for a barrier.
    fn mark(&mut self, at: Pos2, mark: Mark) {
        let mut add = |corners: &[(f32, f32)], color| {
            let corners = corners.iter().map(|&(x, y)| at + vec2(x, y));
            self.shapes.push(Shape::Polygon(corners.collect(), color));
        };
        match (mark.reads, mark.writes) {
            (true, true) => {
                add(&[(-5.0, -11.0), (5.0, -11.0), (0.0, -2.0)], READ);
                add(&[(-5.0, -1.0), (5.0, -1.0), (5.0, 9.0), (-5.0, 9.0)], WRITE);
            }
            (false, true) => add(&[(-5.0, -5.0), (5.0, -5.0), (5.0, 5.0), (-5.0, 5.0)], WRITE),
            (true, false) => add(&[(-6.0, -5.0), (6.0, -5.0), (0.0, 6.0)], READ),
            (false, false) => add(&[(0.0, -5.0), (5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)], BARRIER),
        }
    }

    fn column(&mut self, graph: &Graph, column: usize, top: f32, middles: &[f32]) {
        let (subject, x) = (&graph.columns[column], x_of(column));
        let name = name_of(subject);
        let at = pos2(x, top - 6.0);
        let color = if graph.is_written(column) {
            NAME
        } else {
            FAINT
        };
        self.shapes.push(Shape::Text {
            at,
            text: name.into(),
            size: 12.0,
            color,
            is_slanted: true,
        });
        let reach = Vec2::angled(SLANT) * text_width(name, 12.0);
        self.size.x = self.size.x.max(x + reach.x + 8.0);
        // Squares along the slanted name.
        for part in 0..=(reach.length() / 12.0) as u32 {
            let (about, link) = match subject {
                Subject::Image(image) => (image.describe(), Link::Image(image.clone())),
                Subject::Buffer(buffer) => {
                    (format!("a buffer of {} bytes", buffer.size), Link::Nothing)
                }
            };
            let center = at + Vec2::angled(SLANT) * 12.0 * part as f32;
            let area = Rect::from_center_size(center, Vec2::splat(14.0));
            self.spots.push(Spot {
                area,
                tip: format!("{name}: {about}"),
                link,
            });
        }

        let mut last = pos2(x, top);
        let mut is_written = false;
        for (row, &y) in graph.rows.iter().zip(middles) {
            let Some(mark) = row.marks.get(&column) else {
                continue;
            };
            self.line(
                last,
                pos2(x, y),
                if is_written { 2.0 } else { 1.0 },
                if is_written { WRITE } else { GUIDE },
            );
            last = pos2(x, y);
            is_written |= mark.writes;
        }
    }

    fn row(&mut self, graph: &Graph, row: &Row, y: f32) {
        let right = x_of(graph.columns.len());
        let repeats = if row.repeats > 1 {
            format!("  ×{}", row.repeats)
        } else {
            String::new()
        };
        let label = format!("{}{repeats}", row.label);
        if row.is_barrier {
            for dash in 0..((right - 8.0) / 7.0) as u32 {
                let left = 2.0 + 7.0 * dash as f32;
                self.line(pos2(left, y), pos2(left + 4.0, y), 1.0, BARRIER);
            }
            self.text(pos2(right, y), label, 10.5, BARRIER);
        } else {
            self.text(pos2(right, y), label, 13.0, NAME);
        }
        for (&column, &mark) in &row.marks {
            self.mark(pos2(x_of(column), y), mark);
        }
    }

    fn legend(&mut self, graph: &Graph, mut y: f32) {
        let mut x = MARGIN;
        for (reads, writes, meaning) in [
            (false, true, "writes"),
            (true, false, "reads"),
            (false, false, "barrier"),
        ] {
            self.mark(pos2(x, y), Mark { reads, writes });
            self.text(pos2(x + 11.0, y), meaning.into(), 11.0, FAINT);
            x += 72.0;
        }
        for (count, what) in [
            (graph.hidden_rows, "rows"),
            (graph.hidden_columns, "images and buffers"),
        ] {
            if count > 0 {
                y += BARRIER_HEIGHT;
                self.text(
                    pos2(6.0, y),
                    format!("{count} more {what} are left out"),
                    11.0,
                    FAINT,
                );
            }
        }
        self.size.y = y + 12.0;
    }

    pub fn of(steps: &Steps) -> Self {
        let graph = Graph::of(steps);
        let names = graph
            .columns
            .iter()
            .map(|subject| text_width(name_of(subject), 12.0));
        let top = 16.0 + names.fold(0.0, f32::max) * -SLANT.sin();
        let height = |row: &Row| {
            if row.is_barrier {
                BARRIER_HEIGHT
            } else {
                PASS_HEIGHT
            }
        };
        let (mut middles, mut bottom) = (Vec::new(), top);
        for row in &graph.rows {
            middles.push(bottom + height(row) / 2.0);
            bottom += height(row) + 1.0;
        }

        let mut diagram = Self::default();
        for column in 0..graph.columns.len() {
            diagram.column(&graph, column, top, &middles);
        }
        for (row, &y) in graph.rows.iter().zip(&middles) {
            diagram.row(&graph, row, y);
        }
        diagram.legend(&graph, bottom + 14.0);
        // The bands are as wide as all the rest turned out to be, and lie beneath it.
        for (row, &y) in graph.rows.iter().zip(&middles) {
            let size = vec2(diagram.size.x, height(row));
            let area = Rect::from_min_size(pos2(0.0, y - size.y / 2.0), size);
            if !row.is_barrier {
                diagram.shapes.insert(0, Shape::Band(area, PASS));
            }
            let lines: Vec<_> = [&row.label]
                .into_iter()
                .chain(&row.details)
                .map(String::as_str)
                .collect();
            let link = Link::Commands {
                first: row.first_command,
                shown: row.command,
            };
            diagram.spots.push(Spot {
                area,
                tip: lines.join("\n"),
                link,
            });
        }
        diagram
    }
}
