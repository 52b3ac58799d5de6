//! Graphics and compute pipelines.

use super::{
    BlockLayout, ComputePipelineDesc, DescriptorSet, FixedFunction, Gpu, GraphicsPipelineDesc,
    Shader, ShaderResource, Slot, error::During, lifetime::Owner, reflect,
};
use anyhow::{Context, Result, ensure};
use ash::vk;
use std::{cell::OnceCell, rc::Rc};

/// What every device allows.
const MOST_SETS: usize = 4;
pub(super) const MOST_PUSH_CONSTANT_BYTES: usize = 128;

shared_object! {
    /// A `VkPipeline` and its layout.
    Pipeline, PipelineData
}

/// What a [`Pipeline`] was created with.
#[allow(missing_docs)]
pub struct PipelineData {
    pub handle: vk::Pipeline,
    pub layout: vk::PipelineLayout,
    pub bind_point: vk::PipelineBindPoint,
    pub name: String,
    pub(crate) program: Program,
    pub(crate) graphics: Option<FixedFunction>,
    resources: OnceCell<Vec<ShaderResource>>,
    _owners: [Owner; 2],
}

impl Pipeline {
    /// The descriptors that its shaders use, each once, by set and binding.
    pub(crate) fn resources(&self) -> &[ShaderResource] {
        self.resources.get_or_init(|| {
            // Each shader was reflected without fault when the pipeline was made.
            let by_shader = self
                .program
                .shaders
                .iter()
                .flat_map(reflect::used_resources);
            let mut all: Vec<_> = by_shader.flatten().collect();
            all.sort_by_key(|it| (it.set, it.binding, !it.is_written));
            all.dedup_by_key(|it| (it.set, it.binding));
            all
        })
    }
}

/// The shaders of a pipeline and what they are given.
pub(crate) struct Program {
    pub shaders: Vec<Shader>,
    pub specialization: Vec<u32>,
    pub sets: Vec<Vec<Slot>>,
    pub push_constants: Option<(vk::ShaderStageFlags, BlockLayout)>,
}

impl Gpu {
    /// `vkCreateGraphicsPipelines`, after checking the shaders against the layout.
    pub fn create_graphics_pipeline(
        &self,
        name: &str,
        desc: &GraphicsPipelineDesc,
    ) -> Result<Pipeline> {
        let program = Program {
            shaders: desc.shaders.to_vec(),
            specialization: desc.specialization.to_vec(),
            sets: desc.set_layouts.iter().map(|set| set.slots()).collect(),
            push_constants: desc.push_constants,
        };
        FixedFunction::new(self, desc)
            .and_then(|graphics| {
                self.create_pipeline(name, program, desc.set_layouts, Some(graphics))
            })
            .with_context(|| format!("pipeline `{name}`"))
    }

    /// `vkCreateComputePipelines`, after checking the shader against the layout.
    pub fn create_compute_pipeline(
        &self,
        name: &str,
        desc: &ComputePipelineDesc,
    ) -> Result<Pipeline> {
        let program = Program {
            shaders: vec![desc.shader.clone()],
            specialization: desc.specialization.to_vec(),
            sets: desc.set_layouts.iter().map(|set| set.slots()).collect(),
            push_constants: desc
                .push_constants
                .map(|block| (vk::ShaderStageFlags::COMPUTE, block)),
        };
        self.create_pipeline(name, program, desc.set_layouts, None)
            .with_context(|| format!("pipeline `{name}`"))
    }

    fn create_pipeline_layout(
        &self,
        program: &Program,
        sets: &[&DescriptorSet],
    ) -> Result<vk::PipelineLayout> {
        ensure!(
            program.sets.len() <= MOST_SETS,
            "it has more than the {MOST_SETS} descriptor sets that every device allows"
        );
        for shader in &program.shaders {
            self.check_features_of(shader)?;
            reflect::check_layout(shader, &program.sets, program.push_constants)?;
        }
        let range = program
            .push_constants
            .map(|(stage_flags, block)| vk::PushConstantRange {
                stage_flags,
                offset: 0,
                size: block.size as u32,
            });
        ensure!(
            range.is_none_or(|range| range.size as usize <= MOST_PUSH_CONSTANT_BYTES),
            "its push constants exceed the portable {MOST_PUSH_CONSTANT_BYTES} bytes"
        );
        let set_layouts: Vec<_> = sets.iter().map(|set| set.layout).collect();
        let info = vk::PipelineLayoutCreateInfo::default()
            .set_layouts(&set_layouts)
            .push_constant_ranges(range.as_slice());
        // SAFETY: the info points at locals that outlive the call.
        unsafe { self.device().create_pipeline_layout(&info, None) }.during("creating its layout")
    }

