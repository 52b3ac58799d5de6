//! The feature structures that the framework knows by itself, and what depends on what.

use super::FeatureStruct;
use ash::vk;

pub(crate) const PORTABILITY_SUBSET: &str = "VK_KHR_portability_subset";

/// What a feature or an extension needs, besides Vulkan 1.3 and the extension that it belongs to.
pub(super) const PREREQUISITES: &[(&str, &[&str])] = &[
    (
        "VK_KHR_acceleration_structure",
        &["VK_KHR_deferred_host_operations"],
    ),
    ("VK_KHR_ray_query", &["VK_KHR_acceleration_structure"]),
    ("accelerationStructure", &["bufferDeviceAddress"]),
    ("rayQuery", &["accelerationStructure"]),
    ("taskShader", &["meshShader"]),
    ("multiviewMeshShader", &["multiview", "meshShader"]),
    ("multiviewGeometryShader", &["multiview", "geometryShader"]),
    (
        "multiviewTessellationShader",
        &["multiview", "tessellationShader"],
    ),
    ("variablePointers", &["variablePointersStorageBuffer"]),
    (
        "primitiveFragmentShadingRateMeshShader",
        &["primitiveFragmentShadingRate"],
    ),
];

pub(crate) const VULKAN_1_0: FeatureStruct = FeatureStruct::core::<vk::PhysicalDeviceFeatures2>(&[
    "robustBufferAccess",
    "fullDrawIndexUint32",
    "imageCubeArray",
    "independentBlend",
    "geometryShader",
    "tessellationShader",
    "sampleRateShading",
    "dualSrcBlend",
    "logicOp",
    "multiDrawIndirect",
    "drawIndirectFirstInstance",
    "depthClamp",
    "depthBiasClamp",
    "fillModeNonSolid",
    "depthBounds",
    "wideLines",
    "largePoints",
    "alphaToOne",
    "multiViewport",
    "samplerAnisotropy",
    "textureCompressionETC2",
    "textureCompressionASTC_LDR",
    "textureCompressionBC",
    "occlusionQueryPrecise",
    "pipelineStatisticsQuery",
    "vertexPipelineStoresAndAtomics",
    "fragmentStoresAndAtomics",
    "shaderTessellationAndGeometryPointSize",
    "shaderImageGatherExtended",
    "shaderStorageImageExtendedFormats",
    "shaderStorageImageMultisample",
    "shaderStorageImageReadWithoutFormat",
    "shaderStorageImageWriteWithoutFormat",
    "shaderUniformBufferArrayDynamicIndexing",
    "shaderSampledImageArrayDynamicIndexing",
    "shaderStorageBufferArrayDynamicIndexing",
    "shaderStorageImageArrayDynamicIndexing",
    "shaderClipDistance",
    "shaderCullDistance",
    "shaderFloat64",
    "shaderInt64",
    "shaderInt16",
    "shaderResourceResidency",
    "shaderResourceMinLod",
    "sparseBinding",
    "sparseResidencyBuffer",
    "sparseResidencyImage2D",
    "sparseResidencyImage3D",
    "sparseResidency2Samples",
    "sparseResidency4Samples",
    "sparseResidency8Samples",
    "sparseResidency16Samples",
    "sparseResidencyAliased",
    "variableMultisampleRate",
    "inheritedQueries",
]);

const VULKAN_1_1: FeatureStruct = FeatureStruct::core::<vk::PhysicalDeviceVulkan11Features>(&[
    "storageBuffer16BitAccess",
    "uniformAndStorageBuffer16BitAccess",
    "storagePushConstant16",
    "storageInputOutput16",
    "multiview",
    "multiviewGeometryShader",
    "multiviewTessellationShader",
    "variablePointersStorageBuffer",
    "variablePointers",
    "protectedMemory",
    "samplerYcbcrConversion",
    "shaderDrawParameters",
]);

const VULKAN_1_2: FeatureStruct = FeatureStruct::core::<vk::PhysicalDeviceVulkan12Features>(&[
    "samplerMirrorClampToEdge",
    "drawIndirectCount",
    "storageBuffer8BitAccess",
    "uniformAndStorageBuffer8BitAccess",
    "storagePushConstant8",
    "shaderBufferInt64Atomics",
    "shaderSharedInt64Atomics",
    "shaderFloat16",
    "shaderInt8",
    "descriptorIndexing",
    "shaderInputAttachmentArrayDynamicIndexing",
    "shaderUniformTexelBufferArrayDynamicIndexing",
    "shaderStorageTexelBufferArrayDynamicIndexing",
    "shaderUniformBufferArrayNonUniformIndexing",
    "shaderSampledImageArrayNonUniformIndexing",
    "shaderStorageBufferArrayNonUniformIndexing",
    "shaderStorageImageArrayNonUniformIndexing",
    "shaderInputAttachmentArrayNonUniformIndexing",
    "shaderUniformTexelBufferArrayNonUniformIndexing",
    "shaderStorageTexelBufferArrayNonUniformIndexing",
    "descriptorBindingUniformBufferUpdateAfterBind",
    "descriptorBindingSampledImageUpdateAfterBind",
    "descriptorBindingStorageImageUpdateAfterBind",
    "descriptorBindingStorageBufferUpdateAfterBind",
    "descriptorBindingUniformTexelBufferUpdateAfterBind",
    "descriptorBindingStorageTexelBufferUpdateAfterBind",
    "descriptorBindingUpdateUnusedWhilePending",
    "descriptorBindingPartiallyBound",
    "descriptorBindingVariableDescriptorCount",
    "runtimeDescriptorArray",
    "samplerFilterMinmax",
    "scalarBlockLayout",
    "imagelessFramebuffer",
    "uniformBufferStandardLayout",
    "shaderSubgroupExtendedTypes",
    "separateDepthStencilLayouts",
    "hostQueryReset",
    "timelineSemaphore",
    "bufferDeviceAddress",
    "bufferDeviceAddressCaptureReplay",
    "bufferDeviceAddressMultiDevice",
    "vulkanMemoryModel",
    "vulkanMemoryModelDeviceScope",
    "vulkanMemoryModelAvailabilityVisibilityChains",
    "shaderOutputViewportIndex",
    "shaderOutputLayer",
    "subgroupBroadcastDynamicId",
]);

