//! Tries changes on one demo, and finds which of the visible ones its proofs let through.

use crate::{
    change::{Change, Kind, changes},
    painter::{Edit, Painter},
    programs::Programs,
    scenery,
};
use image::RgbImage;
use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};
use vkfx_framework::prelude::{Context, Random, Result, bail, ensure};

/// A change is visible when it moves this share of the pixels by more than [`VISIBLE_STEP`].
const VISIBLE_SHARE: f64 = 0.01;
/// Of 255, in any channel.
const VISIBLE_STEP: u8 = 16;
/// Most changes are not visible, or do not compile. This many are tried for each one wanted.
const TRIES: usize = 5;

pub struct Outcome {
    pub visible: usize,
    /// Each change that every proof passed, as `path:line: text`.
    pub let_through: Vec<String>,
}

struct Source {
    /// Below `shaders/`.
    path: String,
    text: String,
    changes: Vec<Change>,
}

pub struct Trial<'a> {
    programs: &'a Programs,
    id: &'a str,
    painter: Painter,
    folder: PathBuf,
    sources: Vec<Source>,
    proofs: Vec<String>,
    /// The defaults, as `None`, and each other value of each choice and switch.
    settings: Vec<Option<String>>,
    /// By index into `settings`.
    unchanged: HashMap<usize, RgbImage>,
    /// For each source, the setting at which a change to it last showed.
    shown_at: HashMap<usize, usize>,
    random: Random,
}

impl<'a> Trial<'a> {
    pub fn new(programs: &'a Programs, id: &'a str, seed: u64) -> Result<Self> {
        let info = programs.json(&["info", id])?;
        let category = info["category"].as_str().context("no category")?;
        let proofs = programs.proofs_of(id)?;
        ensure!(!proofs.is_empty(), "{id} has no module of proofs");
        // A demo gets the same changes whichever others are run with it.
        let own_seed = id
            .bytes()
            .fold(seed, |sum, byte| sum.wrapping_mul(31) ^ u64::from(byte));
        Ok(Self {
            programs,
            id,
            painter: Painter::new(id),
            folder: shader_folder(category, id),
            sources: technique_sources(category, id)?,
            proofs,
            settings: settings(&info["params"]),
            unchanged: HashMap::new(),
            shown_at: HashMap::new(),
            random: Random::new(own_seed),
        })
    }

