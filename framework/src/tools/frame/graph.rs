//! A frame as a table: a row for each pass and barrier, and a column for each image and buffer.

use super::{
    steps::{Steps, is_work},
    touches::{self, Subject, Touch},
};
use crate::gpu::{Bound, Dependency, Stage, log::Command};
use ash::vk;
use std::collections::BTreeMap;

const MOST_COLUMNS: usize = 20;
const MOST_ROWS: usize = 80;
/// The most rows that are looked at as one turn of a loop.
const LONGEST_LOOP: usize = 32;

/// What a row does to a column. A barrier does neither.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mark {
    pub reads: bool,
    pub writes: bool,
}

pub struct Row {
    pub label: String,
    pub details: Vec<String>,
    pub is_barrier: bool,
    pub marks: BTreeMap<usize, Mark>,
    /// The command that stands for it, and the first that belongs to it.
    pub command: usize,
    pub first_command: usize,
    pub repeats: usize,
}

#[derive(Default)]
pub struct Graph {
    pub columns: Vec<Subject>,
    pub rows: Vec<Row>,
    /// How many were too many to show.
    pub hidden_columns: usize,
    pub hidden_rows: usize,
}

/// As in `color attachment output → fragment shader`.
fn stages_text(before: Stage, after: Stage) -> String {
    let words = |stages: Stage| match format!("{stages:?}").to_lowercase() {
        text if text.is_empty() => "nothing".into(),
        text => text
            .replace('_', " ")
            .replace(" | ", ", ")
            .replace(" attachment output", " output")
            .replace(" fragment tests", " tests"),
    };
    format!("{} → {}", words(before), words(after))
}

impl Graph {
    fn column(&mut self, subject: Subject) -> usize {
        let known = self.columns.iter().position(|other| *other == subject);
        known.unwrap_or_else(|| {
            self.columns.push(subject);
            self.columns.len() - 1
        })
    }

    fn add_row(
        &mut self,
        label: String,
        details: Vec<String>,
        is_barrier: bool,
        command: usize,
    ) -> usize {
        self.rows.push(Row {
            label,
            details,
            is_barrier,
            marks: BTreeMap::new(),
            command,
            first_command: command,
            repeats: 1,
        });
        self.rows.len() - 1
    }

    fn mark(&mut self, row: usize, touches: Vec<Touch>) {
        for touch in touches {
            let column = self.column(touch.subject);
            let mark = self.rows[row].marks.entry(column).or_default();
            mark.reads |= touch.reads;
            mark.writes |= touch.writes;
        }
    }

    /// Those of the open pass that `subpass` waits at.
    fn add_dependencies(&mut self, bound: &Bound, subpass: u32, command: usize) {
        let all = bound
            .pass
            .iter()
            .flat_map(|(framebuffer, _)| &framebuffer.render_pass.dependencies);
        for &Dependency { src, dst, .. } in all.filter(|dependency| dependency.dst.0 == subpass) {
            let label = format!("dependency: {}", stages_text(src.1, dst.1));
            let details = vec![
                format!("{:?} ({:?})", src.1, src.2),
                format!("→ {:?} ({:?})", dst.1, dst.2),
            ];
            self.add_row(label, details, true, command);
        }
    }

    fn add_barriers(
        &mut self,
        barriers: &[crate::gpu::Barrier],
        details: Vec<String>,
        command: usize,
    ) {
        let (before, after) = barriers
            .iter()
            .fold((Stage::NONE, Stage::NONE), |(before, after), it| {
                (before | it.src.0, after | it.dst.0)
            });
        let row = self.add_row(
            format!("barrier: {}", stages_text(before, after)),
            details,
            true,
            command,
        );
        for barrier in barriers {
            let image = barrier
                .image
                .as_ref()
                .map(|change| Subject::Image(change.image.clone()));
            if let Some(subject) = image.or(barrier.buffer.clone().map(Subject::Buffer)) {
                let column = self.column(subject);
                self.rows[row].marks.insert(column, Mark::default());
            }
        }
    }

