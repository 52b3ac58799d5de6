//! The state of a graphics pipeline besides its shaders and its layout.

use super::{Blend, Gpu, GraphicsPipelineDesc, RenderPass, Shader, VertexBinding, reflect};
use anyhow::{Context, Result, bail, ensure};
use ash::vk::{self, ShaderStageFlags as Stages};

/// The rest of a graphics pipeline, as Vulkan received it.
pub(crate) struct FixedFunction {
    pub render_pass: RenderPass,
    pub subpass: u32,
    /// False with a mesh shader, which has neither vertex input nor input assembly.
    pub assembles_vertices: bool,
    /// 0 without tessellation.
    pub patch_control_points: u32,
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

/// The bindings, and those of their attributes that the shader declares.
fn vertex_input(
    inputs: &[VertexBinding],
    shader: &Shader,
) -> Result<(
    Vec<vk::VertexInputBindingDescription>,
    Vec<vk::VertexInputAttributeDescription>,
)> {
    let declared = reflect::input_locations(shader)?;
    let mut bindings = Vec::new();
    let mut attributes = Vec::new();
    for (binding, input) in (0..).zip(inputs) {
        bindings.push(vk::VertexInputBindingDescription {
            binding,
            stride: input.stride,
            input_rate: input.rate,
        });
        for &(location, format, offset) in input.attributes {
            if declared.contains(&location) {
                attributes.push(vk::VertexInputAttributeDescription {
                    location,
                    binding,
                    format,
                    offset,
                });
            }
        }
    }
    for location in declared {
        ensure!(
            attributes.iter().any(|given| given.location == location),
            "its vertex shader declares input {location}, which no vertex binding gives"
        );
    }
    Ok((bindings, attributes))
}

fn check_tessellation(gpu: &Gpu, desc: &GraphicsPipelineDesc, stages: Stages) -> Result<()> {
    let both = Stages::TESSELLATION_CONTROL | Stages::TESSELLATION_EVALUATION;
    let draws_patches = desc.topology == vk::PrimitiveTopology::PATCH_LIST;
    ensure!(
        stages.contains(both) && draws_patches,
        "tessellation takes a .tesc, a .tese and PATCH_LIST, all three"
    );
    gpu.require("tessellationShader", "it")?;
    let most = gpu.limits().max_tessellation_patch_size;
    ensure!(
        (1..=most).contains(&desc.patch_control_points),
        "its `patch_control_points` is {}; this device allows 1 to {most}",
        desc.patch_control_points
    );
    Ok(())
}

impl FixedFunction {
    pub(super) fn new(gpu: &Gpu, desc: &GraphicsPipelineDesc) -> Result<Self> {
        let subpass = desc
            .render_pass
            .subpasses
            .get(desc.subpass as usize)
            .context("there is no such subpass")?;
        let stages = desc
            .shaders
            .iter()
            .fold(Stages::empty(), |stages, shader| stages | shader.stage);
        let vertex_shader = desc
            .shaders
            .iter()
            .find(|shader| shader.stage == Stages::VERTEX);
        let has_mesh_shader = stages.contains(Stages::MESH_EXT);
        let (bindings, attributes) = match (vertex_shader, has_mesh_shader) {
            (Some(shader), false) => vertex_input(desc.vertex_input, shader)?,
            (None, true) => Default::default(),
            (None, false) => bail!("it has no vertex shader, and no mesh shader"),
            (Some(_), true) => bail!("it has both a vertex shader and a mesh shader"),
        };
        ensure!(
            has_mesh_shader || !stages.contains(Stages::TASK_EXT),
            "its task shader has no mesh shader"
        );
        let tessellates = desc.topology == vk::PrimitiveTopology::PATCH_LIST
            || stages.intersects(Stages::TESSELLATION_CONTROL | Stages::TESSELLATION_EVALUATION);
        if tessellates {
            check_tessellation(gpu, desc, stages)?;
        }

        // Full-screen triangles read no vertices, and must stay filled for anything to be seen.
        let draws_geometry = !bindings.is_empty() || has_mesh_shader || tessellates;
        let polygon_mode = if gpu.0.wireframe.get() && draws_geometry {
            vk::PolygonMode::LINE
        } else {
            desc.polygon_mode
        };
        let (constant_bias, slope_bias) = desc.depth_bias.unwrap_or_default();
        let [front, back] = desc.stencil.unwrap_or_default();
        Ok(Self {
            render_pass: desc.render_pass.clone(),
            subpass: desc.subpass,
            assembles_vertices: vertex_shader.is_some(),
            patch_control_points: if tessellates {
                desc.patch_control_points
            } else {
                0
            },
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
                .depth_bias_constant_factor(constant_bias)
                .depth_bias_slope_factor(slope_bias)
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

    /// The optional features that this state cannot do without, those of the portability subset
    /// included.
    pub(crate) fn required_features(&self, shaders: &[Shader]) -> Vec<&'static str> {
        use vk::BlendFactor as Factor;
        let raster = &self.rasterization;
        let tests = &self.depth_stencil;
        let enabled_blends = || {
            self.blend
                .iter()
                .filter(|blend| blend.blend_enable == vk::TRUE)
        };
        let color_factors = || {
            enabled_blends()
                .flat_map(|blend| [blend.src_color_blend_factor, blend.dst_color_blend_factor])
        };
        let alpha_factors = enabled_blends()
            .flat_map(|blend| [blend.src_alpha_blend_factor, blend.dst_alpha_blend_factor]);
        let second_sources = Factor::SRC1_COLOR..=Factor::ONE_MINUS_SRC1_ALPHA;
        let constant_alphas = [Factor::CONSTANT_ALPHA, Factor::ONE_MINUS_CONSTANT_ALPHA];
        // ash's structures have no `==`.
        let blends_differ = self
            .blend
            .windows(2)
            .any(|pair| format!("{:?}", pair[0]) != format!("{:?}", pair[1]));
        let references_differ = tests.stencil_test_enable == vk::TRUE
            && raster.cull_mode == vk::CullModeFlags::NONE
            && tests.front.reference != tests.back.reference;
        let has_views = self.render_pass.subpasses[self.subpass as usize].view_mask != 0;
        let has_stage = |stage| shaders.iter().any(|shader| shader.stage == stage);
        let needs = [
            (
                "fillModeNonSolid",
                raster.polygon_mode != vk::PolygonMode::FILL,
            ),
            ("depthClamp", raster.depth_clamp_enable == vk::TRUE),
            ("wideLines", raster.line_width != 1.0),
            ("independentBlend", blends_differ),
            (
                "dualSrcBlend",
                color_factors()
                    .chain(alpha_factors)
                    .any(|factor| second_sources.contains(&factor)),
            ),
            (
                "multiviewGeometryShader",
                has_views && has_stage(Stages::GEOMETRY),
            ),
            (
                "multiviewTessellationShader",
                has_views && has_stage(Stages::TESSELLATION_CONTROL),
            ),
            (
                "multiviewMeshShader",
                has_views && has_stage(Stages::MESH_EXT),
            ),
            (
                "triangleFans",
                self.input_assembly.topology == vk::PrimitiveTopology::TRIANGLE_FAN,
            ),
            (
                "pointPolygons",
                raster.polygon_mode == vk::PolygonMode::POINT,
            ),
            (
                "constantAlphaColorBlendFactors",
                color_factors().any(|factor| constant_alphas.contains(&factor)),
            ),
            ("separateStencilMaskRef", references_differ),
        ];
        needs
            .into_iter()
            .filter_map(|(feature, is_needed)| is_needed.then_some(feature))
            .collect()
    }
}
