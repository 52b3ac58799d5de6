//! Shows a demo's README, and its place in the reading order.

use super::{actions::Action, theme};
use crate::runner::{Catalogue, Entry};
use egui::{Color32, FontId, Frame, Label, RichText, ScrollArea, TextFormat, Ui, text::LayoutJob};
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

/// Gathers the text of one block, and shows it when the block ends.
#[derive(Default)]
struct Writer {
    job: LayoutJob,
    heading: Option<HeadingLevel>,
    strong: bool,
    italic: bool,
    in_image: bool,
    in_code: bool,
    /// For each open list, the next item's number if it is numbered.
    lists: Vec<Option<u64>>,
    marker: Option<String>,
    row: Vec<LayoutJob>,
}

impl Writer {
    fn write(&mut self, text: &str, is_code: bool) {
        let (font_id, color) = match self.heading {
            Some(HeadingLevel::H1) => (FontId::proportional(22.0), theme::BRIGHT),
            Some(_) => (FontId::proportional(15.5), theme::ACCENT),
            None if is_code => (FontId::monospace(12.0), Color32::from_rgb(0x9f, 0xd8, 0xcf)),
            None => (
                FontId::proportional(13.5),
                if self.strong {
                    theme::BRIGHT
                } else {
                    theme::TEXT
                },
            ),
        };
        let line_height = Some(font_id.size.max(13.5) * 1.42);
        self.job.append(
            text,
            0.0,
            TextFormat {
                font_id,
                color,
                italics: self.italic,
                line_height,
                ..TextFormat::default()
            },
        );
    }

    fn flush(&mut self, ui: &mut Ui) {
        let job = std::mem::take(&mut self.job);
        if job.text.is_empty() {
            return;
        }
        ui.horizontal_top(|ui| {
            if !self.lists.is_empty() {
                ui.add_sized(
                    [14.0 * self.lists.len() as f32, 16.0],
                    Label::new(RichText::new(self.marker.take().unwrap_or_default()).weak()),
                );
            }
            ui.add(Label::new(job).wrap());
        });
    }

    fn event(&mut self, ui: &mut Ui, event: Event) {
        match event {
            Event::Text(_) | Event::Code(_) if self.in_image => {}
            Event::Text(text) if self.in_code => {
                Frame::new()
                    .fill(theme::SUNKEN)
                    .corner_radius(4.0)
                    .inner_margin(8.0)
                    .show(ui, |ui| {
                        ui.set_width(ui.available_width());
                        ui.monospace(text.trim_end());
                    });
            }
            Event::Text(text) => self.write(&text, false),
            Event::Code(text) => self.write(&text, true),
            Event::SoftBreak => self.write(" ", false),
            Event::HardBreak => self.write("\n", false),
            Event::Start(Tag::Heading { level, .. }) => {
                ui.add_space(4.0);
                self.heading = Some(level);
            }
            Event::Start(Tag::List(first)) => {
                self.flush(ui);
                self.lists.push(first);
            }
            Event::Start(Tag::Item) => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                self.marker = Some(number.map_or("•".into(), |next| {
                    format!("{}.", std::mem::replace(next, *next + 1))
                }));
            }
            Event::Start(Tag::Strong | Tag::TableHead) => self.strong = true,
            Event::Start(Tag::Emphasis) => self.italic = true,
            Event::Start(Tag::Image { .. }) => self.in_image = true,
            Event::Start(Tag::CodeBlock(_)) => self.in_code = true,
            Event::End(TagEnd::Strong) => self.strong = false,
            Event::End(TagEnd::Emphasis) => self.italic = false,
            Event::End(TagEnd::Image) => self.in_image = false,
            Event::End(TagEnd::CodeBlock) => self.in_code = false,
            Event::End(TagEnd::List(_)) => _ = self.lists.pop(),
            Event::End(TagEnd::TableCell) => self.row.push(std::mem::take(&mut self.job)),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => {
                self.strong = false;
                ui.columns(self.row.len().max(1), |columns| {
                    let cells = columns.iter_mut().zip(self.row.drain(..));
                    for (column, cell) in cells {
                        column.vertical(|ui| ui.label(cell));
                    }
                });
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::Heading(_)) => {
                self.flush(ui);
                self.heading = None;
            }
            _ => {}
        }
    }
}

/// The demo `by` places on in the reading order. From a demo that has no place there, the first.
pub fn neighbour<'a>(catalogue: &'a Catalogue, id: &str, by: isize) -> Option<&'a Entry> {
    let order = catalogue.reading_order();
    let place = order.iter().position(|(lesson, _)| lesson.id == id);
    let next = place.map_or(Some(0), |place| place.checked_add_signed(by))?;
    order.get(next).map(|&(_, entry)| entry)
}

fn lesson(ui: &mut Ui, catalogue: &Catalogue, id: &str, actions: &mut Vec<Action>) {
    let order = catalogue.reading_order();
    let Some(place) = order.iter().position(|(lesson, _)| lesson.id == id) else {
        return;
    };
    let (lesson, _) = order[place];
    ui.horizontal_wrapped(|ui| {
        for (by, text) in [(-1, "‹ Previous"), (1, "Next ›")] {
            let other = neighbour(catalogue, id, by);
            let button = ui.add_enabled(other.is_some(), egui::Button::new(text));
            if button
                .on_hover_text(other.map_or("", |other| other.info.title))
                .clicked()
            {
                actions.push(Action::TurnPage(by));
            }
        }
        ui.weak(format!(
            "Reading order, {} of {}: {}",
            place + 1,
            order.len(),
            lesson.chapter
        ));
    });
    let mut writer = Writer::default();
    for event in Parser::new(&format!("**It adds:** {}", lesson.idea)) {
        writer.event(ui, event);
    }
    ui.separator();
}

pub fn show(ui: &mut Ui, catalogue: &Catalogue, entry: &Entry, actions: &mut Vec<Action>) {
    lesson(ui, catalogue, entry.info.id, actions);
    ScrollArea::vertical()
        .id_salt(entry.info.id)
        .auto_shrink(false)
        .show(ui, |ui| {
            let mut writer = Writer::default();
            for event in Parser::new_ext(
                entry.readme().unwrap_or(entry.info.summary),
                Options::ENABLE_TABLES,
            ) {
                writer.event(ui, event);
            }
            if !entry.info.classic.is_empty() {
                ui.add_space(6.0);
                ui.weak(format!("Covers: {}", entry.info.classic.join("; ")));
            }
        });
}