const VULKAN_1_3: FeatureStruct = FeatureStruct::core::<vk::PhysicalDeviceVulkan13Features>(&[
    "robustImageAccess",
    "inlineUniformBlock",
    "descriptorBindingInlineUniformBlockUpdateAfterBind",
    "pipelineCreationCacheControl",
    "privateData",
    "shaderDemoteToHelperInvocation",
    "shaderTerminateInvocation",
    "subgroupSizeControl",
    "computeFullSubgroups",
    "synchronization2",
    "textureCompressionASTC_HDR",
    "shaderZeroInitializeWorkgroupMemory",
    "dynamicRendering",
    "shaderIntegerDotProduct",
    "maintenance4",
]);

/// Parts of Vulkan 1.0 that a layer over another API, such as MoltenVK, may lack. Every other
/// device has them all.
pub(crate) const PORTABILITY: FeatureStruct =
    FeatureStruct::of::<vk::PhysicalDevicePortabilitySubsetFeaturesKHR>(
        PORTABILITY_SUBSET,
        &[
            "constantAlphaColorBlendFactors",
            "events",
            "imageViewFormatReinterpretation",
            "imageViewFormatSwizzle",
            "imageView2DOn3DImage",
            "multisampleArrayImage",
            "mutableComparisonSamplers",
            "pointPolygons",
            "samplerMipLodBias",
            "separateStencilMaskRef",
            "shaderSampleRateInterpolationFunctions",
            "tessellationIsolines",
            "tessellationPointMode",
            "triangleFans",
            "vertexAttributeAccessBeyondStride",
        ],
    );

pub(super) const BUILT_IN: &[FeatureStruct] = &[
    VULKAN_1_0,
    VULKAN_1_1,
    VULKAN_1_2,
    VULKAN_1_3,
    PORTABILITY,
    FeatureStruct::of::<vk::PhysicalDeviceAccelerationStructureFeaturesKHR>(
        "VK_KHR_acceleration_structure",
        &[
            "accelerationStructure",
            "accelerationStructureCaptureReplay",
            "accelerationStructureIndirectBuild",
            "accelerationStructureHostCommands",
            "descriptorBindingAccelerationStructureUpdateAfterBind",
        ],
    ),
    FeatureStruct::of::<vk::PhysicalDeviceRayQueryFeaturesKHR>("VK_KHR_ray_query", &["rayQuery"]),
    FeatureStruct::of::<vk::PhysicalDeviceMeshShaderFeaturesEXT>(
        "VK_EXT_mesh_shader",
        &[
            "taskShader",
            "meshShader",
            "multiviewMeshShader",
            "primitiveFragmentShadingRateMeshShader",
            "meshShaderQueries",
        ],
    ),
    FeatureStruct::of::<vk::PhysicalDeviceFragmentShaderInterlockFeaturesEXT>(
        "VK_EXT_fragment_shader_interlock",
        &[
            "fragmentShaderSampleInterlock",
            "fragmentShaderPixelInterlock",
            "fragmentShaderShadingRateInterlock",
        ],
    ),
    FeatureStruct::of::<vk::PhysicalDeviceFragmentShaderBarycentricFeaturesKHR>(
        "VK_KHR_fragment_shader_barycentric",
        &["fragmentShaderBarycentric"],
    ),
    FeatureStruct::of::<vk::PhysicalDeviceFragmentShadingRateFeaturesKHR>(
        "VK_KHR_fragment_shading_rate",
        &[
            "pipelineFragmentShadingRate",
            "primitiveFragmentShadingRate",
            "attachmentFragmentShadingRate",
        ],
    ),
    FeatureStruct::of::<vk::PhysicalDeviceShaderImageAtomicInt64FeaturesEXT>(
        "VK_EXT_shader_image_atomic_int64",
        &["shaderImageInt64Atomics", "sparseImageInt64Atomics"],
    ),
    FeatureStruct::of::<vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR>(
        "VK_KHR_pipeline_executable_properties",
        &["pipelineExecutableInfo"],
    ),
];

#[cfg(test)]
mod tests {
    use super::*;

    /// A member's place in its list is its place in memory, so one that is out of order would
    /// enable another.
    #[test]
    fn members_are_in_the_order_of_the_vulkan_header() {
        let header = std::fs::read_to_string("/usr/include/vulkan/vulkan_core.h").unwrap()
            + &std::fs::read_to_string("/usr/include/vulkan/vulkan_beta.h").unwrap();
        for feature_struct in BUILT_IN {
            let name = feature_struct.c_name().replace("Features2", "Features");
            let (_, rest) = header
                .split_once(&format!("typedef struct {name} {{"))
                .unwrap();
            let (body, _) = rest.split_once('}').unwrap();
            let members: Vec<_> = body
                .split(';')
                .filter_map(|member| Some(member.trim().strip_prefix("VkBool32")?.trim()))
                .collect();
            assert_eq!(feature_struct.members, members, "{name}");
        }
    }
}
