//! The flags that several commands share, and how they become a [`Config`].

use super::{
    cache::CacheFile,
    features,
    output::note,
    preset::Preset,
    viewpoint::{Viewpoint, parse_camera},
};
use crate::{
    content::{
        Model, Texture, Up,
        files::{Progress, load_any_model},
        load_environment, load_texture,
    },
    demo::{Input, Inputs},
    gpu::{Gpu, GpuOptions},
    runner::{Catalogue, Config, Entry},
};
use anyhow::{Result, anyhow, bail, ensure};
use ash::vk;
use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

/// Marks an error as wrong usage, which exits with 2.
#[derive(Debug)]
pub struct Usage(anyhow::Error);

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:#}", self.0)
    }
}

impl std::error::Error for Usage {}

pub fn usage(error: anyhow::Error) -> anyhow::Error {
    Usage(error).into()
}

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Device")]
pub struct DeviceArgs {
    /// The GPU to use, by index or by part of its name [default: a discrete one]
    #[arg(long, value_name = "INDEX|NAME")]
    pub device: Option<String>,
    /// Hide a feature or an extension, such as geometryShader, to see a demo's fallback. May be repeated
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pub without: Vec<String>,
    /// Run core and synchronization validation, and fail on any message
    #[arg(long)]
    pub validate: bool,
}

impl DeviceArgs {
    /// Every command enables the features of all demos, so that a demo meets the same device in each.
    pub fn options(&self, catalogue: &Catalogue) -> Result<GpuOptions> {
        let options = GpuOptions {
            device: self.device.clone(),
            validate: self.validate,
            without: self.without.clone(),
            ..features::requested_by(catalogue)
        };
        features::check_hidden(&options).map_err(usage)?;
        Ok(options)
    }

    /// Opens the device for `work`, and then fails if validation has complained.
    pub fn with_gpu<T>(
        &self,
        catalogue: &Catalogue,
        work: impl FnOnce(&Gpu) -> Result<T>,
    ) -> Result<T> {
        self.with_gpu_for(catalogue, &[], work)
    }

    /// The same, with `features` that the command itself can use.
    pub fn with_gpu_for<T>(
        &self,
        catalogue: &Catalogue,
        features: &[&str],
        work: impl FnOnce(&Gpu) -> Result<T>,
    ) -> Result<T> {
        let mut options = self.options(catalogue)?;
        options
            .features
            .extend(features.iter().map(|&name| name.into()));
        let gpu = Gpu::new(&options)?;
        let cache = CacheFile::load(&gpu);
        let result = work(&gpu)?;
        close(gpu, cache).map(|()| result)
    }
}

/// Ends the use of a device, and fails if validation has complained or if anything was left behind.
pub fn close(gpu: Gpu, cache: Option<CacheFile>) -> Result<()> {
    gpu.wait_idle()?;
    if let Some(cache) = cache {
        cache.save(&gpu);
    }
    let (objects, bytes) = gpu.usage();
    ensure!(
        !gpu.is_validating() || (objects, bytes) == (0, 0),
        "{objects} Vulkan objects and {bytes} bytes were leaked"
    );
    gpu.check_validation()
}

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Scene")]
pub struct SceneArgs {
    /// The size of the picture
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    pub size: Option<vk::Extent2D>,
    /// Set a parameter; `info` lists them. May be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Start from saved parameters and camera
    #[arg(long, value_name = "F.toml")]
    pub preset: Option<PathBuf>,
    /// Where to look from, in degrees; X,Y,Z of the point to look at may follow
    #[arg(long, value_name = "YAW,PITCH,DISTANCE", allow_hyphen_values = true, value_parser = parse_camera)]
    pub camera: Option<Viewpoint>,
    /// Your own model: glTF, GLB, FBX, OBJ, X, PLY or STL
    #[arg(long, value_name = "F")]
    pub model: Option<PathBuf>,
    /// The axis that points up in the model's file [default: y]
    #[arg(
        long,
        value_name = "x|y|z",
        ignore_case = true,
        hide_possible_values = true
    )]
    pub up: Option<Up>,
    /// Your own texture: PNG, JPEG, WebP, BMP, TGA, HDR, EXR, DDS, KTX or Basis
    #[arg(long, value_name = "F")]
    pub texture: Option<PathBuf>,
    /// Your own environment: an equirectangular image, a cube, or its faces in a cross
    #[arg(long, value_name = "F")]
    pub env: Option<PathBuf>,
    /// Take shaders from this folder, laid out like `shaders/`, in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,
}

pub fn parse_size(text: &str) -> Result<vk::Extent2D> {
    let sides: Vec<_> = text
        .split(['x', 'X', '×'])
        .map(|side| side.trim().parse::<u32>().unwrap_or(0))
        .collect();
    match sides[..] {
        [width, height] if width > 0 && height > 0 => Ok(vk::Extent2D { width, height }),
        _ => bail!("expected a width and a height of at least 1, such as 1280x720"),
    }
}

pub fn parse_time(text: &str) -> Result<f64> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=86_400.0).contains(seconds));
    seconds.ok_or_else(|| anyhow!("expected seconds from 0 to 86400"))
}

