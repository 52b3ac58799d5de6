//! The exported program as data. Each object is added when a command first needs it, after those
//! that it needs.

use super::{capture::Capture, expr::Expr};
use crate::{
    gpu::{AccelerationStructure, BlockLayout, Buffer, Image, Pipeline},
    tools::folder::NewFolder,
};
use anyhow::Result;
use ash::vk::Handle;
use std::collections::{BTreeSet, HashMap, HashSet};

/// The names of `support.h` that an object's or a block's could run into.
const SUPPORT_NAMES: [&str; 20] = [
    "AccelerationStructure",
    "Buffer",
    "PortabilityFeatures",
    "build_acceleration_structure",
    "create_acceleration_structure",
    "Packing",
    "allocate_set",
    "create_buffer",
    "create_compute_pipeline",
    "create_framebuffer",
    "create_graphics_pipeline",
    "create_image",
    "create_pipeline_layout",
    "create_render_pass",
    "create_sampler",
    "create_set_layout",
    "create_view",
    "load_buffer",
    "load_image",
    "set_layout",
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

pub struct Object {
    pub kind: Kind,
    pub id: String,
    pub create: Expr,
    /// The calls that fill it.
    pub then: Vec<Expr>,
}

#[derive(PartialEq)]
pub enum Step {
    Call(Expr),
    /// A scope within a pass begins.
    Label(&'static str),
}

pub struct Function {
    pub id: String,
    pub name: &'static str,
    pub steps: Vec<Step>,
}

#[derive(Default)]
pub struct Plan {
    pub objects: Vec<Object>,
    /// What must wait until every object exists: the addresses in buffers, and the builds from
    /// before the frame.
    pub late_set_up: Vec<Expr>,
    /// Each before those that call it; the last is the frame.
    pub functions: Vec<Function>,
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
    /// The variable that holds the picture.
    pub output: String,
    /// The size of the buffer for the blocks that are bound with a dynamic offset.
    pub uniform_bytes: u64,
}

pub struct Planner<'a> {
    pub capture: &'a Capture,
    pub folder: &'a NewFolder,
    pub plan: Plan,
    pub taken: HashSet<String>,
    pub ids: HashMap<(Kind, u64), String>,
    /// Each shader's file, by its code.
    pub shader_files: HashMap<std::rc::Rc<[u32]>, String>,
    /// What the runner's uniform buffer held, and where each of its blocks now lies.
    pub uniforms: Vec<u8>,
    pub uniform_offsets: HashMap<(u32, u64), u64>,
}

impl Plan {
    /// Also writes the shaders and the data to `folder`.
    pub fn of(capture: &Capture, folder: &NewFolder) -> Result<Self> {
        let mut planner = Planner {
            capture,
            folder,
            plan: Self::default(),
            taken: SUPPORT_NAMES.map(Into::into).into(),
            ids: HashMap::new(),
            shader_files: HashMap::new(),
            uniforms: capture.buffer_bytes(capture.session.uniforms())?,
            uniform_offsets: HashMap::new(),
        };
        planner.function("frame", &capture.log.commands, 0)?;
        planner.plan.output = planner.image(&capture.session.output().image)?.to_c(0, 0);
        planner.relocate_addresses()?;
        planner.add_earlier_builds()?;
        planner.add_uniform_buffer();
        planner.need_what_the_demo_states();
        planner.plan.objects.sort_by_key(|object| object.kind);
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
            self.plan.objects.push(Object {
                kind,
                id,
                create,
                then,
            });
        }
        Ok(Expr::symbol(&self.ids[&key]))
    }
}
