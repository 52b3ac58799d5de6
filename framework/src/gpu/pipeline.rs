//! Graphics and compute pipelines.

use super::{
    BlockLayout, DescriptorSet, Gpu, RenderPass, Shader, Slot, error::During, lifetime::Owner,
    reflect,
};
use crate::sealed::MoreToCome;
use anyhow::{Context, Result, bail, ensure};
use ash::vk;
use std::rc::Rc;

/// One vertex buffer binding. Its number is its position in [`GraphicsPipelineDesc::vertex_input`].
#[derive(Clone, Copy, Debug)]
pub struct VertexBinding<'a> {
    /// Bytes from one element to the next.
    pub stride: u32,
    /// Per vertex or per instance.
    pub rate: vk::VertexInputRate,
    /// Location, format and offset. Those that the vertex shader does not declare are left out.
    pub attributes: &'a [(u32, vk::Format, u32)],
}

/// An enabled depth test.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct DepthTest {
    pub compare: vk::CompareOp,
    pub write: bool,
}

/// The blending of one colour attachment: source factor, destination factor and operation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Blend {
    pub color: (vk::BlendFactor, vk::BlendFactor, vk::BlendOp),
    pub alpha: (vk::BlendFactor, vk::BlendFactor, vk::BlendOp),
    pub write_mask: vk::ColorComponentFlags,
}

impl Blend {
    /// Blending disabled.
    pub const OFF: Self = Self::add(vk::BlendFactor::ONE, vk::BlendFactor::ZERO);
    /// Nothing is written.
    pub const NO_WRITE: Self = Self {
        write_mask: vk::ColorComponentFlags::empty(),
        ..Self::OFF
    };

    /// source × `src` + destination × `dst`, for colour and alpha alike.
    pub const fn add(src: vk::BlendFactor, dst: vk::BlendFactor) -> Self {
        let equation = (src, dst, vk::BlendOp::ADD);
        Self {
            color: equation,
            alpha: equation,
            write_mask: vk::ColorComponentFlags::RGBA,
        }
    }

    fn raw(&self) -> vk::PipelineColorBlendAttachmentState {
        vk::PipelineColorBlendAttachmentState::default()
            .blend_enable((self.color, self.alpha) != (Self::OFF.color, Self::OFF.alpha))
            .src_color_blend_factor(self.color.0)
            .dst_color_blend_factor(self.color.1)
            .color_blend_op(self.color.2)
            .src_alpha_blend_factor(self.alpha.0)
            .dst_alpha_blend_factor(self.alpha.1)
            .alpha_blend_op(self.alpha.2)
            .color_write_mask(self.write_mask)
    }
}

/// `VkGraphicsPipelineCreateInfo`, flattened. End the literal with `..GraphicsPipelineDesc::new(pass, subpass)`.
///
/// Viewport and scissor are always dynamic, and the samples are the subpass's.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct GraphicsPipelineDesc<'a> {
    pub render_pass: &'a RenderPass,
    pub subpass: u32,
    pub shaders: &'a [Shader],
    /// The value of `constant_id` 0, 1, … in every stage; a float by its bits.
    pub specialization: &'a [u32],
    /// Sets 0, 1, …; only their layouts are used.
    pub set_layouts: &'a [&'a DescriptorSet],
    pub push_constants: Option<(vk::ShaderStageFlags, BlockLayout)>,
    pub vertex_input: &'a [VertexBinding<'a>],
    pub topology: vk::PrimitiveTopology,
    pub primitive_restart: bool,
    pub polygon_mode: vk::PolygonMode,
    pub cull_mode: vk::CullModeFlags,
    pub front_face: vk::FrontFace,
    pub depth_clamp: bool,
    /// The constant and the slope factor.
    pub depth_bias: Option<(f32, f32)>,
    pub line_width: f32,
    pub sample_mask: u32,
    pub alpha_to_coverage: bool,
    pub depth: Option<DepthTest>,
    /// For front faces and for back faces.
    pub stencil: Option<[vk::StencilOpState; 2]>,
    /// One for each colour attachment; those left out are [`Blend::OFF`].
    pub blend: &'a [Blend],
    /// Besides viewport and scissor.
    pub dynamic_state: &'a [vk::DynamicState],
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl<'a> GraphicsPipelineDesc<'a> {
    /// Filled counter-clockwise triangle lists, with no culling, tests or blending.
    pub fn new(render_pass: &'a RenderPass, subpass: u32) -> Self {
        Self {
            render_pass,
            subpass,
            shaders: &[],
            specialization: &[],
            set_layouts: &[],
            push_constants: None,
            vertex_input: &[],
            topology: vk::PrimitiveTopology::TRIANGLE_LIST,
            primitive_restart: false,
            polygon_mode: vk::PolygonMode::FILL,
            cull_mode: vk::CullModeFlags::NONE,
            front_face: vk::FrontFace::COUNTER_CLOCKWISE,
            depth_clamp: false,
            depth_bias: None,
            line_width: 1.0,
            sample_mask: u32::MAX,
            alpha_to_coverage: false,
            depth: None,
            stencil: None,
            blend: &[],
            dynamic_state: &[],
            more: MoreToCome,
        }
    }
}

