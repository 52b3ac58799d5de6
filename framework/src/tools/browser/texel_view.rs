//! One image, which can be zoomed and panned down to single texels.

use super::{texels, theme};
use crate::gpu::Pixels;
use egui::{Align2, Color32, FontId, Rect, Sense, TextureHandle, Ui, Vec2, pos2, vec2};

const LARGEST_TEXEL: f32 = 160.0;
/// From these sizes on, texels get a grid, and then their values.
const GRID_FROM: f32 = 14.0;
const VALUES_FROM: f32 = 64.0;

#[derive(Default)]
pub struct TexelView {
    /// The texel in the middle, and a texel's side in points. `None` fits the image.
    zoom: Option<(Vec2, f32)>,
}

/// Short enough to stand within a texel.
fn short(value: f32) -> String {
    match value.abs() {
        size if value.fract() == 0.0 && size < 1e7 => value.to_string(),
        1e-3..1e3 => format!("{value:.4}"),
        _ => format!("{value:.2e}"),
    }
}

impl TexelView {
    pub fn fit(&mut self) {
        self.zoom = None;
    }

    pub fn look_at(&mut self, x: u32, y: u32) {
        self.zoom = Some((vec2(x as f32 + 0.5, y as f32 + 0.5), VALUES_FROM));
    }

    /// Follows the wheel and dragging, and returns where the whole image lies.
    fn steer(&mut self, ui: &Ui, response: &egui::Response, size: Vec2) -> Rect {
        let area = response.rect;
        let fitting = (area.size() / size).min_elem();
        let (mut middle, mut side) = self.zoom.unwrap_or((size / 2.0, fitting));
        let steps = ui.input(|input| input.smooth_scroll_delta.y / 120.0 + input.zoom_delta().ln());
        let pointer = response.hover_pos().filter(|_| steps != 0.0);
        if let Some(pointer) = pointer {
            // The texel under the pointer stays there.
            let offset = pointer - area.center();
            let held = middle + offset / side;
            side = (side * steps.exp()).clamp(fitting, LARGEST_TEXEL.max(fitting));
            middle = held - offset / side;
        }
        middle = (middle - response.drag_delta() / side).clamp(Vec2::ZERO, size);
        if pointer.is_some() || response.dragged() {
            self.zoom = Some((middle, side));
        }
        if response.double_clicked() || side <= fitting {
            self.zoom = None;
        }
        match self.zoom {
            Some(_) => Rect::from_min_size(area.center() - middle * side, size * side),
            None => texels::fitted(size, area),
        }
    }

    /// Fills `size`, and returns the texel under the pointer.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        size: Vec2,
        pixels: &Pixels,
        channels: usize,
        texture: &TextureHandle,
    ) -> Option<(u32, u32)> {
        let (area, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let count = vec2(pixels.width as f32, pixels.height as f32);
        let image = self.steer(ui, &response, count);
        let side = image.size() / count;
        let texel_at = |point: egui::Pos2| (point - image.min) / side;
        let painter = ui.painter_at(area);
        painter.rect_filled(area, 3.0, theme::SUNKEN);
        // Only the part that shows is drawn: far corners would cost the rasteriser its precision.
        let visible = image.intersect(area);
        let corners = [visible.min, visible.max].map(texel_at);
        let uv = Rect::from_min_max(
            (corners[0] / count).to_pos2(),
            (corners[1] / count).to_pos2(),
        );
        painter.image(texture.id(), visible, uv, Color32::WHITE);

        let [first, end] = [corners[0].floor(), corners[1].ceil().min(count)];
        let (columns, rows) = (first.x as u32..end.x as u32, first.y as u32..end.y as u32);
        let corner = |x: u32, y: u32| image.min + vec2(x as f32, y as f32) * side;
        if side.min_elem() >= GRID_FROM {
            let stroke = (1.0, Color32::from_black_alpha(90));
            for x in columns.clone() {
                painter.vline(corner(x, 0).x, visible.y_range(), stroke);
            }
            for y in rows.clone() {
                painter.hline(visible.x_range(), corner(0, y).y, stroke);
            }
        }
        for y in rows.filter(|_| side.min_elem() >= VALUES_FROM) {
            for x in columns.clone() {
                let lines = pixels.at(x, y).to_array().map(short)[..channels].join("\n");
                let galley = painter.layout_no_wrap(lines, FontId::monospace(10.0), theme::BRIGHT);
                let label =
                    Align2::CENTER_CENTER.anchor_size(corner(x, y) + side / 2.0, galley.size());
                painter.rect_filled(label.expand(2.0), 2.0, Color32::from_black_alpha(150));
                painter.galley(pos2(label.left(), label.top()), galley, theme::BRIGHT);
            }
        }
        let texel = texel_at(response.hover_pos().filter(|&at| image.contains(at))?);
        Some((
            (texel.x as u32).min(pixels.width - 1),
            (texel.y as u32).min(pixels.height - 1),
        ))
    }
}
