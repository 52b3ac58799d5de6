//! The order in which to study a catalogue's demos.

use super::{Catalogue, Entry};

/// One demo's place in the reading order.
#[derive(Clone, Copy)]
pub(crate) struct Lesson {
    pub chapter: &'static str,
    pub id: &'static str,
    /// What it adds to those before it, in Markdown.
    pub idea: &'static str,
}

impl Catalogue {
    /// Gives the browser and the gallery an order to read the demos in. In `markdown`, each `## `
    /// heading starts a chapter, and each row `| [id](link) | what it adds |` names a demo.
    pub fn with_reading_order(mut self, markdown: &'static str) -> Self {
        let mut chapter = "";
        for line in markdown.lines() {
            if let Some(heading) = line.strip_prefix("## ") {
                chapter = heading.trim();
            } else if let Some((id, rest)) =
                line.strip_prefix("| [").and_then(|row| row.split_once(']'))
                && let Some((_, idea)) = rest.split_once('|')
            {
                let idea = idea.trim().trim_end_matches('|').trim();
                self.lessons.push(Lesson { chapter, id, idea });
            }
        }
        self
    }

    /// Each demo that has a place in the reading order, once.
    pub(crate) fn reading_order(&self) -> Vec<(Lesson, &Entry)> {
        let mut order: Vec<(Lesson, &Entry)> = Vec::new();
        for &lesson in &self.lessons {
            if order.iter().all(|(earlier, _)| earlier.id != lesson.id) {
                let entry = self.entries.iter().find(|entry| entry.info.id == lesson.id);
                order.extend(entry.map(|entry| (lesson, entry)));
            }
        }
        order
    }
}