    fn create_pipeline(
        &self,
        name: &str,
        program: Program,
        sets: &[&DescriptorSet],
        graphics: Option<FixedFunction>,
    ) -> Result<Pipeline> {
        self.check_wanted()?;
        for feature in graphics
            .iter()
            .flat_map(|state| state.required_features(&program.shaders))
        {
            self.require(feature, "its state")?;
        }
        let layout = self.create_pipeline_layout(&program, sets)?;
        let layout_owner = self.own(layout, name);
        let entries: Vec<_> = (0..program.specialization.len() as u32)
            .map(|constant_id| vk::SpecializationMapEntry {
                constant_id,
                offset: constant_id * 4,
                size: 4,
            })
            .collect();
        let specialization = vk::SpecializationInfo::default()
            .map_entries(&entries)
            .data(bytemuck::cast_slice(&program.specialization));
        let mut stages = Vec::new();
        let mut modules = Vec::new();
        for shader in &program.shaders {
            let info = vk::ShaderModuleCreateInfo::default().code(&shader.spirv);
            // SAFETY: the SPIR-V came from the compiler.
            let module = unsafe { self.device().create_shader_module(&info, None) }
                .during("loading a shader")?;
            modules.push(self.own(module, &shader.path));
            let stage = vk::PipelineShaderStageCreateInfo::default()
                .stage(shader.stage)
                .module(module)
                .name(c"main");
            stages.push(if entries.is_empty() {
                stage
            } else {
                stage.specialization_info(&specialization)
            });
        }

        let (bind_point, handle) = match &graphics {
            Some(state) => (
                vk::PipelineBindPoint::GRAPHICS,
                self.compile_graphics(&stages, layout, state)?,
            ),
            None => (
                vk::PipelineBindPoint::COMPUTE,
                self.compile_compute(stages[0], layout)?,
            ),
        };
        if graphics
            .as_ref()
            .is_some_and(|state| !state.assembles_vertices)
        {
            self.0.lifetimes.borrow_mut().collecting.has_mesh_shaders = true;
        }
        let _owners = [self.own(handle, name), layout_owner];
        self.capture_executables(handle, name, &program.shaders)?;
        Ok(Pipeline(Rc::new(PipelineData {
            handle,
            layout,
            bind_point,
            name: name.into(),
            program,
            graphics,
            resources: OnceCell::new(),
            _owners,
        })))
    }

    fn compile_graphics(
        &self,
        stages: &[vk::PipelineShaderStageCreateInfo],
        layout: vk::PipelineLayout,
        state: &FixedFunction,
    ) -> Result<vk::Pipeline> {
        let vertex_input = vk::PipelineVertexInputStateCreateInfo::default()
            .vertex_binding_descriptions(&state.bindings)
            .vertex_attribute_descriptions(&state.attributes);
        let tessellation = vk::PipelineTessellationStateCreateInfo::default()
            .patch_control_points(state.patch_control_points);
        let viewport = vk::PipelineViewportStateCreateInfo::default()
            .viewport_count(1)
            .scissor_count(1);
        // With 64 samples, Vulkan reads a second word.
        let sample_mask = [state.sample_mask, u32::MAX];
        let mut multisample = state.multisample.sample_mask(&sample_mask);
        let mut locations = state
            .render_pass
            .sample_locations(state.subpass)
            .map(|info| {
                vk::PipelineSampleLocationsStateCreateInfoEXT::default()
                    .sample_locations_enable(true)
                    .sample_locations_info(info)
            });
        if let Some(locations) = &mut locations {
            multisample = multisample.push_next(locations);
        }
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&state.blend);
        let dynamic =
            vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&state.dynamic_state);
        let mut info = vk::GraphicsPipelineCreateInfo::default()
            .flags(self.capture_flags())
            .stages(stages)
            .viewport_state(&viewport)
            .rasterization_state(&state.rasterization)
            .multisample_state(&multisample)
            .depth_stencil_state(&state.depth_stencil)
            .color_blend_state(&blend)
            .dynamic_state(&dynamic)
            .layout(layout)
            .render_pass(state.render_pass.handle)
            .subpass(state.subpass);
        if state.assembles_vertices {
            info = info
                .vertex_input_state(&vertex_input)
                .input_assembly_state(&state.input_assembly);
        }
        if state.patch_control_points > 0 {
            info = info.tessellation_state(&tessellation);
        }
        // SAFETY: the info points at locals that outlive the call.
        let created = unsafe {
            self.device()
                .create_graphics_pipelines(self.pipeline_cache(), &[info], None)
        };
        Ok(created.map_err(|(_, code)| code).during("creating it")?[0])
    }

    fn compile_compute(
        &self,
        stage: vk::PipelineShaderStageCreateInfo,
        layout: vk::PipelineLayout,
    ) -> Result<vk::Pipeline> {
        ensure!(
            stage.stage == vk::ShaderStageFlags::COMPUTE,
            "its shader is no .comp"
        );
        let info = vk::ComputePipelineCreateInfo::default()
            .flags(self.capture_flags())
            .stage(stage)
            .layout(layout);
        // SAFETY: the info points at locals that outlive the call.
        let created = unsafe {
            self.device()
                .create_compute_pipelines(self.pipeline_cache(), &[info], None)
        };
        Ok(created.map_err(|(_, code)| code).during("creating it")?[0])
    }
}
