//! The frame's diagram, as SVG within a page.

use super::html::escape;
use crate::tools::frame::diagram::{Diagram, SLANT, Shape};
use egui::{Color32, Pos2, Rect};

fn hex(color: Color32) -> String {
    format!("#{:02x}{:02x}{:02x}", color.r(), color.g(), color.b())
}

fn points(corners: &[Pos2]) -> String {
    let pairs: Vec<_> = corners
        .iter()
        .map(|at| format!("{:.1},{:.1}", at.x, at.y))
        .collect();
    pairs.join(" ")
}

fn place(area: Rect) -> String {
    let (Pos2 { x, y }, size) = (area.min, area.size());
    format!(
        "x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\"",
        size.x, size.y
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Band(area, color) => {
            format!("<rect {} rx=\"4\" fill=\"{}\"/>", place(*area), hex(*color))
        }
        Shape::Line { ends, width, color } => {
            format!(
                "<polyline points=\"{}\" stroke=\"{}\" stroke-width=\"{width}\"/>",
                points(ends),
                hex(*color)
            )
        }
        Shape::Polygon(corners, color) => format!(
            "<polygon points=\"{}\" fill=\"{}\"/>",
            points(corners),
            hex(*color)
        ),
        Shape::Text {
            at,
            text,
            size,
            color,
            is_slanted,
        } => format!(
            "<text transform=\"translate({}) rotate({:.0})\" font-size=\"{size}\" fill=\"{}\">{}</text>",
            points(&[*at]),
            if *is_slanted { SLANT.to_degrees() } else { 0.0 },
            hex(*color),
            escape(text)
        ),
    }
}

pub fn of(diagram: &Diagram) -> String {
    let shapes: String = diagram.shapes.iter().map(element).collect();
    let mut tips = String::new();
    for spot in &diagram.spots {
        tips += &format!(
            "<rect {} fill=\"transparent\"><title>{}</title></rect>",
            place(spot.area),
            escape(&spot.tip)
        );
    }
    let [width, height] = [diagram.size.x, diagram.size.y].map(f32::ceil);
    format!(
        "<svg width=\"{width}\" height=\"{height}\" role=\"img\" \
         aria-label=\"The frame's passes, images and barriers\">{shapes}{tips}</svg>"
    )
}