    pub fn of(steps: &Steps) -> Self {
        let (mut graph, mut bound) = (Self::default(), Bound::default());
        // The row that work goes to, while its subpass or its scope lasts.
        let mut open_row = None;
        for (index, command) in steps.commands.iter().enumerate() {
            let described = || {
                command
                    .describe()
                    .map(|it| (it.title, it.details))
                    .unwrap_or_default()
            };
            let scope = || steps.scopes(index).last().map(|&name| name.to_owned());
            if let Command::EndRenderPass = command {
                let last = graph.rows.last().map_or(index, |row| row.command);
                graph.add_dependencies(&bound, vk::SUBPASS_EXTERNAL, last);
            }
            bound.apply(command);
            match (command, &bound.pass) {
                (
                    Command::BeginRenderPass(..) | Command::NextSubpass,
                    Some((framebuffer, subpass)),
                ) => {
                    graph.add_dependencies(&bound, *subpass as u32, index);
                    let mut label = scope().unwrap_or_else(|| framebuffer.render_pass.name.clone());
                    if framebuffer.render_pass.subpasses.len() > 1 {
                        label += &format!(", subpass {subpass}");
                    }
                    let row = graph.add_row(label, Vec::new(), false, index);
                    graph.mark(row, touches::attachments(&bound));
                    open_row = Some(row);
                }
                (Command::Barriers(barriers), pass) => {
                    graph.add_barriers(barriers, described().1, index);
                    open_row = open_row.filter(|_| pass.is_some());
                }
                (Command::BeginScope(_) | Command::EndScope | Command::EndRenderPass, None) => {
                    open_row = None
                }
                _ if is_work(command) => {
                    let label = || scope().unwrap_or_else(|| described().0);
                    let row = *open_row
                        .get_or_insert_with(|| graph.add_row(label(), Vec::new(), false, index));
                    graph.rows[row].command = index;
                    graph.mark(row, touches::of(command, &bound));
                }
                _ => {}
            }
        }
        graph.keep_telling_columns();
        graph.fold_loops();
        graph.hidden_rows = graph.rows.len().saturating_sub(MOST_ROWS);
        graph.rows.truncate(MOST_ROWS);
        graph
    }

    pub fn is_written(&self, column: usize) -> bool {
        let mut marks = self.rows.iter().filter_map(|row| row.marks.get(&column));
        marks.any(|mark| mark.writes)
    }

    /// What the frame writes, and then the images that it only reads.
    fn keep_telling_columns(&mut self) {
        let mut kept: Vec<usize> = (0..self.columns.len())
            .filter(|&column| {
                self.is_written(column) || matches!(self.columns[column], Subject::Image(_))
            })
            .collect();
        kept.sort_by_cached_key(|&column| !self.is_written(column));
        self.hidden_columns = kept.len().saturating_sub(MOST_COLUMNS);
        kept.truncate(MOST_COLUMNS);
        for row in &mut self.rows {
            let moved = |(new, old)| Some((new, *row.marks.get(old)?));
            row.marks = kept.iter().enumerate().filter_map(moved).collect();
        }
        self.columns = kept
            .iter()
            .map(|&column| self.columns[column].clone())
            .collect();
    }

    /// Rows that come again at once are shown once, with their count.
    fn fold_loops(&mut self) {
        let are_alike = |a: &[Row], b: &[Row]| {
            a.iter()
                .zip(b)
                .all(|(a, b)| a.label == b.label && a.marks == b.marks)
        };
        let mut start = 0;
        while start < self.rows.len() {
            for period in 1..=LONGEST_LOOP {
                let mut turns = self.rows[start..].chunks_exact(period);
                let Some(first) = turns.next() else { break };
                let more = turns.take_while(|turn| are_alike(first, turn)).count();
                self.rows.drain(start + period..start + period * (more + 1));
                for row in &mut self.rows[start..start + period] {
                    row.repeats *= more + 1;
                }
            }
            start += 1;
        }
    }
}
