//! Pipelines, their layouts and their shaders.

use super::{
    dynamic_rendering::attachment_formats,
    expr::{Expr, call, fields},
    plan::{Kind, Plan, Planner},
    render_passes::sample_locations,
};
use crate::{
    demo::ShaderLibrary,
    gpu::{FixedFunction, Pipeline, Shader},
    tools::folder::NewFolder,
};
use anyhow::Result;
use ash::vk;

fn blend_state(blend: &vk::PipelineColorBlendAttachmentState) -> Expr {
    if blend.blend_enable == vk::FALSE {
        return fields! { colorWriteMask: blend.color_write_mask };
    }
    fields! {
        blendEnable: Expr::boolean(vk::TRUE),
        srcColorBlendFactor: blend.src_color_blend_factor, dstColorBlendFactor: blend.dst_color_blend_factor,
        colorBlendOp: blend.color_blend_op,
        srcAlphaBlendFactor: blend.src_alpha_blend_factor, dstAlphaBlendFactor: blend.dst_alpha_blend_factor,
        alphaBlendOp: blend.alpha_blend_op, colorWriteMask: blend.color_write_mask,
    }
}

fn depth_stencil_state(tests: &vk::PipelineDepthStencilStateCreateInfo) -> Expr {
    let depth = fields! {
        depthTestEnable: Expr::boolean(tests.depth_test_enable),
        depthWriteEnable: Expr::boolean(tests.depth_write_enable), depthCompareOp: tests.depth_compare_op,
    };
    if tests.stencil_test_enable == vk::FALSE {
        return depth;
    }
    depth.and(fields! { stencilTestEnable: Expr::boolean(vk::TRUE), front: tests.front, back: tests.back })
}

/// Where the primitives come from, unless that is a mesh shader.
fn primitives(state: &FixedFunction) -> Expr {
    if !state.assembles_vertices {
        return fields! {};
    }
    let assembly = &state.input_assembly;
    let tessellation = match state.patch_control_points {
        0 => Expr::null(),
        points => {
            fields! { patchControlPoints: points }.info("VkPipelineTessellationStateCreateInfo")
        }
    };
    fields! {
        pVertexInputState: fields! {
            vertexBindingDescriptionCount: state.bindings.len(),
            pVertexBindingDescriptions: Expr::array("VkVertexInputBindingDescription", state.bindings.clone()),
            vertexAttributeDescriptionCount: state.attributes.len(),
            pVertexAttributeDescriptions: Expr::array("VkVertexInputAttributeDescription", state.attributes.clone()),
        }.info("VkPipelineVertexInputStateCreateInfo"),
        pInputAssemblyState: fields! {
            topology: assembly.topology, primitiveRestartEnable: Expr::boolean(assembly.primitive_restart_enable),
        }.info("VkPipelineInputAssemblyStateCreateInfo"),
        pTessellationState: tessellation,
    }
}

fn fixed_function(state: &FixedFunction) -> Expr {
    let raster = &state.rasterization;
    let multisample = &state.multisample;
    let sample_mask = Some(state.sample_mask).filter(|&mask| mask != u32::MAX);
    let locations =
        sample_locations(&state.render_pass, state.subpass).map_or_else(Expr::null, |info| {
            fields! { sampleLocationsEnable: Expr::boolean(vk::TRUE), sampleLocationsInfo: info }
                .info("VkPipelineSampleLocationsStateCreateInfoEXT")
        });
    primitives(state).and(fields! {
        pViewportState: fields! { viewportCount: 1, scissorCount: 1 }.info("VkPipelineViewportStateCreateInfo"),
        pRasterizationState: fields! {
            depthClampEnable: Expr::boolean(raster.depth_clamp_enable), polygonMode: raster.polygon_mode,
            cullMode: raster.cull_mode, frontFace: raster.front_face,
            depthBiasEnable: Expr::boolean(raster.depth_bias_enable),
            depthBiasConstantFactor: raster.depth_bias_constant_factor,
            depthBiasSlopeFactor: raster.depth_bias_slope_factor, lineWidth: raster.line_width,
        }.info("VkPipelineRasterizationStateCreateInfo"),
        pMultisampleState: fields! {
            pNext: locations, rasterizationSamples: multisample.rasterization_samples,
            pSampleMask: Expr::array("VkSampleMask", sample_mask),
            alphaToCoverageEnable: Expr::boolean(multisample.alpha_to_coverage_enable),
        }.info("VkPipelineMultisampleStateCreateInfo"),
        pDepthStencilState: depth_stencil_state(&state.depth_stencil).info("VkPipelineDepthStencilStateCreateInfo"),
        pColorBlendState: fields! {
            attachmentCount: state.blend.len(),
            pAttachments: Expr::array("VkPipelineColorBlendAttachmentState", state.blend.iter().map(blend_state)),
        }.info("VkPipelineColorBlendStateCreateInfo"),
        pDynamicState: fields! {
            dynamicStateCount: state.dynamic_state.len(),
            pDynamicStates: Expr::array("VkDynamicState", state.dynamic_state.clone()),
        }.info("VkPipelineDynamicStateCreateInfo"),
    })
}

