//! Which of the device's optional features and extensions the frame depends on.

use super::{
    expr::{Expr, fields},
    plan::{Plan, Planner},
};
use crate::gpu::{
    CAPABILITY_FEATURES, FeatureStruct, Gpu, Pipeline, RenderPass, Slot, Stage,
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
        // `harness.h` enables all of the portability subset that a device has.
        if !is_used || PORTABILITY.members.contains(&name) {
            return;
        }
        for needed in self.capture.gpu.registry().with_prerequisites(name) {
            if is_extension(needed) {
                self.plan.extensions.insert(needed);
            } else {
                self.plan.features.insert(needed);
            }
        }
    }

    /// Where the frame cannot show whether it uses one of the demo's features, it is taken to.
    pub fn need_what_the_demo_states(&mut self) {
        let capture = self.capture;
        for &name in capture.config.entry.info.features {
            self.need(name, capture.gpu.has(name) && !is_found_in_frame(name));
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
        for subpass in &pass.subpasses {
            self.need(SAMPLE_LOCATIONS, !subpass.sample_locations.is_empty());
            self.need("multiview", subpass.view_mask != 0);
        }
    }

    pub fn need_for_buffer(&mut self, usage: vk::BufferUsageFlags) {
        use vk::BufferUsageFlags as Usage;
        self.need(
            "bufferDeviceAddress",
            usage.contains(Usage::SHADER_DEVICE_ADDRESS),
        );
        self.need(
            "accelerationStructure",
            usage.contains(Usage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR),
        );
    }

    pub fn need_for_binding(&mut self, slot: &Slot) {
        use vk::DescriptorType as Type;
        self.need("descriptorBindingPartiallyBound", slot.is_partially_bound);
        self.need(
            "accelerationStructure",
            slot.kind == Type::ACCELERATION_STRUCTURE_KHR,
        );
        // The compiler declares no capability for an index that is not a constant, so any array may
        // have one.
        let indexing = match slot.kind {
            Type::SAMPLER | Type::SAMPLED_IMAGE | Type::COMBINED_IMAGE_SAMPLER => {
                "shaderSampledImageArrayDynamicIndexing"
            }
            Type::STORAGE_IMAGE => "shaderStorageImageArrayDynamicIndexing",
            Type::STORAGE_BUFFER => "shaderStorageBufferArrayDynamicIndexing",
            Type::UNIFORM_BUFFER | Type::UNIFORM_BUFFER_DYNAMIC => {
                "shaderUniformBufferArrayDynamicIndexing"
            }
            _ => return,
        };
        self.need(indexing, slot.count > 1 && self.capture.gpu.has(indexing));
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
            draws_points && self.capture.gpu.has("largePoints"),
        );
        for feature in state.required_features(&pipeline.program.shaders) {
            self.need(feature, true);
        }
        Ok(())
    }
}
