//! The exported program as data. Each object is added when a command first needs it, after those
//! that it needs.

use super::{
    blocks::{UniformPlaces, vector_arrays},
    capture::{Capture, Recorded},
    data::DataFile,
    dynamic_rendering::OpenPass,
    expr::Expr,
};
use crate::gpu::{AccelerationStructure, BlockLayout, Buffer, Image, Pipeline, Shader, log::Site};
use anyhow::Result;
use ash::vk::Handle;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// The types of the fixed C files, which a block's name could run into.
const TAKEN_NAMES: [&str; 11] = [
    "AccelerationStructure",
    "Buffer",
    "CommandLine",
    "Common",
    "Kept",
    "Owner",
    "Packing",
    "PortabilityFeatures",
    "Scenery",
    "Secondary",
    "Technique",
];

/// In the order that they are created.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Buffer,
    AccelerationStructure,
    Image,
    View,
    Sampler,
    Queries,
    RenderPass,
    Framebuffer,
    SetLayout,
    Set,
    PipelineLayout,
    Pipeline,
}

pub struct KindNames {
    pub c_type: &'static str,
    /// The end of each variable's name.
    pub ending: &'static str,
    /// What a group of them is called.
    pub plural: &'static str,
}

impl Kind {
    pub fn names(self) -> KindNames {
        let (c_type, ending, plural) = match self {
            Self::Buffer => ("Buffer", "buffer", "buffers"),
            Self::AccelerationStructure => (
                "AccelerationStructure",
                "structure",
                "acceleration_structures",
            ),
            Self::Image => ("VkImage", "image", "images"),
            Self::View => ("VkImageView", "view", "views"),
            Self::Sampler => ("VkSampler", "sampler", "samplers"),
            Self::Queries => ("VkQueryPool", "queries", "query_pools"),
            Self::RenderPass => ("VkRenderPass", "pass", "render_passes"),
            Self::Framebuffer => ("VkFramebuffer", "framebuffer", "framebuffers"),
            Self::SetLayout => ("VkDescriptorSetLayout", "set_layout", "set_layouts"),
            Self::Set => ("VkDescriptorSet", "set", "descriptor_sets"),
            Self::PipelineLayout => ("VkPipelineLayout", "layout", "pipeline_layouts"),
            Self::Pipeline => ("VkPipeline", "pipeline", "pipelines"),
        };
        KindNames {
            c_type,
            ending,
            plural,
        }
    }
}

#[derive(Clone)]
pub struct Object {
    pub kind: Kind,
    pub id: String,
    pub create: Expr,
    /// The calls that fill it.
    pub then: Vec<Expr>,
    /// Of the Rust that created it, where that has comments worth carrying.
    pub site: Option<Site>,
}

#[derive(Clone)]
pub struct Step {
    pub site: Site,
    pub action: Action,
}

#[derive(Clone)]
pub enum Action {
    Call(Expr),
    Scope(Scope, Vec<Step>),
    /// Steps of only those frames in which the condition holds.
    When(Expr, Vec<Step>),
}

