//! What a demo is: the [`Demo`] trait, its parameters, and what it is given to set up and to draw.

mod camera;
mod files;
mod frame;
mod params;
mod random;
mod setup;
mod shaders;
mod suggest;

pub use camera::{Camera, View};
pub use files::Embedded;
pub use frame::{Frame, TICKS_PER_SECOND};
pub use params::{Kind, Param, ParamType, Params, Value};
pub use random::Random;
pub use setup::{Inputs, Setup};
pub use shaders::ShaderLibrary;

pub(crate) use camera::Motion;
pub(crate) use frame::{Stroke, UniformRing};
pub(crate) use shaders::read_shader_files;
pub(crate) use suggest::unknown;

use crate::{
    gpu::{FeatureStruct, GpuOptions},
    sealed::MoreToCome,
};
use anyhow::Result;

/// A kind of file that the user can give in place of a demo's own content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Input {
    /// `--model`
    Model,
    /// `--texture`
    Texture,
    /// `--env`
    Environment,
}

impl Input {
    pub(crate) const ALL: [Self; 3] = [Self::Model, Self::Texture, Self::Environment];

    /// The flag's name, without its dashes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Model => "model",
            Self::Texture => "texture",
            Self::Environment => "env",
        }
    }
}

/// What is known of a demo without running it. End the literal with `..Info::DEFAULT`.
#[derive(Clone, Copy, Debug)]
pub struct Info {
    /// Also the name of its folders, `demos/<category>/<id>` and `shaders/<category>/<id>`.
    pub id: &'static str,
    /// A few words, for lists.
    pub title: &'static str,
    /// One sentence.
    pub summary: &'static str,
    /// The published effects that it covers; searches find these too.
    pub classic: &'static [&'static str],
    /// The files that it can use.
    pub inputs: &'static [Input],
    /// Whether it draws a model's [points and lines](crate::content::PointsAndLines). Any other
    /// demo is only given models that have triangles, and its user is told of what it leaves out.
    pub points_and_lines: bool,
    /// The names of the images worth looking at, for `--target`. All exist at the default
    /// parameters.
    pub targets: &'static [&'static str],
    /// The optional features and extensions that it can use, as the specification spells them. They
    /// are enabled where the device has them; ask [`Gpu::has`](crate::gpu::Gpu::has), and have a
    /// path without each.
    pub features: &'static [&'static str],
    /// The structures of any `features` that the framework does not know.
    pub feature_structs: &'static [FeatureStruct],
    /// Where the camera starts.
    pub camera: Camera,
    /// Whether [`Demo::simulate`] is called.
    pub simulates: bool,
    /// What dragging with the left button does, if it goes to [`Frame::pointer`] and not to the
    /// camera.
    pub pointer: Option<&'static str>,
    /// The moment that the preview shows, in seconds.
    pub preview_time: f32,
    /// Whether much of its detail comes from what Vulkan leaves to the device, such as alpha to
    /// coverage or the mip level of a rippled mirror. Against its preview, edges may then lie half
    /// a pixel off.
    pub varies_by_device: bool,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Info {
    /// A camera that frames the unit sphere, and nothing else.
    pub const DEFAULT: Self = Self {
        id: "",
        title: "",
        summary: "",
        classic: &[],
        inputs: &[],
        points_and_lines: false,
        targets: &[],
        features: &[],
        feature_structs: &[],
        camera: Camera::orbit(25.0, 18.0, 3.6),
        simulates: false,
        pointer: None,
        preview_time: 1.0,
        varies_by_device: false,
        more: MoreToCome,
    };

    /// Adds the demo's features to `options`. [`run`](crate::run) does this for every demo; a
    /// program that opens its own device does it before [`Gpu::new`](crate::gpu::Gpu::new).
    pub fn request_features(&self, options: &mut GpuOptions) {
        options
            .features
            .extend(self.features.iter().map(|&name| name.into()));
        options.feature_structs.extend(self.feature_structs);
    }
}

/// One effect. Its picture depends only on its parameters, inputs, camera, size and time.
///
/// ```
/// use vkfx_framework::prelude::*;
///
/// params! {
///     struct Params {
///         /// How bright the screen is.
///         level: f32 = 0.5, range(0.0, 1.0);
///     }
/// }
///
/// struct Gray {
///     framebuffer: Framebuffer,
/// }
///
/// impl Demo for Gray {
///     const INFO: Info = Info { id: "gray", title: "Gray", summary: "Clears the screen.", ..Info::DEFAULT };
///     type Params = Params;
///
///     fn new(setup: &Setup, _: &Params) -> Result<Self> {
///         let output = Attachment::like(setup.output, LoadOp::CLEAR, StoreOp::STORE)
///             .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
///         let subpass = Subpass { color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)], ..Subpass::default() };
///         let draw = (0, Stage::COLOR_ATTACHMENT_OUTPUT, Access::COLOR_ATTACHMENT_WRITE);
///         let show = (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::SHADER_READ);
///         let dependencies = [Dependency::new(show, draw), Dependency::new(draw, show)];
///         let pass = setup.gpu.create_render_pass("clear", &[output], &[subpass], &dependencies)?;
///         Ok(Self { framebuffer: setup.gpu.create_framebuffer(&pass, &[setup.output])? })
///     }
///
///     fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
///         frame.cmd.begin_render_pass("clear", &self.framebuffer, &[Clear::Color([params.level; 4])]);
///         frame.cmd.end_render_pass();
///         Ok(())
///     }
/// }
/// ```
pub trait Demo: Sized + 'static {
    /// Its names, inputs and camera.
    const INFO: Info;

    /// Declared with [`params!`](crate::params).
    type Params: Params;

    /// Creates everything that the frames use. Called again when a `rebuild` parameter, an input or
    /// a shader changes.
    fn new(setup: &Setup, params: &Self::Params) -> Result<Self>;

    /// Records one frame, without allocating.
    ///
    /// It must write all of [`Setup::output`], whose old contents are undefined and may still be
    /// being read by fragment shaders, and leave it in `SHADER_READ_ONLY_OPTIMAL`, visible to
    /// fragment shaders.
    fn record(&mut self, frame: &Frame, params: &Self::Params) -> Result<()>;

    /// Records one 1/60 s step, if [`Info::simulates`]. Every step from time 0 is recorded once, in
    /// order; a frame may have none or many.
    fn simulate(&mut self, _frame: &Frame, _params: &Self::Params) -> Result<()> {
        Ok(())
    }

    /// Moves to a new [`Setup::output`]. By default the demo is made anew; one that has state to
    /// keep, as every simulation does, replaces only what depends on the size.
    fn resize(&mut self, setup: &Setup, params: &Self::Params) -> Result<()> {
        *self = Self::new(setup, params)?;
        Ok(())
    }
}
