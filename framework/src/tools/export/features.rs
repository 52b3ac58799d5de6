//! Which of the device's optional features and extensions the frame depends on.

use super::{
    expr::{Expr, fields},
    plan::{Plan, Planner},
};
use crate::gpu::{
    CAPABILITY_FEATURES, FeatureStruct, Gpu, Pipeline, RenderPass, Stage,
    features::{PORTABILITY, REQUIRED, SAMPLE_LOCATIONS, VULKAN_1_0, is_extension},
};
use anyhow::Result;
use ash::vk;

/// Naming one of these stages in a barrier needs its feature.
const STAGE_FEATURES: [(Stage, &str); 6] = [
    (Stage::GEOMETRY_SHADER, "geometryShader"),
    (Stage::TESSELLATION_CONTROL_SHADER, "tessellationShader"),
    (Stage::TESSELLATION_EVALUATION_SHADER, "tessellationShader"),
    (Stage::TASK_SHADER_EXT, "taskShader"),
    (Stage::MESH_SHADER_EXT, "meshShader"),
    (
        Stage::ACCELERATION_STRUCTURE_BUILD_KHR,
        "accelerationStructure",
    ),
];

/// Besides those of stages and of SPIR-V capabilities, what the planner finds in a frame by itself.
const FOUND_IN_FRAME: [&str; 12] = [
    SAMPLE_LOCATIONS,
    "depthClamp",
    "descriptorBindingPartiallyBound",
    "drawIndirectCount",
    "fillModeNonSolid",
    "fragmentStoresAndAtomics",
    "largePoints",
    "multiDrawIndirect",
    "occlusionQueryPrecise",
    "samplerAnisotropy",
    "textureCompressionBC",
    "wideLines",
];

fn is_found_in_frame(name: &str) -> bool {
    FOUND_IN_FRAME.contains(&name)
        || STAGE_FEATURES.iter().any(|&(_, feature)| feature == name)
        || CAPABILITY_FEATURES
            .iter()
            .any(|&(_, feature)| feature == name)
}

/// The `VkPhysicalDeviceFeatures2`, with the other structures chained to it.
pub fn chain(gpu: &Gpu, plan: &Plan) -> Expr {
    let members_of = |known: &FeatureStruct| {
        let needed = known
            .members
            .iter()
            .filter(|&&name| name == REQUIRED || plan.features.contains(name));
        needed
            .map(|&name| (name, Expr::boolean(vk::TRUE)))
            .collect::<Vec<_>>()
    };
    let mut next = Expr::null();
    for known in gpu.registry().structs().iter().rev() {
        let members = members_of(known);
        if members.is_empty() || known.structure_type == VULKAN_1_0.structure_type {
            continue;
        }
        let structure_type = Expr::symbol(format!("VK_STRUCTURE_TYPE_{:?}", known.structure_type));
        next = fields! { sType: structure_type }
            .and(Expr::Fields(members))
            .and(fields! { pNext: next })
            .at(&known.c_name());
    }
    let vulkan_1_0 = members_of(&VULKAN_1_0);
    let head = if vulkan_1_0.is_empty() {
        fields! {}
    } else {
        fields! { features: Expr::Fields(vulkan_1_0) }
    };
    head.and(fields! { pNext: next })
        .typed("VkPhysicalDeviceFeatures2")
}

impl Planner<'_> {
    /// Notes a feature or an extension, and all that it depends on.
    pub fn need(&mut self, name: &'static str, is_used: bool) {
        // `support.h` enables all of the portability subset that a device has.
        if !is_used || PORTABILITY.members.contains(&name) {
            return;
        }
        for needed in self
            .capture
            .session
            .gpu()
            .registry()
            .with_prerequisites(name)
        {
            if is_extension(needed) {
                self.plan.extensions.insert(needed);
            } else {
                self.plan.features.insert(needed);
            }
        }
    }

    /// Where the frame cannot show whether it uses one of the demo's features, it is taken to.
    pub fn need_what_the_demo_states(&mut self) {
        let session = &self.capture.session;
        for &name in session.config().entry.info.features {
            self.need(name, session.gpu().has(name) && !is_found_in_frame(name));
        }
    }

    pub fn need_for_stages(&mut self, stages: Stage) {
        for (stage, feature) in STAGE_FEATURES {
            self.need(feature, stages.contains(stage));
        }
    }

    pub fn need_for_render_pass(&mut self, pass: &RenderPass) {
        for dependency in &pass.dependencies {
            let (_, src_stages, _) = dependency.src;
            let (_, dst_stages, _) = dependency.dst;
            self.need_for_stages(src_stages | dst_stages);
        }
        self.need(SAMPLE_LOCATIONS, pass.located_subpasses().next().is_some());
    }

    pub fn need_for_format(&mut self, format: vk::Format) {
        self.need(
            "textureCompressionBC",
            (vk::Format::BC1_RGB_UNORM_BLOCK..=vk::Format::BC7_SRGB_BLOCK).contains(&format),
        );
    }

    pub fn need_for_pipeline(&mut self, pipeline: &Pipeline) -> Result<()> {
        for shader in &pipeline.program.shaders {
            for feature in shader.required_features()? {
                self.need(feature, true);
            }
        }
        let Some(state) = &pipeline.graphics else {
            return Ok(());
        };
        let draws_points = state.input_assembly.topology == vk::PrimitiveTopology::POINT_LIST;
        self.need(
            "largePoints",
            draws_points && self.capture.session.gpu().has("largePoints"),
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
