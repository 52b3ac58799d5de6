//! Runs a demo for a proof: validated, with a floating-point output and every image readable.

use std::{
    fs,
    ops::{Deref, DerefMut},
    path::Path,
};
use vkfx_framework::{
    gpu::{GpuOptions, Pixels, Subresource},
    prelude::*,
    runner::{Config, Session},
};

pub struct Rig {
    session: Session,
    gpu: Gpu,
}

impl Rig {
    /// `settings` are `NAME=VALUE`, parted by spaces.
    pub fn new(id: &str, size: [u32; 2], settings: &str) -> Self {
        Self::with(id, size, settings, |_| {})
    }

    /// `adjust` may set the camera, the inputs, or edit a shader.
    pub fn with(
        id: &str,
        size: [u32; 2],
        settings: &str,
        adjust: impl FnOnce(&mut Config),
    ) -> Self {
        Self::try_with(id, size, settings, adjust).unwrap()
    }

    pub fn try_with(
        id: &str,
        [width, height]: [u32; 2],
        settings: &str,
        adjust: impl FnOnce(&mut Config),
    ) -> Result<Self> {
        let catalogue = vkfx::catalogue();
        let entry = catalogue.find(id)?;
        let mut config = entry.config(vk::Extent2D { width, height });
        config.format = vk::Format::R16G16B16A16_SFLOAT;
        config.inspectable = true;
        settings
            .split_whitespace()
            .try_for_each(|setting| config.set(setting))?;
        if let Some(folder) = std::env::var_os("VKFX_SHADERS") {
            let folder = Path::new(&folder);
            lay_over(&mut config, folder, "")
                .with_context(|| format!("cannot read VKFX_SHADERS, {}", folder.display()))?;
        }
        adjust(&mut config);
        let mut options = GpuOptions::default();
        options.validate = true;
        // With it, a stand-in may leave unread some of what a vertex shader writes.
        options.features.push("maintenance4".into());
        entry.info.request_features(&mut options);
        let gpu = Gpu::new(&options)?;
        Ok(Self {
            session: Session::new(&gpu, config)?,
            gpu,
        })
    }

    /// The output at `time`, in linear light.
    pub fn draw(&mut self, time: f64) -> Pixels {
        self.session.render(time).unwrap();
        self.image("output")
    }

    /// The first level, layer and sample of an image, as the last frame left it.
    pub fn image(&self, name: &str) -> Pixels {
        self.session
            .read_image(name, Subresource::default())
            .unwrap()
    }

    fn size(&self) -> Vec2 {
        vec2(
            self.config().size.width as f32,
            self.config().size.height as f32,
        )
    }

    /// The ray through the centre of a pixel: its origin and unit direction.
    pub fn ray(&self, x: u32, y: u32) -> (Vec3, Vec3) {
        (
            self.view().eye,
            self.view()
                .ray((vec2(x as f32, y as f32) + 0.5) / self.size()),
        )
    }

    /// The world position at the centre of a pixel, given its value in a depth image.
    pub fn unproject(&self, x: u32, y: u32, depth: f32) -> Vec3 {
        let clip = (vec2(x as f32, y as f32) + 0.5) / self.size() * 2.0 - 1.0;
        self.view()
            .view_projection
            .inverse()
            .project_point3(clip.extend(depth))
    }
}

/// Takes each shader below `folder` in place of the built-in one, as `--shaders` does.
fn lay_over(config: &mut Config, folder: &Path, prefix: &str) -> Result<()> {
    const ENDINGS: [&str; 9] = [
        ".vert", ".tesc", ".tese", ".geom", ".task", ".mesh", ".frag", ".comp", ".glsl",
    ];
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.file_type()?.is_dir() {
            lay_over(config, &entry.path(), &format!("{name}/"))?;
        } else if ENDINGS.iter().any(|ending| name.ends_with(ending)) {
            config
                .shaders
                .edit(&name, fs::read_to_string(entry.path())?);
        }
    }
    Ok(())
}

impl Deref for Rig {
    type Target = Session;

    fn deref(&self) -> &Session {
        &self.session
    }
}

impl DerefMut for Rig {
    fn deref_mut(&mut self) -> &mut Session {
        &mut self.session
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.session
                .finish()
                .and_then(|()| self.gpu.check_validation())
                .unwrap();
        }
    }
}

/// `tonemap` of `lib/color.glsl`.
pub fn tonemap(color: Vec3) -> Vec3 {
    let peak = color.max_element();
    if peak <= 0.8 {
        return color;
    }
    let limited = 1.0 - 0.04 / (peak - 0.6);
    Vec3::splat(limited).lerp(
        color * limited / peak,
        1.0 / (0.15 * (peak - limited) + 1.0),
    )
}

/// Where a ray first meets a sphere around the origin.
pub fn hit_sphere((origin, direction): (Vec3, Vec3), radius: f32) -> Option<Vec3> {
    let nearest = origin.reject_from_normalized(direction);
    (nearest.length() < radius)
        .then(|| nearest - direction * (radius * radius - nearest.length_squared()).sqrt())
}

/// A texture of one linear colour.
pub fn plain_texture(color: Vec3) -> Option<std::sync::Arc<Texture>> {
    Some(
        Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, 4, |_| color.extend(1.0))
            .with_mips()
            .into(),
    )
}

/// The size of a set of errors.
#[derive(Clone, Copy, Debug)]
pub struct Errors {
    pub mean: f32,
    pub worst: f32,
    pub count: usize,
}

impl Errors {
    /// The largest channel difference of each (found, expected) pair. There must be some, and no
    /// NaN.
    pub fn of(pairs: impl IntoIterator<Item = (Vec3, Vec3)>) -> Self {
        let error = |(found, expected): (Vec3, Vec3)| {
            assert!(
                !(found - expected).is_nan(),
                "found {found}, expected {expected}"
            );
            (found - expected).abs().max_element()
        };
        let errors: Vec<f32> = pairs.into_iter().map(error).collect();
        assert!(!errors.is_empty(), "nothing was compared");
        let count = errors.len();
        let worst = errors.iter().copied().fold(0.0, f32::max);
        Self {
            mean: errors.iter().sum::<f32>() / count as f32,
            worst,
            count,
        }
    }

    /// Between two pictures, over every pixel.
    pub fn between(a: &Pixels, b: &Pixels) -> Self {
        assert_eq!((a.width, a.height), (b.width, b.height));
        Self::of(a.data.iter().zip(&b.data).map(|(a, b)| (a.xyz(), b.xyz())))
    }
}
