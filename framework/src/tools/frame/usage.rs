//! The Vulkan features that a demo uses, read from its log, in the words that people search for.
//!
//! Starting every demo takes too long for a search, so a crate may store the answers in
//! `demos/vulkan-features.txt`: a line `id: feature, feature` for each demo.

use super::steps::Steps;
use crate::{
    demo::{Kind, Value},
    gpu::{Bound, Framebuffer, Gpu, Pipeline, Resource, log::Command},
    runner::{Entry, Session},
};
use anyhow::Result;
use ash::vk;
use std::{collections::BTreeSet, fmt::Debug};

const STORED: &str = "demos/vulkan-features.txt";

#[derive(Default)]
pub struct Usage(pub BTreeSet<String>);

/// `INPUT_ATTACHMENT` as `input attachment`.
fn words(name: impl Debug) -> String {
    format!("{name:?}").to_lowercase().replace('_', " ")
}

impl Usage {
    /// Whether the demo is in a crate that stores nothing, so that only running it can tell.
    pub fn needs_scan(entry: &Entry) -> bool {
        entry.outside.is_none() && entry.files.bytes(STORED).is_none()
    }

    pub fn stored(entry: &Entry) -> Self {
        let mut lines = entry.files.text(STORED).unwrap_or_default().lines();
        let own = lines.find_map(|line| line.strip_prefix(entry.info.id)?.strip_prefix(": "));
        Self(
            own.into_iter()
                .flat_map(|list| list.split(", "))
                .map(Into::into)
                .collect(),
        )
    }

    /// Draws the demo with its defaults, and then with each other choice and switch in turn.
    pub fn scan(gpu: &Gpu, entry: &Entry) -> Result<Self> {
        /// Time for a few steps of a simulation.
        const SECONDS_APART: f64 = 0.1;
        let config = entry.config(vk::Extent2D {
            width: 64,
            height: 36,
        });
        let defaults = config.values.clone();
        let mut variants = vec![defaults.clone()];
        for (index, param) in entry.params.iter().enumerate() {
            let values: Vec<_> = match param.kind {
                Kind::Bool => vec![Value::Bool(false), Value::Bool(true)],
                Kind::Choice(names) => names.iter().map(|name| Value::Choice(name)).collect(),
                _ => Vec::new(),
            };
            for value in values.into_iter().filter(|value| *value != param.default) {
                let mut variant = defaults.clone();
                variant[index] = value;
                variants.push(variant);
            }
        }
        let (mut session, mut usage) = (Session::new(gpu, config)?, Self::default());
        // That spares finishing a long bake.
        session.interactive = true;
        for (number, values) in (1..).zip(variants) {
            session.set_values(values)?;
            usage.add(&Steps::of(
                session.capture(SECONDS_APART * f64::from(number))?,
            ));
        }
        Ok(usage)
    }

    fn add_where<const N: usize>(&mut self, features: [(&str, bool); N]) {
        let used = features.into_iter().filter(|(_, is_used)| *is_used);
        self.0.extend(used.map(|(name, _)| name.into()));
    }

    fn add_pass(&mut self, framebuffer: &Framebuffer) {
        let subpasses = &framebuffer.render_pass.subpasses;
        for subpass in subpasses {
            self.add_where([
                ("multiple subpasses", subpasses.len() > 1),
                ("input attachment", !subpass.input.is_empty()),
                ("multiple render targets (MRT)", subpass.color.len() > 1),
                ("multisample resolve", !subpass.resolve.is_empty()),
                (
                    "depth-only pass",
                    subpass.color.is_empty() && subpass.depth_stencil.is_some(),
                ),
                ("multiview", subpass.view_mask != 0),
                ("sample locations", !subpass.sample_locations.is_empty()),
                ("layered rendering", framebuffer.layers > 1),
            ]);
        }
    }

