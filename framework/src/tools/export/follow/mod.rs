//! Makes an export follow the size and the camera.
//!
//! A demo is Rust, and its log has only numbers. So the frames are recorded again at other sizes
//! and cameras, and each number that changes is given the simplest formula that explains them all.
//! The formulas must then hold at a size and a camera that they were not found from. Whatever else
//! changes, such as the commands or a buffer's contents, is an [`Obstacle`].

mod floats;
mod formulas;
mod integers;
mod matrices;
mod numbers;
mod probes;

use super::{
    capture::Capture,
    plan::{Code, Plan, Style},
    sources::Sources,
};
use crate::{gpu::log::Site, runner::Session};
use formulas::Formulas;
use numbers::Numbers;
use probes::{LEAST_USUAL_SIDE, Probes};
use std::collections::BTreeSet;

/// What keeps an export from following the size or the camera.
#[derive(Clone)]
pub struct Obstacle {
    what: String,
    site: Option<Site>,
}

impl Obstacle {
    pub fn describe(&self, sources: &Sources) -> String {
        match self.site {
            Some(site) => format!("{} (see {})", self.what, sources.describe(site)),
            None => format!("{} (see the set-up in {})", self.what, sources.folder),
        }
    }
}

pub struct Following {
    /// The plan's, with formulas in the place of numbers.
    pub code: Code,
    size: Result<(), Obstacle>,
    camera: Result<(), Obstacle>,
    /// Of the sizes that it follows.
    pub least_side: u32,
    /// The fields whose formulas agree with the demo only to within rounding.
    pub rounded: BTreeSet<String>,
}

impl Following {
    /// `session` is the one that drew `capture`.
    pub fn find(session: Session, capture: &Capture, plan: &Plan, style: &Style) -> Self {
        let mut code = plan.code.clone();
        let numbers = Numbers::of(&mut code);
        let probes = Probes::take(session, capture, plan, style, &numbers);
        let fit = |sets: &[&probes::Set]| Formulas::find(&numbers, &probes, sets);
        // Many a size has a floor of 1 that only the tiniest pictures reach.
        let fit_with_size =
            |others: &[&probes::Set]| match fit(
                &[others, &[&probes.sizes, &probes.tiny_sizes]].concat()
            ) {
                Ok(formulas) => Ok((formulas, 1)),
                Err(_) => fit(&[others, &[&probes.sizes]].concat())
                    .map(|formulas| (formulas, LEAST_USUAL_SIDE)),
            };
        let (found, size, camera) = match fit_with_size(&[&probes.cameras, &probes.both]) {
            Ok(found) => (Some(found), Ok(()), Ok(())),
            Err(together) => match (fit_with_size(&[]), fit(&[&probes.cameras])) {
                (Ok(found), camera) => (Some(found), Ok(()), camera.and(Err(together))),
                (Err(size), Ok(formulas)) => (Some((formulas, 1)), Err(size), Ok(())),
                (Err(size), Err(camera)) => (None, Err(size), Err(camera)),
            },
        };
        let (formulas, least_side) = found.unwrap_or((Formulas::default(), 1));
        Numbers::replace(&mut code, formulas.by_index);
        Self {
            code,
            size,
            camera,
            least_side,
            rounded: formulas.rounded,
        }
    }

    fn by_name(&self) -> impl Iterator<Item = (&'static str, &Result<(), Obstacle>)> {
        [("size", &self.size), ("camera", &self.camera)].into_iter()
    }

    pub fn followed(&self) -> Vec<&'static str> {
        self.by_name()
            .filter(|(_, outcome)| outcome.is_ok())
            .map(|(name, _)| name)
            .collect()
    }

    pub fn obstacles(&self) -> impl Iterator<Item = (&'static str, &Obstacle)> {
        self.by_name()
            .filter_map(|(name, outcome)| Some((name, outcome.as_ref().err()?)))
    }
}