#[derive(Clone, PartialEq)]
pub enum Scope {
    /// A render pass, or a scope that lies in no other.
    Pass(&'static str),
    /// A part of a pass.
    Label(&'static str),
    /// A part of a pass that a host may replace, and the call that asks the host.
    Scenery(&'static str, Expr),
    /// A secondary command buffer, and the call that begins it.
    Secondary(Expr),
}

/// All the calls of the program.
#[derive(Clone, Default)]
pub struct Code {
    pub frames: Vec<Vec<Step>>,
    pub objects: Vec<Object>,
    /// What must wait until every object exists: the addresses in buffers, and the builds from
    /// before the frame.
    pub late_set_up: Vec<Expr>,
}

/// What is decided once for an export, and holds in each of its recordings.
pub struct Style {
    pub dynamic_rendering: bool,
    /// The members of blocks that are arrays of vectors, though their size is that of matrices.
    pub vector_arrays: HashSet<String>,
}

impl Style {
    pub fn of(capture: &Capture, dynamic_rendering: bool) -> Result<Self> {
        Ok(Self {
            dynamic_rendering,
            vector_arrays: vector_arrays(capture)?,
        })
    }
}

#[derive(Default)]
pub struct Plan {
    pub code: Code,
    /// By their paths.
    pub data: BTreeMap<String, DataFile>,
    /// Each with the path of its GLSL.
    pub shaders: Vec<(String, Shader)>,
    /// Each with its C type.
    pub blocks: Vec<(String, BlockLayout)>,
    /// Members of the feature structures.
    pub features: BTreeSet<&'static str>,
    /// The device extensions, by name.
    pub extensions: BTreeSet<&'static str>,
    pub buffers: Vec<Buffer>,
    pub acceleration_structures: Vec<AccelerationStructure>,
    pub images: Vec<Image>,
    pub pipelines: Vec<Pipeline>,
    /// The variables that hold the picture's image and view.
    pub output: [Expr; 2],
    /// The most that a frame writes of blocks that are bound with a dynamic offset.
    pub uniform_bytes: u64,
}

pub struct Planner<'a> {
    pub capture: &'a Capture,
    pub style: &'a Style,
    pub plan: Plan,
    pub taken: HashSet<String>,
    pub ids: HashMap<(Kind, u64), String>,
    /// The frame whose commands are being added.
    pub frame: &'a Recorded,
    pub uniforms: UniformPlaces,
    pub open_pass: Option<OpenPass>,
}

impl Plan {
    pub fn of(capture: &Capture, style: &Style) -> Result<Self> {
        let mut planner = Planner {
            capture,
            style,
            plan: Self::default(),
            taken: TAKEN_NAMES.map(Into::into).into(),
            ids: HashMap::new(),
            frame: &capture.frames[0],
            uniforms: UniformPlaces::default(),
            open_pass: None,
        };
        for frame in &capture.frames {
            planner.frame = frame;
            planner.uniforms = UniformPlaces::default();
            let steps = planner.steps(&frame.log.commands, &frame.log.sites, true)?;
            planner.plan.code.frames.push(steps);
        }
        planner.plan.output = [
            planner.image(&capture.output.image)?,
            planner.view(&capture.output)?,
        ];
        planner.relocate_addresses()?;
        planner.add_writes_of_each_frame()?;
        planner.add_earlier_builds()?;
        planner.add_uniform_buffer();
        planner.need_what_the_demo_states();
        planner.need("dynamicRendering", style.dynamic_rendering);
        planner.plan.code.objects.sort_by_key(|object| object.kind);
        Ok(planner.plan)
    }

    pub fn has_acceleration_structures(&self) -> bool {
        !self.acceleration_structures.is_empty()
    }
}

/// The letters and digits of `name`, in lower case and joined by underscores.
pub fn snake_case(name: &str) -> String {
    let words = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let joined = words
        .take(8)
        .map(|word| &word[..word.len().min(24)])
        .collect::<Vec<_>>()
        .join("_")
        .to_lowercase();
    if joined.starts_with(char::is_alphabetic) {
        joined
    } else {
        format!("the_{joined}")
    }
}

impl Planner<'_> {
    /// `wanted`, with a number behind it if it is taken.
    pub fn claim(&mut self, wanted: String) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut candidates = [wanted.clone()].into_iter().chain(numbered);
        candidates
            .find(|id| self.taken.insert(id.clone()))
            .unwrap_or_default()
    }

    /// The variable for `handle`. The first time, `describe` gives the calls that create and fill
    /// it.
    pub fn object(
        &mut self,
        kind: Kind,
        handle: impl Handle,
        name: &str,
        describe: impl FnOnce(&mut Self, &str) -> Result<(Expr, Vec<Expr>)>,
    ) -> Result<Expr> {
        let key = (kind, handle.as_raw());
        if !self.ids.contains_key(&key) {
            let ending = format!("_{}", kind.names().ending);
            let id = self.claim(snake_case(name).trim_end_matches(&ending).to_owned() + &ending);
            let (create, then) = describe(self, &id)?;
            self.ids.insert(key, id.clone());
            self.plan.code.objects.push(Object {
                kind,
                id,
                create,
                then,
                site: None,
            });
        }
        Ok(Expr::symbol(&self.ids[&key]))
    }
}