    fn add_pipeline(&mut self, pipeline: &Pipeline) {
        use vk::ShaderStageFlags as Stages;
        let program = &pipeline.program;
        for shader in &program.shaders {
            if ![Stages::VERTEX, Stages::FRAGMENT].contains(&shader.stage) {
                self.0
                    .insert(words(shader.stage).replace(" ext", "") + " shader");
            }
            self.0.extend(
                shader
                    .required_features()
                    .into_iter()
                    .flatten()
                    .map(Into::into),
            );
        }
        self.add_where([
            ("push constants", program.push_constants.is_some()),
            (
                "specialization constants",
                !program.specialization.is_empty(),
            ),
        ]);
        let Some(state) = &pipeline.graphics else {
            return;
        };
        self.0.extend(
            state
                .required_features(&program.shaders)
                .into_iter()
                .map(Into::into),
        );
        let topology = state.input_assembly.topology;
        let is_per_instance =
            |it: &vk::VertexInputBindingDescription| it.input_rate == vk::VertexInputRate::INSTANCE;
        self.add_where([
            (
                &words(topology),
                topology != vk::PrimitiveTopology::TRIANGLE_LIST,
            ),
            (
                "primitive restart",
                state.input_assembly.primitive_restart_enable == vk::TRUE,
            ),
            (
                "per-instance attributes",
                state.bindings.iter().any(is_per_instance),
            ),
            (
                "depth bias",
                state.rasterization.depth_bias_enable == vk::TRUE,
            ),
            (
                "multisampling (MSAA)",
                state.multisample.rasterization_samples.as_raw() > 1,
            ),
            (
                "alpha to coverage",
                state.multisample.alpha_to_coverage_enable == vk::TRUE,
            ),
            ("sample mask", state.sample_mask != u32::MAX),
            (
                "stencil test",
                state.depth_stencil.stencil_test_enable == vk::TRUE,
            ),
            (
                "blending",
                state
                    .blend
                    .iter()
                    .any(|blend| blend.blend_enable == vk::TRUE),
            ),
        ]);
    }

    fn add_bindings(&mut self, bound: &Bound, command: &Command) {
        for used in bound
            .point_of(command)
            .iter()
            .flat_map(|point| point.used_bindings())
        {
            let resources = &used.binding.resources;
            self.0.insert(words(used.binding.kind).replace(" khr", ""));
            self.add_where([("descriptor array", resources.len() > 1)]);
            if let Some(Resource::Image { view, sampler, .. }) = resources.first() {
                let compares = sampler
                    .as_ref()
                    .is_some_and(|it| it.info.compare_enable == vk::TRUE);
                self.add_where([
                    ("cube map", view.view_type == vk::ImageViewType::CUBE),
                    ("3D image", view.view_type == vk::ImageViewType::TYPE_3D),
                    (
                        "array image",
                        view.view_type == vk::ImageViewType::TYPE_2D_ARRAY,
                    ),
                    ("multisample fetch", view.image.desc.samples.as_raw() > 1),
                    ("comparison sampler", compares),
                ]);
            }
        }
    }

    pub fn add(&mut self, steps: &Steps) {
        let mut bound = Bound::default();
        let mut pipelines = BTreeSet::new();
        for command in &steps.commands {
            bound.apply(command);
            self.add_bindings(&bound, command);
            let name = match command {
                Command::BeginRenderPass(framebuffer, ..) => {
                    self.add_pass(framebuffer);
                    continue;
                }
                Command::BindPipeline(pipeline) if pipelines.insert(pipeline.handle) => {
                    self.add_pipeline(pipeline);
                    continue;
                }
                Command::Draw(_, instances) | Command::DrawIndexed(_, _, instances)
                    if instances.len() > 1 =>
                {
                    "instancing"
                }
                Command::DrawIndirect(draw) if draw.count.is_some() => "indirect draw count",
                Command::DrawIndirect(_) => "indirect draw",
                Command::DispatchIndirect(..) => "indirect dispatch",
                Command::ExecuteCommands(_) => "secondary command buffer",
                Command::Barriers(_) => "pipeline barrier",
                Command::BuildAccelerationStructure(..) => "acceleration structure build",
                Command::ClearAttachment(..) => "clear attachments",
                Command::ClearImage(..) => "clear image",
                Command::FillBuffer(..) => "fill buffer",
                Command::CopyBuffer(..) => "copy buffer",
                Command::CopyImage(..) => "copy image",
                Command::BlitImage(..) => "blit image",
                Command::CopyBufferToImage(..) => "copy buffer to image",
                Command::CopyImageToBuffer(..) => "copy image to buffer",
                Command::BeginQuery(..) => "occlusion query",
                Command::SubmitAndWait => "wait for the GPU",
                _ => continue,
            };
            self.0.insert(name.into());
        }
    }
}
