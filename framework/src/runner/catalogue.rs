//! The list of demos.

use super::{Config, Difference, Lesson, Picture, effects::Outside};
use crate::demo::{Demo, Embedded, Frame, Info, Param, Params, Setup, Value, unknown};
use anyhow::{Context, Result};
use ash::vk;

/// A demo with its parameters, behind one type.
pub(super) trait Running {
    fn set_params(&mut self, values: &[Value]);
    fn record(&mut self, frame: &Frame) -> Result<()>;
    fn simulate(&mut self, frame: &Frame) -> Result<()>;
    fn resize(&mut self, setup: &Setup) -> Result<()>;
}

impl<D: Demo> Running for (D, D::Params) {
    fn set_params(&mut self, values: &[Value]) {
        self.1 = D::Params::from_values(values);
    }

    fn record(&mut self, frame: &Frame) -> Result<()> {
        self.0.record(frame, &self.1)
    }

    fn simulate(&mut self, frame: &Frame) -> Result<()> {
        self.0.simulate(frame, &self.1)
    }

    fn resize(&mut self, setup: &Setup) -> Result<()> {
        self.0.resize(setup, &self.1)
    }
}

type Constructor = fn(&Entry, &Setup, &[Value]) -> Result<Box<dyn Running>>;

/// One demo of a [`Catalogue`].
#[derive(Clone)]
pub struct Entry {
    /// What the demo says of itself.
    pub info: Info,
    /// The folder that its own folder is in.
    pub category: &'static str,
    /// Its parameters.
    pub params: Vec<Param>,
    pub(crate) files: Embedded,
    pub(crate) outside: Option<&'static Outside>,
    pub(super) create: Constructor,
}

impl Entry {
    /// The size of every preview.
    pub const PREVIEW_SIZE: vk::Extent2D = vk::Extent2D {
        width: 480,
        height: 270,
    };

    /// The entry for a demo, to give to [`Catalogue::new`].
    pub fn of<D: Demo>() -> Self {
        let create: Constructor = |_, setup, values| {
            let params = D::Params::from_values(values);
            Ok(Box::new((D::new(setup, &params)?, params)))
        };
        Self {
            info: D::INFO,
            category: "",
            params: D::Params::declare(),
            files: Embedded(&[]),
            outside: None,
            create,
        }
    }

    /// `<category>/<id>`, below both `demos/` and `shaders/`.
    pub fn folder(&self) -> String {
        format!("{}/{}", self.category, self.info.id)
    }

    /// The default parameters and camera, at `size`.
    pub fn config(&self, size: vk::Extent2D) -> Config {
        Config::new(self, size)
    }

    /// The demo's `README.md`.
    pub fn readme(&self) -> Option<&'static str> {
        self.files
            .text(&format!("demos/{}/README.md", self.folder()))
    }

    /// [`Info::preview_time`] as a session takes it: 0.1, not 0.10000000149.
    pub fn preview_time(&self) -> f64 {
        (f64::from(self.info.preview_time) * 1e4).round() / 1e4
    }

    pub(crate) fn preview_png(&self) -> Option<&'static [u8]> {
        self.files
            .bytes(&format!("demos/{}/preview.png", self.folder()))
    }

    /// The reference picture: the defaults at [`Info::preview_time`] and [`Self::PREVIEW_SIZE`].
    pub fn preview(&self) -> Result<Picture> {
        let missing = || match self.outside {
            Some(outside) => format!("{} has no preview.png", outside.folder.display()),
            None => format!("demos/{}/preview.png is missing", self.folder()),
        };
        Picture::from_png(self.preview_png().with_context(missing)?)
    }

    /// How far `picture`, drawn like [`Self::preview`], is from that, measured as suits the demo.
    pub fn difference_from_preview(&self, picture: &Picture) -> Result<Difference> {
        let preview = self.preview()?;
        if self.info.varies_by_device {
            picture.difference_beyond_half_a_pixel(&preview)
        } else {
            picture.difference(&preview)
        }
    }
}

/// Every demo of a program.
#[derive(Clone)]
pub struct Catalogue {
    pub(super) entries: Vec<Entry>,
    pub(super) lessons: Vec<Lesson>,
}

impl Catalogue {
    /// `files` comes from [`embedded!`](crate::embedded). A demo's category is the folder that
    /// holds `<id>/mod.rs`.
    pub fn new(files: Embedded, entries: impl IntoIterator<Item = Entry>) -> Self {
        let locate = |entry: Entry| {
            let end = format!("/{}/mod.rs", entry.info.id);
            let folders = files
                .paths()
                .filter_map(|path| path.strip_prefix("demos/")?.strip_suffix(&end));
            // A shared module may have the same name as a demo, but it has no README.
            let category = folders.min_by_key(|folder| {
                files
                    .bytes(&format!("demos/{folder}/{}/README.md", entry.info.id))
                    .is_none()
            });
            Entry {
                category: category.unwrap_or("demos"),
                files,
                ..entry
            }
        };
        Self {
            entries: entries.into_iter().map(locate).collect(),
            lessons: Vec::new(),
        }
    }

    /// Adds another crate's demos after these, as in `.with(vkfx::catalogue())`. Where both have an
    /// id, this one's demo is kept.
    pub fn with(mut self, mut other: Self) -> Self {
        other
            .entries
            .retain(|entry| self.find(entry.info.id).is_err());
        other.lessons.retain(|lesson| self.find(lesson.id).is_err());
        self.entries.append(&mut other.entries);
        self.lessons.append(&mut other.lessons);
        self
    }

    /// In the order given.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The demos with these ids, or all of them if there are no ids.
    pub(crate) fn select(&self, ids: &[String]) -> Result<Vec<&Entry>> {
        if ids.is_empty() {
            Ok(self.entries.iter().collect())
        } else {
            ids.iter().map(|id| self.find(id)).collect()
        }
    }

    /// The demo with this id, or an error that suggests the nearest.
    pub fn find(&self, id: &str) -> Result<&Entry> {
        let found = self
            .entries
            .iter()
            .find(|entry| entry.info.id.eq_ignore_ascii_case(id));
        found.ok_or_else(|| unknown("demo", id, self.entries.iter().map(|entry| entry.info.id)))
    }
}
