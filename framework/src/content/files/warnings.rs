//! What a reader left out or replaced, said once each.

/// A damaged file could otherwise warn once a line.
const MOST: usize = 100;
/// Names come from the file, and may be anything.
const LONGEST: usize = 400;

#[derive(Default)]
pub(super) struct Warnings(Vec<String>);

impl Warnings {
    pub fn add(&mut self, warning: impl AsRef<str>) {
        if self.0.len() > MOST {
            return;
        }
        let printable = |letter: char| if letter.is_control() { '?' } else { letter };
        let letters = warning.as_ref().chars().take(LONGEST);
        let warning: String = letters.map(printable).collect();
        if self.0.contains(&warning) {
            return;
        }
        self.0.push(if self.0.len() == MOST {
            format!("there are more warnings than these {MOST}")
        } else {
            warning
        });
    }

    pub fn into_list(self) -> Vec<String> {
        self.0
    }
}