    /// The names of what is left alone.
    pub fn scenery(&self) -> Vec<&'static str> {
        let mut names = scenery::of(self.id);
        if self.folder.join(scenery::FOLDER).is_dir() {
            names.push(scenery::FOLDER);
        }
        names
    }

    pub fn run(mut self, wanted: usize) -> Result<Outcome> {
        let mut outcome = Outcome {
            visible: 0,
            let_through: Vec::new(),
        };
        let empty = tempfile::tempdir()?;
        if let Some(proof) = self.failing_proof(empty.path())? {
            bail!("{proof} fails with no change made");
        }
        for (index, change) in self.shuffled_changes().into_iter().take(wanted * TRIES) {
            let source = &self.sources[index];
            let edit = (source.path.clone(), change.apply(&source.text));
            let Some(setting) = self.setting_that_shows(index, &edit)? else {
                continue;
            };
            outcome.visible += 1;
            let folder = tempfile::tempdir()?;
            let (path, text) = edit;
            let file = folder.path().join(path);
            fs::create_dir_all(file.parent().context("no folder")?)?;
            fs::write(file, text)?;
            if self.failing_proof(folder.path())?.is_none() {
                let Source { path, text, .. } = &self.sources[index];
                let mut line = format!("{path}:{}: {}", change.line(text), change.describe(text));
                if let Some(setting) = &self.settings[setting] {
                    line += &format!("  (with {setting})");
                }
                outcome.let_through.push(line);
            }
            if outcome.visible == wanted {
                break;
            }
        }
        Ok(outcome)
    }

    /// The kinds take turns, or constants would crowd out the rest.
    fn shuffled_changes(&mut self) -> Vec<(usize, Change)> {
        let mut turns = Vec::new();
        for kind in Kind::ALL {
            let mut of_kind = Vec::new();
            for (index, source) in self.sources.iter().enumerate() {
                let own = source.changes.iter().filter(|change| change.kind == kind);
                of_kind.extend(own.map(|change| (index, change.clone())));
            }
            self.random.shuffle(&mut of_kind);
            turns.extend(of_kind.into_iter().enumerate());
        }
        turns.sort_by_key(|(turn, _)| *turn);
        turns.into_iter().map(|(_, change)| change).collect()
    }

    /// Where a change has no effect at all, its code may belong to another method: tries two more.
    fn setting_that_shows(&mut self, source: usize, edit: &Edit) -> Result<Option<usize>> {
        let first = self.shown_at.get(&source).copied().unwrap_or(0);
        let mut others: Vec<usize> = (0..self.settings.len()).filter(|&i| i != first).collect();
        self.random.shuffle(&mut others);
        for index in [first].into_iter().chain(others).take(3) {
            let setting = self.settings[index].as_deref();
            let Some(changed) = self.painter.picture(setting, Some(edit))? else {
                return Ok(None);
            };
            let unchanged = self.unchanged_picture(index)?;
            if changed != *unchanged {
                let is_visible = differs_visibly(&changed, unchanged);
                self.shown_at.insert(source, index);
                return Ok(is_visible.then_some(index));
            }
        }
        Ok(None)
    }

    fn unchanged_picture(&mut self, index: usize) -> Result<&RgbImage> {
        if !self.unchanged.contains_key(&index) {
            let setting = self.settings[index].as_deref();
            let picture = self.painter.picture(setting, None)?;
            let picture = picture.with_context(|| format!("{} does not render", self.id))?;
            self.unchanged.insert(index, picture);
        }
        Ok(&self.unchanged[&index])
    }

    /// The proof that caught the last change is tried first on the next.
    fn failing_proof(&mut self, folder: &Path) -> Result<Option<String>> {
        for index in 0..self.proofs.len() {
            if !self.programs.passes(&self.proofs[index], folder)? {
                self.proofs[..=index].rotate_right(1);
                return Ok(Some(self.proofs[0].clone()));
            }
        }
        Ok(None)
    }
}

fn shader_folder(category: &str, id: &str) -> PathBuf {
    Path::new("shaders").join(category).join(id)
}

/// The files of the demo's own folder, each with the changes that are not to scenery.
fn technique_sources(category: &str, id: &str) -> Result<Vec<Source>> {
    let folder = shader_folder(category, id);
    let mut sources = Vec::new();
    if !folder.is_dir() {
        return Ok(sources);
    }
    for entry in fs::read_dir(&folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name == scenery::FOLDER {
            continue;
        }
        let text = fs::read_to_string(folder.join(&name))?;
        let mut changes = changes(&text);
        changes.retain(|change| !scenery::covers(id, &name, &text, change.line(&text)));
        sources.push(Source {
            path: format!("{category}/{id}/{name}"),
            text,
            changes,
        });
    }
    sources.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(sources)
}

/// `view` is left at its default, since the others are aids to study and not the final picture.
fn settings(params: &serde_json::Value) -> Vec<Option<String>> {
    let mut settings = vec![None];
    for param in params.as_array().into_iter().flatten() {
        let name = param["name"].as_str().unwrap_or_default();
        if let Some(default) = param["default"].as_bool() {
            settings.push(Some(format!("{name}={}", !default)));
        }
        let choices = param["choices"].as_array().into_iter().flatten();
        let others = choices.filter(|&choice| name != "view" && *choice != param["default"]);
        let names = others.filter_map(|choice| choice.as_str());
        settings.extend(names.map(|choice| Some(format!("{name}={choice}"))));
    }
    settings
}

fn differs_visibly(a: &RgbImage, b: &RgbImage) -> bool {
    let moved = a.pixels().zip(b.pixels()).filter(|(a, b)| {
        let mut channels = a.0.into_iter().zip(b.0);
        channels.any(|(a, b)| a.abs_diff(b) > VISIBLE_STEP)
    });
    moved.count() as f64 >= VISIBLE_SHARE * f64::from(a.width() * a.height())
}
