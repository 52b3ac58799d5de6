//! Which of the device's optional features and extensions the frame depends on.

use super::plan::Planner;
use crate::gpu::{Pipeline, RenderPass, Stage, written_storage};
use anyhow::Result;
use ash::vk;

/// SPIR-V capabilities, and the feature that each one needs.
const CAPABILITIES: [(u32, &str); 8] = [
    (2, "geometryShader"),
    (24, "shaderTessellationAndGeometryPointSize"),
    (25, "shaderImageGatherExtended"),
    (32, "shaderClipDistance"),
    (33, "shaderCullDistance"),
    (35, "sampleRateShading"),
    (45, "imageCubeArray"),
    (49, "shaderStorageImageExtendedFormats"),
];

impl Planner<'_> {
    pub fn need(&mut self, feature: &'static str, is_used: bool) {
        self.plan.features.extend(is_used.then_some(feature));
    }

    pub fn need_for_stages(&mut self, stages: Stage) {
        self.need("geometryShader", stages.contains(Stage::GEOMETRY_SHADER));
    }

    pub fn need_for_render_pass(&mut self, pass: &RenderPass) {
        pass.dependencies
            .iter()
            .for_each(|dependency| self.need_for_stages(dependency.src.1 | dependency.dst.1));
        self.plan
            .extensions
            .extend(pass.located_subpasses().map(|_| "VK_EXT_sample_locations"));
    }

    pub fn need_for_format(&mut self, format: vk::Format) {
        self.need(
            "textureCompressionBC",
            (vk::Format::BC1_RGB_UNORM_BLOCK..=vk::Format::BC7_SRGB_BLOCK).contains(&format),
        );
    }

    pub fn need_for_pipeline(&mut self, pipeline: &Pipeline) -> Result<()> {
        const OP_CAPABILITY: u32 = 2 << 16 | 17;
        for shader in &pipeline.program.shaders {
            // A module's capabilities follow its five-word header.
            for declaration in shader.spirv[5..]
                .chunks(2)
                .take_while(|words| words[0] == OP_CAPABILITY)
            {
                CAPABILITIES.iter().for_each(|&(capability, feature)| {
                    self.need(feature, capability == declaration[1])
                });
            }
            match shader.stage {
                vk::ShaderStageFlags::COMPUTE => {}
                vk::ShaderStageFlags::FRAGMENT => self.need(
                    "fragmentStoresAndAtomics",
                    !written_storage(shader)?.is_empty(),
                ),
                _ => self.need(
                    "vertexPipelineStoresAndAtomics",
                    !written_storage(shader)?.is_empty(),
                ),
            }
        }
        let Some(state) = &pipeline.graphics else {
            return Ok(());
        };
        let draws_points = state.input_assembly.topology == vk::PrimitiveTopology::POINT_LIST;
        self.need(
            "largePoints",
            draws_points && self.capture.session.gpu().features().large_points == vk::TRUE,
        );
        self.need(
            "fillModeNonSolid",
            state.rasterization.polygon_mode != vk::PolygonMode::FILL,
        );
        self.need(
            "depthClamp",
            state.rasterization.depth_clamp_enable == vk::TRUE,
        );
        self.need("wideLines", state.rasterization.line_width != 1.0);
        let blends: Vec<_> = state
            .blend
            .iter()
            .map(|blend| format!("{blend:?}"))
            .collect();
        self.need(
            "independentBlend",
            blends.iter().any(|blend| *blend != blends[0]),
        );
        self.need(
            "dualSrcBlend",
            blends.iter().any(|blend| blend.contains("SRC1")),
        );
        Ok(())
    }
}