/// `VkComputePipelineCreateInfo`. The fields mean the same as in [`GraphicsPipelineDesc`].
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct ComputePipelineDesc<'a> {
    pub shader: &'a Shader,
    pub specialization: &'a [u32],
    pub set_layouts: &'a [&'a DescriptorSet],
    pub push_constants: Option<BlockLayout>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl<'a> ComputePipelineDesc<'a> {
    /// A pipeline with an empty layout.
    pub fn new(shader: &'a Shader) -> Self {
        Self {
            shader,
            specialization: &[],
            set_layouts: &[],
            push_constants: None,
            more: MoreToCome,
        }
    }
}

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
    _owners: [Owner; 2],
}

/// The shaders of a pipeline and what they are given.
pub(crate) struct Program {
    pub shaders: Vec<Shader>,
    pub specialization: Vec<u32>,
    pub sets: Vec<Vec<Slot>>,
    pub push_constants: Option<(vk::ShaderStageFlags, BlockLayout)>,
}

/// The rest of a graphics pipeline, as Vulkan received it.
pub(crate) struct FixedFunction {
    pub render_pass: RenderPass,
    pub subpass: u32,
    pub bindings: Vec<vk::VertexInputBindingDescription>,
    pub attributes: Vec<vk::VertexInputAttributeDescription>,
    pub input_assembly: vk::PipelineInputAssemblyStateCreateInfo<'static>,
    pub rasterization: vk::PipelineRasterizationStateCreateInfo<'static>,
    pub multisample: vk::PipelineMultisampleStateCreateInfo<'static>,
    pub sample_mask: u32,
    pub depth_stencil: vk::PipelineDepthStencilStateCreateInfo<'static>,
    pub blend: Vec<vk::PipelineColorBlendAttachmentState>,
    pub dynamic_state: Vec<vk::DynamicState>,
}

