//! Each pass's GPU time, and what the demo reports.

use super::{stage::Stage, theme};
use crate::tools::measure::{figures::significant, passes::Pass, statistics::Summary};
use egui::{
    Align2, Color32, FontId, Label, Rect, RichText, Sense, Ui, pos2,
    text::{LayoutJob, TextWrapping},
    vec2,
};

/// The median of the last second or so: single frames flicker too much to read.
fn recent_ms(pass: &Pass) -> f64 {
    Summary::of(&pass.samples[pass.samples.len().saturating_sub(30)..]).median
}

fn row(ui: &mut Ui, pass: &Pass, name: &str, depth: f32, frame_ms: f64, color: Color32) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::hover());
    let (ms, painter) = (recent_ms(pass), ui.painter());
    let name = if pass.runs > 1 {
        format!("{name} ×{}", pass.runs)
    } else {
        name.into()
    };
    let text = if depth > 1.0 {
        theme::FAINT
    } else {
        theme::TEXT
    };
    let track = Rect::from_x_y_ranges(
        rect.lerp_inside(vec2(0.44, 0.0)).x..=rect.right() - 86.0,
        rect.shrink(4.5).y_range(),
    );
    let left = rect.left() + 10.0 * depth;
    let mut label = LayoutJob::simple_singleline(name.clone(), FontId::proportional(13.0), text);
    label.wrap = TextWrapping::truncate_at_width((track.left() - 4.0 - left).max(0.0));
    let label = painter.layout_job(label);
    if label.elided {
        response.on_hover_text(name);
    }
    painter.galley(
        pos2(left, rect.center().y - label.size().y / 2.0),
        label,
        text,
    );
    painter.rect_filled(
        track.with_max_x(track.left() + (track.width() * (ms / frame_ms).min(1.0) as f32).max(1.5)),
        2.0,
        color,
    );
    painter.text(
        rect.right_center() - vec2(6.0, 0.0),
        Align2::RIGHT_CENTER,
        format!("{} ms", significant(ms)),
        FontId::monospace(11.5),
        text,
    );
}

fn rows(ui: &mut Ui, pass: &Pass, depth: f32, frame_ms: f64, color: Color32) {
    if pass.runs == 0 && recent_ms(pass) == 0.0 {
        return;
    }
    row(ui, pass, pass.name, depth, frame_ms, color);
    pass.children
        .iter()
        .for_each(|child| rows(ui, child, depth + 1.0, frame_ms, color.gamma_multiply(0.7)));
}

/// In a layout of its own, since that of a column would justify the lines.
fn paragraph(ui: &mut Ui, text: RichText) {
    ui.vertical(|ui| ui.add(Label::new(text.size(12.0)).wrap()));
}

pub fn show(ui: &mut Ui, stage: &Stage) {
    theme::caption(
        ui,
        if stage.gpu.adapter().is_cpu() {
            "Pass times, on a software driver"
        } else {
            "GPU time"
        },
    );
    for fallback in stage.session.iter().flat_map(|session| session.notes()) {
        let text = RichText::new(format!("Note: {fallback}")).color(theme::NOTE);
        paragraph(ui, text);
    }
    let session = stage.session.as_ref();
    if let Some(reason) = session.and_then(|session| session.timings().untimed) {
        paragraph(ui, RichText::new(format!("No times: {reason}")).weak());
    } else {
        let frame_ms = recent_ms(&stage.history).max(1e-6);
        row(ui, &stage.history, "frame", 0.0, frame_ms, theme::FAINT);
        for (index, pass) in stage.history.children.iter().enumerate() {
            rows(ui, pass, 1.0, frame_ms, theme::series(index));
        }
    }
    for (name, value) in stage.session.iter().flat_map(|session| session.reports()) {
        ui.weak(format!("{name}: {}", (value * 1e3).round() / 1e3));
    }
}
