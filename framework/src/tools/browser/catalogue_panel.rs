//! The searchable tree of demos.

use super::{stage::Stage, theme};
use crate::runner::{Catalogue, Entry};
use egui::{
    Align2, CollapsingHeader, ColorImage, Rect, RichText, ScrollArea, Sense, TextEdit,
    TextureHandle, Ui, vec2,
};
use std::collections::HashMap;

#[derive(Default)]
pub struct CataloguePanel {
    pub wants_focus: bool,
    search: String,
    /// Decoded when first scrolled into view.
    thumbnails: HashMap<&'static str, Option<TextureHandle>>,
    /// The demo that the list last scrolled to.
    revealed: &'static str,
    height: f32,
}

fn thumbnail(ctx: &egui::Context, entry: &Entry) -> Option<TextureHandle> {
    let image = image::load_from_memory(entry.preview_png()?)
        .ok()?
        .thumbnail(160, 90)
        .into_rgb8();
    let image = ColorImage::from_rgb(
        [image.width() as usize, image.height() as usize],
        image.as_raw(),
    );
    Some(ctx.load_texture(entry.info.id, image, Default::default()))
}

impl CataloguePanel {
    fn matching<'a>(&self, catalogue: &'a Catalogue) -> Vec<&'a Entry> {
        catalogue
            .entries()
            .iter()
            .filter(|entry| entry.matches(&self.search))
            .collect()
    }

    /// Opens the demo `by` places on among those that match.
    pub fn turn(&self, catalogue: &Catalogue, stage: &mut Stage, by: isize) {
        let entries = self.matching(catalogue);
        let current = entries
            .iter()
            .position(|entry| entry.info.id == stage.config.entry.info.id);
        let next = current.map_or(0, |current| {
            (current as isize + by).rem_euclid(entries.len() as isize)
        });
        entries
            .get(next as usize)
            .inspect(|entry| stage.open(entry));
    }

    pub fn show(&mut self, ui: &mut Ui, catalogue: &Catalogue, stage: &mut Stage) {
        let hint = format!("Search {} demos", catalogue.entries().len());
        let search = ui.add(
            TextEdit::singleline(&mut self.search)
                .hint_text(hint)
                .margin(vec2(8.0, 5.0))
                .desired_width(f32::INFINITY),
        );
        if std::mem::take(&mut self.wants_focus) {
            search.request_focus();
        }
        let entries = self.matching(catalogue);
        if search.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            let exact = entries
                .iter()
                .find(|entry| entry.info.id == self.search.trim());
            exact.or(entries.first()).inspect(|entry| stage.open(entry));
        }
        if entries.is_empty() {
            ui.weak("No demo matches.");
        }
        if std::mem::replace(&mut self.height, ui.available_height()) != self.height {
            self.revealed = "";
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().indent = 14.0;
            ui.visuals_mut().indent_has_left_vline = false;
            for group in entries.chunk_by(|a, b| a.category == b.category) {
                let current = stage.config.entry.info.id;
                let must_show = !self.search.is_empty()
                    || (self.revealed != current
                        && group.iter().any(|entry| entry.info.id == current));
                let title = RichText::new(format!(
                    "{}  {}",
                    group[0].category.to_uppercase(),
                    group.len()
                ))
                .size(11.5)
                .extra_letter_spacing(1.0);
                CollapsingHeader::new(title)
                    .id_salt(group[0].category)
                    .open(must_show.then_some(true))
                    .show(ui, |ui| {
                        ui.spacing_mut().item_spacing.y = 1.0;
                        for entry in group.iter() {
                            self.row(ui, entry, stage);
                        }
                    });
            }
        });
    }

    fn row(&mut self, ui: &mut Ui, entry: &Entry, stage: &mut Stage) {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), 51.0), Sense::click());
        let is_current = stage.config.entry.info.id == entry.info.id;
        if is_current && std::mem::replace(&mut self.revealed, entry.info.id) != entry.info.id {
            response.scroll_to_me_animation(None, egui::style::ScrollAnimation::none());
        }
        if !ui.is_rect_visible(rect) {
            return;
        }
        let painter = ui.painter_at(rect);
        if is_current || response.hovered() {
            painter.rect_filled(
                rect,
                5.0,
                if is_current {
                    theme::SELECTED
                } else {
                    theme::RAISED
                },
            );
        }
        let picture = Rect::from_min_size(
            rect.min + vec2(3.0, 3.0),
            vec2(if rect.width() < 170.0 { 0.0 } else { 80.0 }, 45.0),
        );
        if let Some(texture) = self
            .thumbnails
            .entry(entry.info.id)
            .or_insert_with(|| thumbnail(ui.ctx(), entry))
        {
            egui::Image::new(&*texture)
                .corner_radius(3.0)
                .paint_at(ui, picture);
        }
        let color = if is_current {
            theme::BRIGHT
        } else {
            theme::TEXT
        };
        let title = painter.layout(
            entry.info.title.into(),
            egui::FontId::proportional(13.0),
            color,
            (rect.width() - picture.width() - 16.0).max(40.0),
        );
        painter.galley(
            Align2::LEFT_CENTER
                .anchor_size(picture.right_center() + vec2(9.0, 0.0), title.size())
                .min,
            title,
            color,
        );
        if response.on_hover_text(entry.info.summary).clicked() && !is_current {
            stage.open(entry);
        }
    }
}