fn specialization(values: &[u32]) -> Expr {
    if values.is_empty() {
        return Expr::null();
    }
    let entries =
        (0..values.len()).map(|index| fields! { constantID: index, offset: index * 4, size: 4 });
    let info = fields! {
        mapEntryCount: values.len(), pMapEntries: Expr::array("VkSpecializationMapEntry", entries),
        dataSize: size_of_val(values), pData: Expr::array("uint32_t", values.iter().copied()),
    };
    info.at("VkSpecializationInfo")
}

/// Writes each shader's GLSL and SPIR-V.
pub fn write_shaders(library: &ShaderLibrary, plan: &Plan, folder: &NewFolder) -> Result<()> {
    for (path, shader) in &plan.shaders {
        let sources = |file: &str| {
            shader
                .generated
                .as_deref()
                .filter(|_| file == shader.path)
                .map(Into::into)
                .or_else(|| library.source(file))
        };
        folder.write(path, vkfx_shaderc::expand(&shader.path, &sources))?;
        folder.write(&format!("{path}.spv"), bytemuck::cast_slice(&shader.spirv))?;
    }
    Ok(())
}

impl Planner<'_> {
    /// The path of the shader's SPIR-V.
    fn shader_file(&mut self, shader: &Shader) -> String {
        let mut known = self.plan.shaders.iter();
        if let Some((path, _)) = known.find(|(_, other)| other.spirv == shader.spirv) {
            return format!("{path}.spv");
        }
        let (stem, stage) = shader
            .path
            .rsplit('/')
            .next()
            .and_then(|name| name.rsplit_once('.'))
            .unwrap_or_default();
        let name = self.claim(format!("{stage}/{}", super::plan::snake_case(stem)));
        let path = format!("shaders/{}.{stage}", &name[stage.len() + 1..]);
        self.plan.shaders.push((path.clone(), shader.clone()));
        path + ".spv"
    }

    pub fn pipeline_layout(&mut self, pipeline: &Pipeline) -> Result<Expr> {
        self.object(Kind::PipelineLayout, pipeline.layout, &pipeline.name, |planner, _| {
            let program = &pipeline.program;
            let mut layouts = Vec::new();
            for (index, slots) in program.sets.iter().enumerate() {
                layouts.push(planner.set_layout(&format!("{} {index}", pipeline.name), slots)?);
            }
            let range = program.push_constants.map(|(stages, block)| {
                fields! { stageFlags: stages, size: Expr::symbol(format!("sizeof({})", planner.block_type(block))) }
            });
            let info = fields! {
                setLayoutCount: layouts.len(), pSetLayouts: Expr::array("VkDescriptorSetLayout", layouts),
                pushConstantRangeCount: range.iter().len(), pPushConstantRanges: Expr::array("VkPushConstantRange", range),
            };
            Ok((call!(create_pipeline_layout(name: &*pipeline.name, info: info.info("VkPipelineLayoutCreateInfo"))), Vec::new()))
        })
    }

    pub fn pipeline(&mut self, pipeline: &Pipeline) -> Result<Expr> {
        self.object(Kind::Pipeline, pipeline.handle, &pipeline.name, |planner, _| {
            planner.plan.pipelines.push(pipeline.clone());
            planner.need_for_pipeline(pipeline)?;
            let name = &*pipeline.name;
            let layout = planner.pipeline_layout(pipeline)?;
            let mut stages = Vec::new();
            for shader in &pipeline.program.shaders {
                let module = call!(load_shader(file: &*planner.shader_file(shader)));
                let constants = specialization(&pipeline.program.specialization);
                let stage = fields! { stage: shader.stage, module: module, pName: "main", pSpecializationInfo: constants };
                stages.push(stage.typed("VkPipelineShaderStageCreateInfo"));
            }
            let Some(state) = &pipeline.graphics else {
                let info = fields! { stage: stages.remove(0), layout: layout }.info("VkComputePipelineCreateInfo");
                return Ok((call!(create_compute_pipeline(name: name, info: info)), Vec::new()));
            };
            let target = if planner.style.dynamic_rendering {
                let formats = attachment_formats(&state.render_pass, state.subpass);
                fields! { pNext: formats.info("VkPipelineRenderingCreateInfo") }
            } else {
                fields! { renderPass: planner.render_pass(&state.render_pass)?, subpass: state.subpass }
            };
            let info = fields! { stageCount: stages.len(), pStages: Expr::array("VkPipelineShaderStageCreateInfo", stages) }
                .and(fixed_function(state))
                .and(fields! { layout: layout })
                .and(target);
            Ok((call!(create_graphics_pipeline(name: name, info: info.info("VkGraphicsPipelineCreateInfo"))), Vec::new()))
        })
    }
}
