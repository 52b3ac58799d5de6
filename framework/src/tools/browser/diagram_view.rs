//! Draws the frame's diagram, and follows its links.

use super::{actions::Action, image_panel::ImageName, stage::Stage, theme};
use crate::tools::frame::diagram::{Diagram, Link, SLANT, Shape};
use egui::{
    Align2, FontId, Painter, Sense, Stroke, StrokeKind, Ui, Vec2, emath::Rot2, epaint::TextShape,
    vec2,
};

fn paint(painter: &Painter, origin: Vec2, shape: &Shape) {
    match shape {
        Shape::Band(area, color) => _ = painter.rect_filled(area.translate(origin), 4.0, *color),
        Shape::Line { ends, width, color } => {
            painter.line_segment(ends.map(|end| end + origin), (*width, *color));
        }
        Shape::Polygon(corners, color) => {
            let corners = corners.iter().map(|&corner| corner + origin).collect();
            painter.add(egui::Shape::convex_polygon(corners, *color, Stroke::NONE));
        }
        Shape::Text {
            at,
            text,
            size,
            color,
            is_slanted: false,
        } => {
            painter.text(
                *at + origin,
                Align2::LEFT_CENTER,
                text,
                FontId::proportional(*size),
                *color,
            );
        }
        Shape::Text {
            at,
            text,
            size,
            color,
            is_slanted: true,
        } => {
            let galley = painter.layout_no_wrap(text.clone(), FontId::proportional(*size), *color);
            let corner = *at + origin - Rot2::from_angle(SLANT) * vec2(0.0, galley.size().y / 2.0);
            painter.add(TextShape::new(corner, galley, *color).with_angle(SLANT));
        }
    }
}

pub fn show(ui: &mut Ui, diagram: &Diagram, stage: &Stage, actions: &mut Vec<Action>) {
    let (area, response) = ui.allocate_exact_size(diagram.size, Sense::click());
    let (origin, painter) = (area.min.to_vec2(), ui.painter());
    diagram
        .shapes
        .iter()
        .for_each(|shape| paint(painter, origin, shape));

    let steps = &stage.steps;
    let picked = stage
        .picked_index()
        .map(|index| index..=steps.end_of(index));
    for spot in &diagram.spots {
        if let (Link::Commands { first, shown }, Some(picked)) = (&spot.link, &picked)
            && first <= picked.end()
            && picked.start() <= shown
        {
            painter.rect_stroke(
                spot.area.translate(origin),
                4.0,
                (1.0, theme::ACCENT),
                StrokeKind::Inside,
            );
        }
    }
    let pointer = response.hover_pos();
    let Some(spot) = diagram
        .spots
        .iter()
        .find(|spot| pointer.is_some_and(|at| spot.area.contains(at - origin)))
    else {
        return;
    };
    let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
    if response.on_hover_text_at_pointer(&spot.tip).clicked() {
        actions.extend(match &spot.link {
            Link::Commands { shown, .. } => Some(Action::PickStep(steps.name_of(*shown))),
            Link::Image(image) => Some(Action::ShowImage(
                ImageName::of(stage, image),
                Default::default(),
            )),
            Link::Nothing => None,
        });
    }
}
