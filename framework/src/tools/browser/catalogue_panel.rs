//! The searchable tree of demos.

use super::{stage::Stage, theme};
use crate::{
    gpu::{Background, Gpu},
    runner::{Catalogue, Entry},
    tools::{
        frame::usage::Usage,
        search::{self, Document, Place},
    },
};
use egui::{
    Align2, CollapsingHeader, ColorImage, Rect, RichText, ScrollArea, Sense, TextEdit,
    TextureHandle, Ui, vec2,
};
use std::collections::HashMap;

#[derive(Default)]
pub struct CataloguePanel {
    pub wants_focus: bool,
    search: String,
    is_in_reading_order: bool,
    /// One for each entry of the catalogue, with the entry as it was.
    documents: Vec<Document>,
    indexed: Vec<Entry>,
    /// Finds the Vulkan features of the demos that have none stored, by their places.
    scan: Option<Background<Vec<(usize, Document)>>>,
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

/// A header cannot wrap, and a long one would widen the panel.
fn shortened(heading: &str, width: f32) -> String {
    const LETTER_WIDTH: f32 = 8.6;
    const ARROW_AND_COUNT: f32 = 44.0;
    let room = ((width - ARROW_AND_COUNT) / LETTER_WIDTH) as usize;
    match heading.char_indices().nth(room) {
        Some((end, _)) => format!("{}…", heading[..end].trim_end()),
        None => heading.into(),
    }
}

impl CataloguePanel {
    pub fn new(catalogue: &Catalogue, gpu: &Gpu) -> Self {
        let mut unknown: Vec<_> = catalogue.entries().iter().cloned().enumerate().collect();
        unknown.retain(|(_, entry)| Usage::needs_scan(entry));
        let mut panel = Self::default();
        if !unknown.is_empty() {
            let scan = move |gpu: &Gpu| {
                // A demo that fails says so when it is opened.
                let document = |entry| Some(Document::new(entry, &Usage::scan(gpu, entry).ok()?));
                Ok(unknown
                    .iter()
                    .filter_map(|(place, entry)| Some((*place, document(entry)?)))
                    .collect())
            };
            panel.scan = gpu.in_background(scan).ok();
        }
        panel.follow(catalogue);
        panel
    }

    /// Keeps up with outside effects, which come, change and go at the catalogue's end.
    pub fn follow(&mut self, catalogue: &Catalogue) {
        let entries = catalogue.entries();
        let pairs = self.indexed.iter().zip(entries);
        let unchanged = pairs
            .take_while(|(old, new)| old.is_same_version(new))
            .count();
        self.indexed.truncate(unchanged);
        self.documents.truncate(unchanged);
        for entry in &entries[unchanged..] {
            self.thumbnails.remove(entry.info.id);
            self.documents
                .push(Document::new(entry, &Usage::stored(entry)));
            self.indexed.push(entry.clone());
        }
    }

    /// The demos in the order that they are listed in, each with its heading.
    fn listed<'a>(&self, catalogue: &'a Catalogue) -> Vec<(&'static str, &'a Entry)> {
        let entries = catalogue.entries();
        if !self.search.trim().is_empty() {
            let heading = |place| match place {
                Place::Names => "By name",
                Place::Vulkan => "Use it in Vulkan",
                Place::Readme => "Mention it",
            };
            let found = search::find(&self.documents, &self.search).into_iter();
            return found
                .map(|(index, place)| (heading(place), &entries[index]))
                .collect();
        }
        let order = catalogue
            .reading_order()
            .into_iter()
            .filter(|_| self.is_in_reading_order);
        let mut listed: Vec<_> = order
            .map(|(lesson, entry)| (lesson.chapter, entry))
            .collect();
        for entry in entries {
            if listed
                .iter()
                .all(|(_, other)| other.info.id != entry.info.id)
            {
                listed.push((entry.category, entry));
            }
        }
        listed
    }

    /// Opens the demo `by` places on among those that match.
    pub fn turn(&self, catalogue: &Catalogue, stage: &mut Stage, by: isize) {
        let entries: Vec<_> = self
            .listed(catalogue)
            .into_iter()
            .map(|(_, entry)| entry)
            .collect();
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
        if !self.search.is_empty()
            && let Some(scan) = self.scan.take_if(|scan| scan.is_finished())
        {
            for (place, document) in scan.finish().unwrap_or_default() {
                self.documents[place] = document;
            }
        }
        if self.search.is_empty() && !catalogue.reading_order().is_empty() {
            ui.horizontal_wrapped(|ui| {
                for (choice, name) in [(false, "Categories"), (true, "Reading order")] {
                    let text = RichText::new(name).size(12.0);
                    if ui
                        .selectable_value(&mut self.is_in_reading_order, choice, text)
                        .clicked()
                    {
                        self.revealed = "";
                    }
                }
            });
        }
        let listed = self.listed(catalogue);
        let entries: Vec<_> = listed.iter().map(|&(_, entry)| entry).collect();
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
            for group in listed.chunk_by(|a, b| a.0 == b.0) {
                let (heading, _) = group[0];
                let current = stage.config.entry.info.id;
                let must_show = !self.search.is_empty()
                    || (self.revealed != current
                        && group.iter().any(|(_, entry)| entry.info.id == current));
                let title = RichText::new(format!(
                    "{}  {}",
                    shortened(heading, ui.available_width()).to_uppercase(),
                    group.len()
                ))
                .size(11.5)
                .extra_letter_spacing(1.0);
                CollapsingHeader::new(title)
                    .id_salt((heading, group[0].1.info.id))
                    .open(must_show.then_some(true))
                    .show(ui, |ui| {
                        ui.spacing_mut().item_spacing.y = 1.0;
                        for (_, entry) in group {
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
