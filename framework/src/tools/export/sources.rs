//! The Rust that recorded each command: where it is, and what its comments say.

use super::capture::Capture;
use crate::{
    gpu::log::{Command, Site},
    runner::Entry,
};
use std::collections::{BTreeSet, HashMap};

/// One file of the demos.
struct Source {
    path: &'static str,
    lines: Vec<&'static str>,
    /// The lines that recorded a command, counted from 0.
    recording: BTreeSet<usize>,
}

pub struct Sources {
    /// By the compiler's names for them.
    files: HashMap<&'static str, Source>,
    /// The demo's own.
    pub folder: String,
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn comment(line: &str) -> Option<&str> {
    let text = line.trim().strip_prefix("//")?;
    Some(text.trim_start_matches(['/', '!']).trim())
}

/// The name of the function that `line` starts.
fn function_name(line: &str) -> Option<&str> {
    let (before, after) = line.split_once("fn ")?;
    let is_qualifier = |word: &str| word.starts_with("pub") || ["const", "unsafe"].contains(&word);
    let name = after.split(['(', '<']).next();
    name.filter(|_| before.split_whitespace().all(is_qualifier))
}

/// The comment at the top of the demo's `mod.rs`.
pub fn introduction(entry: &Entry) -> impl Iterator<Item = &'static str> {
    let text = entry
        .files
        .text(&format!("demos/{}/mod.rs", entry.folder()));
    let lines = text.unwrap_or_default().lines();
    lines
        .take_while(|line| line.starts_with("//!"))
        .filter_map(comment)
}

impl Source {
    fn function_start(&self, line: usize) -> Option<usize> {
        (0..=line).rfind(|&earlier| function_name(self.lines[earlier]).is_some())
    }

    /// The last line of the call that starts in `line`, short of any closure's body.
    fn call_end(&self, line: usize) -> usize {
        let mut open = 0;
        for (number, text) in self.lines.iter().enumerate().skip(line) {
            let code = text.split("//").next().unwrap_or_default().trim_end();
            open += code.matches('(').count() as isize - code.matches(')').count() as isize;
            if open <= 0 || code.ends_with("| {") {
                return number;
            }
        }
        line
    }

    /// The comments of the call in `line`, and those since the call before it. For a function's
    /// first call, that includes the function's own.
    fn comments(&self, line: usize) -> Vec<&'static str> {
        let function = self.function_start(line).unwrap_or(line);
        let first = match self.recording.range(function..line).next_back() {
            Some(&earlier) => self.call_end(earlier) + 1,
            None => {
                let is_heading =
                    |text: &&&str| comment(text).is_some() || text.trim().starts_with("#[");
                function
                    - self.lines[..function]
                        .iter()
                        .rev()
                        .take_while(is_heading)
                        .count()
            }
        };
        let mut comments = Vec::new();
        let mut depth = indent(self.lines[line]);
        let mut is_above_other_command = false;
        for number in (first..=self.call_end(line)).rev() {
            let text = self.lines[number];
            match comment(text) {
                // It is in a branch that was not taken, or that command would be in the log.
                Some(_) if indent(text) > depth && is_above_other_command => {}
                Some(comment) => comments.push(comment),
                None if number < line && !text.trim().is_empty() => {
                    depth = depth.min(indent(text));
                    is_above_other_command = text.contains("cmd");
                }
                None => {}
            }
        }
        comments.reverse();
        comments
    }
}

impl Sources {
    pub fn of(capture: &Capture) -> Self {
        let mut sites = BTreeSet::new();
        for frame in &capture.frames {
            sites.extend(&frame.log.sites);
        }
        for command in capture.commands() {
            match command {
                Command::ExecuteCommands(secondary) => sites.extend(&secondary.sites),
                Command::BeginRenderPass(framebuffer, ..) => {
                    _ = sites.insert(framebuffer.render_pass.site)
                }
                _ => {}
            }
        }
        let embedded = capture.config.entry.files;
        let mut sources = Self {
            files: HashMap::new(),
            folder: format!("demos/{}/", capture.config.entry.folder()),
        };
        let names: BTreeSet<_> = sites.iter().map(|site: &Site| site.file()).collect();
        for name in names {
            let with_slashes = name.replace('\\', "/");
            let Some(path) = embedded.paths().find(|path| with_slashes.ends_with(path)) else {
                continue;
            };
            let lines: Vec<_> = embedded.text(path).unwrap_or_default().lines().collect();
            let own = sites.iter().filter(|site| site.file() == name);
            let recording = own
                .map(|site| site.line() as usize - 1)
                .filter(|&line| line < lines.len())
                .collect();
            sources.files.insert(
                name,
                Source {
                    path,
                    lines,
                    recording,
                },
            );
        }
        sources
    }

    fn find(&self, site: Site) -> Option<(&Source, usize)> {
        let source = self.files.get(site.file())?;
        let line = site.line() as usize - 1;
        (line < source.lines.len()).then_some((source, line))
    }

    /// Whether it is in the demos, and not in the framework.
    pub fn has(&self, site: Site) -> bool {
        self.find(site).is_some()
    }

    /// The file and the line, with no part of this machine's folders.
    pub fn place(&self, site: Site) -> String {
        let name = site.file().replace('\\', "/");
        let path = match (self.find(site), name.rfind("demos/")) {
            (Some((source, _)), _) => source.path,
            (None, Some(start)) => &name[start..],
            (None, None) if std::path::Path::new(&name).is_relative() => &name,
            (None, None) => name.rsplit('/').next().unwrap_or_default(),
        };
        format!("{path}:{}", site.line())
    }

    /// The place, and the function there.
    pub fn describe(&self, site: Site) -> String {
        let function = self
            .find(site)
            .and_then(|(source, line)| function_name(source.lines[source.function_start(line)?]));
        match function {
            Some(name) => format!("{}, in `{name}`", self.place(site)),
            None => self.place(site),
        }
    }

    pub fn comments(&self, site: Site) -> Vec<&'static str> {
        self.find(site)
            .map(|(source, line)| source.comments(line))
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_has_its_own_comments_and_none_of_a_branch_not_taken() {
        let text = "\
// Of another function.
fn other() {}

/// Draws it.
#[track_caller]
pub fn record() {
    cmd.first();
    if never {
        // Not taken.
        cmd.second();
    }
    let push = Push {
        // In pixels.
        width: 1,
    };
    // Read after write.
    cmd.third(
        // Within.
        1,
    );
    cmd.fourth();
}";
        let source = Source {
            path: "",
            lines: text.lines().collect(),
            recording: [6, 16, 20].into(),
        };
        assert_eq!(source.comments(6), ["Draws it."]);
        assert_eq!(
            source.comments(16),
            ["In pixels.", "Read after write.", "Within."]
        );
        assert!(source.comments(20).is_empty());
    }
}