impl FixedFunction {
    fn new(desc: &GraphicsPipelineDesc, wireframe: bool) -> Result<Self> {
        let subpass = desc
            .render_pass
            .subpasses
            .get(desc.subpass as usize)
            .context("there is no such subpass")?;
        let vertex_shader = desc
            .shaders
            .iter()
            .find(|shader| shader.stage == vk::ShaderStageFlags::VERTEX);
        let declared = reflect::input_locations(vertex_shader.context("it has no vertex shader")?)?;
        let (mut bindings, mut attributes) = (Vec::new(), Vec::new());
        for (binding, input) in (0..).zip(desc.vertex_input) {
            bindings.push(vk::VertexInputBindingDescription {
                binding,
                stride: input.stride,
                input_rate: input.rate,
            });
            for &(location, format, offset) in
                input.attributes.iter().filter(|a| declared.contains(&a.0))
            {
                attributes.push(vk::VertexInputAttributeDescription {
                    location,
                    binding,
                    format,
                    offset,
                });
            }
        }
        if let Some(missing) = declared
            .iter()
            .find(|&&at| attributes.iter().all(|a| a.location != at))
        {
            bail!("its vertex shader declares input {missing}, which no vertex binding gives");
        }
        // Full-screen triangles read no vertices, and must stay filled for anything to be seen.
        let polygon_mode = if wireframe && !bindings.is_empty() {
            vk::PolygonMode::LINE
        } else {
            desc.polygon_mode
        };
        let (bias, [front, back]) = (
            desc.depth_bias.unwrap_or_default(),
            desc.stencil.unwrap_or_default(),
        );
        Ok(Self {
            render_pass: desc.render_pass.clone(),
            subpass: desc.subpass,
            bindings,
            attributes,
            input_assembly: vk::PipelineInputAssemblyStateCreateInfo::default()
                .topology(desc.topology)
                .primitive_restart_enable(desc.primitive_restart),
            rasterization: vk::PipelineRasterizationStateCreateInfo::default()
                .polygon_mode(polygon_mode)
                .cull_mode(desc.cull_mode)
                .front_face(desc.front_face)
                .depth_clamp_enable(desc.depth_clamp)
                .depth_bias_enable(desc.depth_bias.is_some())
                .depth_bias_constant_factor(bias.0)
                .depth_bias_slope_factor(bias.1)
                .line_width(desc.line_width),
            multisample: vk::PipelineMultisampleStateCreateInfo::default()
                .rasterization_samples(desc.render_pass.samples(desc.subpass))
                .alpha_to_coverage_enable(desc.alpha_to_coverage),
            sample_mask: desc.sample_mask,
            depth_stencil: vk::PipelineDepthStencilStateCreateInfo::default()
                .depth_test_enable(desc.depth.is_some())
                .depth_write_enable(desc.depth.is_some_and(|depth| depth.write))
                .depth_compare_op(
                    desc.depth
                        .map_or(vk::CompareOp::ALWAYS, |depth| depth.compare),
                )
                .stencil_test_enable(desc.stencil.is_some())
                .front(front)
                .back(back),
            blend: (0..subpass.color.len())
                .map(|index| desc.blend.get(index).unwrap_or(&Blend::OFF).raw())
                .collect(),
            dynamic_state: [
                &[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR],
                desc.dynamic_state,
            ]
            .concat(),
        })
    }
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
        FixedFunction::new(desc, self.0.wireframe.get())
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
            program.sets.len() <= 4,
            "it has more than the 4 descriptor sets that every device allows"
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
            range.is_none_or(|range| range.size <= 128),
            "its push constants exceed the portable 128 bytes"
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
        let (mut stages, mut modules) = (Vec::new(), Vec::new());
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

        let cache = self.0.pipeline_cache.get();
        let flags = self.capture_flags();
        let (bind_point, created) = if let Some(state) = &graphics {
            let vertex_input = vk::PipelineVertexInputStateCreateInfo::default()
                .vertex_binding_descriptions(&state.bindings)
                .vertex_attribute_descriptions(&state.attributes);
            let viewport = vk::PipelineViewportStateCreateInfo::default()
                .viewport_count(1)
                .scissor_count(1);
            let mut multisample = state
                .multisample
                .sample_mask(std::slice::from_ref(&state.sample_mask));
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
            let info = vk::GraphicsPipelineCreateInfo::default()
                .flags(flags)
                .stages(&stages)
                .vertex_input_state(&vertex_input)
                .input_assembly_state(&state.input_assembly)
                .viewport_state(&viewport)
                .rasterization_state(&state.rasterization)
                .multisample_state(&multisample)
                .depth_stencil_state(&state.depth_stencil)
                .color_blend_state(&blend)
                .dynamic_state(&dynamic)
                .layout(layout)
                .render_pass(state.render_pass.handle)
                .subpass(state.subpass);
            // SAFETY: the info points at locals that outlive the call.
            (vk::PipelineBindPoint::GRAPHICS, unsafe {
                self.device()
                    .create_graphics_pipelines(cache, &[info], None)
            })
        } else {
            let info = vk::ComputePipelineCreateInfo::default()
                .flags(flags)
                .stage(stages[0])
                .layout(layout);
            // SAFETY: as above.
            (vk::PipelineBindPoint::COMPUTE, unsafe {
                self.device().create_compute_pipelines(cache, &[info], None)
            })
        };
        let handle = created.map_err(|(_, code)| code).during("creating it")?[0];
        let _owners = [self.own(handle, name), layout_owner];
        self.capture_executables(handle, name, &program.shaders)?;
        Ok(Pipeline(Rc::new(PipelineData {
            handle,
            layout,
            bind_point,
            name: name.into(),
            program,
            graphics,
            _owners,
        })))
    }
}
