//! A frame's commands as one list, in which a step can be named, found again and moved from.

use crate::gpu::{
    Counters, FrameLog,
    log::{Command, Site},
};
use std::mem::{Discriminant, discriminant};

/// Names a command so that it can be found in another frame, which may have more or fewer.
#[derive(Clone, PartialEq)]
pub struct StepName {
    /// The scopes that it is in, from the top; a scope is in itself.
    scopes: Vec<&'static str>,
    kind: Discriminant<Command>,
    /// How many like it come before it.
    earlier: usize,
}

impl StepName {
    pub fn of_scope(scopes: Vec<&'static str>, earlier: usize) -> Self {
        let kind = discriminant(&Command::BeginScope(""));
        Self {
            scopes,
            kind,
            earlier,
        }
    }

    pub fn is_in_simulation(&self) -> bool {
        self.scopes.first() == Some(&"simulate")
    }
}

/// What the arrow keys go by.
#[derive(Clone, Copy, PartialEq)]
pub enum Stride {
    /// Draws, dispatches, copies and clears.
    Work,
    /// Render passes, and the scopes that have work and no render pass.
    Pass,
}

/// A secondary buffer's commands follow the command that executes it.
#[derive(Default)]
pub struct Steps {
    pub commands: Vec<Command>,
    pub sites: Vec<Site>,
    pub counters: Counters,
    /// For each command, the start of the innermost scope that is open before it.
    parents: Vec<Option<usize>>,
}

/// Whether it changes an image or a buffer by itself.
pub fn is_work(command: &Command) -> bool {
    let mut counters = Counters::default();
    match command {
        Command::ExecuteCommands(_) => return false,
        Command::ClearAttachment(..) => return true,
        _ => counters.add(command),
    }
    counters.draws + counters.dispatches + counters.transfers > 0
}

impl Steps {
    pub fn of(log: FrameLog) -> Self {
        let mut steps = Self {
            counters: log.counters(),
            ..Self::default()
        };
        for (command, site) in log.commands.into_iter().zip(log.sites) {
            steps.sites.push(site);
            steps.commands.push(command.clone());
            if let Command::ExecuteCommands(secondary) = command {
                steps.commands.extend(secondary.commands.iter().cloned());
                steps.sites.extend(&secondary.sites);
            }
        }
        let mut open = Vec::new();
        for (index, command) in steps.commands.iter().enumerate() {
            steps.parents.push(open.last().copied());
            match command {
                Command::BeginScope(_) => open.push(index),
                Command::EndScope => _ = open.pop(),
                _ => {}
            }
        }
        steps
    }

    pub fn parent(&self, index: usize) -> Option<usize> {
        self.parents[index]
    }

    /// The starts of the scopes around a command, from the innermost.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parent(index), |&scope| self.parent(scope))
    }

    /// The scopes that a command is in, from the top; a scope is in itself.
    pub fn scopes(&self, index: usize) -> Vec<&'static str> {
        let name = |index: usize| match self.commands[index] {
            Command::BeginScope(name) => Some(name),
            _ => None,
        };
        let mut names: Vec<_> = [index]
            .into_iter()
            .chain(self.ancestors(index))
            .filter_map(name)
            .collect();
        names.reverse();
        names
    }

    fn namesakes(&self, name: &StepName) -> impl Iterator<Item = usize> {
        (0..self.commands.len()).filter(|&index| {
            discriminant(&self.commands[index]) == name.kind && self.scopes(index) == name.scopes
        })
    }

    pub fn name_of(&self, index: usize) -> StepName {
        let first = StepName {
            scopes: self.scopes(index),
            kind: discriminant(&self.commands[index]),
            earlier: 0,
        };
        let earlier = self
            .namesakes(&first)
            .take_while(|&other| other < index)
            .count();
        StepName { earlier, ..first }
    }

    /// The step of that name, or else the last one like it.
    pub fn find(&self, name: &StepName) -> Option<usize> {
        self.namesakes(name).take(name.earlier + 1).last()
    }

    /// The last command of the scope or render pass that starts at `index`; else `index`.
    pub fn end_of(&self, index: usize) -> usize {
        let is_end = |&later: &usize| match (&self.commands[index], &self.commands[later]) {
            (Command::BeginScope(_), Command::EndScope) => self.parent(later) == Some(index),
            (Command::BeginRenderPass(..), Command::EndRenderPass) => true,
            (Command::BeginScope(_) | Command::BeginRenderPass(..), _) => false,
            _ => true,
        };
        (index..self.commands.len()).find(is_end).unwrap_or(index)
    }

    /// Where each stride lands.
    pub fn landings(&self, stride: Stride) -> Vec<usize> {
        let mut landings = Vec::new();
        let mut is_in_pass = false;
        for (index, command) in self.commands.iter().enumerate() {
            let begins_pass = matches!(command, Command::BeginRenderPass(..));
            let parent = self.parent(index);
            landings.extend(match stride {
                Stride::Work => is_work(command).then_some(index),
                // A pass that has a scope of its own goes by that.
                Stride::Pass if begins_pass => {
                    parent.filter(|scope| scope + 1 == index).or(Some(index))
                }
                Stride::Pass if is_work(command) && !is_in_pass => parent.or(Some(index)),
                Stride::Pass => None,
            });
            is_in_pass = begins_pass || is_in_pass && !matches!(command, Command::EndRenderPass);
        }
        landings.sort_unstable();
        landings.dedup();
        landings
    }

    /// One stride on or back. From nowhere, that is the first or the last.
    pub fn neighbour(&self, from: Option<usize>, stride: Stride, backwards: bool) -> Option<usize> {
        let mut landings = self.landings(stride).into_iter();
        if backwards {
            landings.rfind(|&index| from.is_none_or(|from| index < from))
        } else {
            landings.find(|&index| from.is_none_or(|from| index > from))
        }
    }
}