/// One of the user's files, read.
pub enum Loaded {
    Model(Model),
    Texture(Texture),
    Environment(Texture),
}

impl Loaded {
    pub fn read(input: Input, path: &Path, progress: &Progress) -> Result<Self> {
        progress.report("Reading the file", 0.05);
        Ok(match input {
            Input::Model => Self::Model(load_any_model(path, progress)?),
            Input::Environment => Self::Environment(load_environment(path)?),
            Input::Texture => {
                let texture = load_texture(path)?;
                ensure!(
                    !texture.is_cube(),
                    "{} is a cube; give it with --env",
                    path.display()
                );
                ensure!(
                    texture.size().z == 1,
                    "{} is a 3D image; a texture must be 2D",
                    path.display()
                );
                Self::Texture(if texture.mip_levels() == 1 {
                    texture.with_mips()
                } else {
                    texture
                })
            }
        })
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        match self {
            Self::Model(model) => model.warnings.clone(),
            Self::Texture(texture) | Self::Environment(texture) => texture.take_warnings(),
        }
    }

    /// `up` is that of the [`Config`] that `inputs` are for.
    pub fn store(self, inputs: &mut Inputs, up: Up) {
        match self {
            Self::Model(mut model) => {
                model.turn(Up::Y, up);
                inputs.model = Some(Arc::new(model));
            }
            Self::Texture(texture) => inputs.texture = Some(Arc::new(texture)),
            Self::Environment(cube) => inputs.environment = Some(Arc::new(cube)),
        }
    }
}

impl SceneArgs {
    pub fn input_paths(&self) -> impl Iterator<Item = (Input, &Path)> {
        let paths = Input::ALL
            .into_iter()
            .zip([&self.model, &self.texture, &self.env]);
        paths.filter_map(|(input, path)| Some((input, path.as_deref()?)))
    }

    /// Reads the files that any of `entries` can use, and says which none can.
    fn load_inputs(&self, entries: &[&Entry], up: Up) -> Result<Inputs> {
        let mut inputs = Inputs::default();
        for (input, path) in self.input_paths() {
            if !entries
                .iter()
                .any(|entry| entry.info.inputs.contains(&input))
            {
                let ids: Vec<_> = entries.iter().map(|entry| entry.info.id).collect();
                note(&format!(
                    "warning: --{} is ignored: {} has no use for it",
                    input.name(),
                    ids.join(", ")
                ));
                continue;
            }
            let mut loaded = Loaded::read(input, path, &Progress::default())?;
            for warning in loaded.take_warnings() {
                note(&format!("warning: {}: {warning}", path.display()));
            }
            loaded.store(&mut inputs, up);
        }
        Ok(inputs)
    }

    /// The demo's defaults, then the preset, then the flags, with the user's files read.
    pub fn config(&self, entry: &Entry, default_size: vk::Extent2D) -> Result<Config> {
        Ok(self.configs(&[entry], default_size)?.remove(0))
    }

    /// The same for several demos. The preset and each setting go to the demos that they fit, and must fit one.
    pub fn configs(&self, entries: &[&Entry], default_size: vk::Extent2D) -> Result<Vec<Config>> {
        fn apply(
            configs: &mut [Config],
            fits: impl Fn(&Config) -> bool,
            change: impl Fn(&mut Config) -> Result<()>,
        ) -> Result<()> {
            let fits_none = !configs.iter().any(&fits);
            configs
                .iter_mut()
                .filter(|config| fits_none || fits(config))
                .try_for_each(change)
        }
        let mut configs: Vec<_> = entries
            .iter()
            .map(|entry| entry.config(self.size.unwrap_or(default_size)))
            .collect();
        if let Some(path) = &self.preset {
            let preset = Preset::load(path)?;
            apply(
                &mut configs,
                |config| config.entry.info.id == preset.demo,
                |config| preset.apply(config),
            )?;
        }
        for setting in &self.set {
            let name = setting.split('=').next().unwrap_or_default();
            apply(
                &mut configs,
                |config| config.param_index(name).is_ok(),
                |config| config.set(setting),
            )
            .map_err(usage)?;
        }
        let from_preset = configs
            .iter()
            .map(|config| config.up)
            .find(|&up| up != Up::Y);
        let up = self.up.or(from_preset).unwrap_or_default();
        if self.up.is_some()
            && !entries
                .iter()
                .any(|it| it.info.inputs.contains(&Input::Model))
        {
            note("warning: --up is ignored: it turns a model, and no model is used here");
        }
        let inputs = self.load_inputs(entries, up)?;
        let mut shaders = configs[0].shaders.clone();
        if let Some(folder) = &self.shaders {
            shaders.read_folder(folder)?;
            if !entries
                .iter()
                .any(|entry| shaders.over(entry.files).folder_has_any())
            {
                let example = folder.join(entries[0].folder());
                note(&format!(
                    "warning: --shaders: nothing there replaces a shader; this demo's go in {}",
                    example.display()
                ));
            }
        }
        for config in &mut configs {
            self.camera.inspect(|viewpoint| viewpoint.apply(config));
            config.inputs = inputs.clone();
            config.up = up;
            config.shaders = shaders.over(config.entry.files);
        }
        Ok(configs)
    }
}
