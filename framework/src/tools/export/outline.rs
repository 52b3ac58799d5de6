//! Cuts a frame's steps into functions: one for each pass, and for each piece of scenery.

use super::{
    expr::Expr,
    plan::{Action, Scope, Step, snake_case},
    sources::Sources,
};
use crate::gpu::log::Site;
use std::collections::HashSet;

#[derive(PartialEq)]
pub enum Line {
    Call(Expr),
    /// A call of another of the functions.
    Function(String),
    /// The call that begins a secondary buffer, and the function that fills it.
    Secondary(Expr, String),
    /// A scope within a pass begins.
    Label(&'static str),
    /// Of the Rust.
    Comment(&'static str),
    If(Expr, Vec<Line>),
}

#[derive(PartialEq)]
pub struct Function {
    pub id: String,
    pub name: &'static str,
    /// The Rust that recorded it.
    pub site: Site,
    /// For scenery, the call that asks whether the host draws its own.
    pub host_draws: Option<Expr>,
    pub lines: Vec<Line>,
}

struct Outline<'a> {
    sources: &'a Sources,
    separates_scenery: bool,
    functions: Vec<Function>,
}

/// The functions, each before those that call it; the last is the frame.
pub fn functions(steps: &[Step], sources: &Sources, separates_scenery: bool) -> Vec<Function> {
    let mut outline = Outline {
        sources,
        separates_scenery,
        functions: Vec::new(),
    };
    let site = steps
        .last()
        .map_or(std::panic::Location::caller(), |step| step.site);
    let mut lines = Vec::new();
    outline.add_lines(steps, &mut HashSet::new(), &mut lines);
    outline.add("frame", site, None, lines);
    outline.functions
}

impl Outline<'_> {
    /// Adds a function unless an equal one exists, and returns its identifier.
    fn add(
        &mut self,
        name: &'static str,
        site: Site,
        host_draws: Option<Expr>,
        lines: Vec<Line>,
    ) -> String {
        let mut known = self.functions.iter();
        if let Some(same) = known.find(|other| {
            other.name == name && other.host_draws == host_draws && other.lines == lines
        }) {
            return same.id.clone();
        }
        let wanted = format!("record_{}", snake_case(name));
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut candidates = [wanted.clone()].into_iter().chain(numbered);
        let id = candidates
            .find(|id| self.functions.iter().all(|other| other.id != *id))
            .unwrap_or_default();
        self.functions.push(Function {
            id: id.clone(),
            name,
            site,
            host_draws,
            lines,
        });
        id
    }

    /// The first place in the demos that recorded one of `steps`.
    fn first_site(&self, steps: &[Step]) -> Option<Site> {
        steps.iter().find_map(|step| match &step.action {
            _ if self.sources.has(step.site) => Some(step.site),
            Action::Scope(_, inner) | Action::When(_, inner) => self.first_site(inner),
            Action::Call(_) => None,
        })
    }

    fn function(
        &mut self,
        name: &'static str,
        scope: &Step,
        host_draws: Option<Expr>,
        steps: &[Step],
    ) -> String {
        let mut commented = HashSet::new();
        let mut lines = Vec::new();
        self.add_comments(scope.site, &mut commented, &mut lines);
        self.add_lines(steps, &mut commented, &mut lines);
        // The runner opens the scope of a simulation's step, and the demo fills it.
        let site = self
            .first_site(std::slice::from_ref(scope))
            .unwrap_or(scope.site);
        self.add(name, site, host_draws, lines)
    }

    /// In a loop, only the first time round.
    fn add_comments(
        &self,
        site: Site,
        commented: &mut HashSet<(&str, u32)>,
        lines: &mut Vec<Line>,
    ) {
        if commented.insert((site.file(), site.line())) {
            lines.extend(self.sources.comments(site).into_iter().map(Line::Comment));
        }
    }

    fn add_lines(
        &mut self,
        steps: &[Step],
        commented: &mut HashSet<(&str, u32)>,
        lines: &mut Vec<Line>,
    ) {
        for step in steps {
            match &step.action {
                Action::Call(call) => {
                    self.add_comments(step.site, commented, lines);
                    lines.push(Line::Call(call.clone()));
                }
                Action::When(condition, inner) => {
                    let mut within = Vec::new();
                    self.add_lines(inner, commented, &mut within);
                    lines.push(Line::If(condition.clone(), within));
                }
                Action::Scope(Scope::Pass(name), inner) => {
                    lines.push(Line::Function(self.function(name, step, None, inner)));
                }
                Action::Scope(Scope::Scenery(name, ask), inner) if self.separates_scenery => {
                    lines.push(Line::Function(self.function(
                        name,
                        step,
                        Some(ask.clone()),
                        inner,
                    )));
                }
                Action::Scope(Scope::Secondary(begin), inner) => {
                    lines.push(Line::Secondary(
                        begin.clone(),
                        self.function("secondary", step, None, inner),
                    ));
                }
                Action::Scope(Scope::Label(name) | Scope::Scenery(name, _), inner) => {
                    lines.push(Line::Label(name));
                    self.add_comments(step.site, commented, lines);
                    self.add_lines(inner, commented, lines);
                }
            }
        }
    }
}
