//! A compiled shader, and the features that it needs.

use super::{Gpu, instructions, written_storage};
use anyhow::Result;
use ash::vk;
use spirv::{Capability, ExecutionMode, Op};
use std::rc::Rc;

/// The SPIR-V capabilities that Vulkan 1.3 leaves optional, and the feature that allows each.
pub(crate) const CAPABILITY_FEATURES: &[(Capability, &str)] = &[
    (Capability::Geometry, "geometryShader"),
    (Capability::Tessellation, "tessellationShader"),
    (
        Capability::TessellationPointSize,
        "shaderTessellationAndGeometryPointSize",
    ),
    (
        Capability::GeometryPointSize,
        "shaderTessellationAndGeometryPointSize",
    ),
    (Capability::ImageGatherExtended, "shaderImageGatherExtended"),
    (
        Capability::StorageImageMultisample,
        "shaderStorageImageMultisample",
    ),
    (Capability::ClipDistance, "shaderClipDistance"),
    (Capability::CullDistance, "shaderCullDistance"),
    (Capability::SampleRateShading, "sampleRateShading"),
    (Capability::InterpolationFunction, "sampleRateShading"),
    (
        Capability::InterpolationFunction,
        "shaderSampleRateInterpolationFunctions",
    ),
    (Capability::ImageCubeArray, "imageCubeArray"),
    (Capability::SampledCubeArray, "imageCubeArray"),
    (Capability::MinLod, "shaderResourceMinLod"),
    (Capability::MultiViewport, "multiViewport"),
    (Capability::Float16, "shaderFloat16"),
    (Capability::Float64, "shaderFloat64"),
    (Capability::Int8, "shaderInt8"),
    (Capability::Int16, "shaderInt16"),
    (Capability::Int64, "shaderInt64"),
    (
        Capability::StorageBuffer8BitAccess,
        "storageBuffer8BitAccess",
    ),
    (
        Capability::StorageBuffer16BitAccess,
        "storageBuffer16BitAccess",
    ),
    (Capability::DrawParameters, "shaderDrawParameters"),
    (Capability::MultiView, "multiview"),
    (Capability::RuntimeDescriptorArray, "runtimeDescriptorArray"),
    (
        Capability::SampledImageArrayNonUniformIndexing,
        "shaderSampledImageArrayNonUniformIndexing",
    ),
    (
        Capability::StorageImageArrayNonUniformIndexing,
        "shaderStorageImageArrayNonUniformIndexing",
    ),
    (
        Capability::UniformBufferArrayNonUniformIndexing,
        "shaderUniformBufferArrayNonUniformIndexing",
    ),
    (
        Capability::StorageBufferArrayNonUniformIndexing,
        "shaderStorageBufferArrayNonUniformIndexing",
    ),
    (
        Capability::PhysicalStorageBufferAddresses,
        "bufferDeviceAddress",
    ),
    (
        Capability::DemoteToHelperInvocation,
        "shaderDemoteToHelperInvocation",
    ),
    (Capability::MeshShadingEXT, "meshShader"),
    (Capability::RayQueryKHR, "rayQuery"),
    (
        Capability::FragmentShaderPixelInterlockEXT,
        "fragmentShaderPixelInterlock",
    ),
    (
        Capability::FragmentShaderSampleInterlockEXT,
        "fragmentShaderSampleInterlock",
    ),
    (
        Capability::FragmentBarycentricKHR,
        "fragmentShaderBarycentric",
    ),
];

/// One compiled stage. A demo gets these from `Setup::shaders`.
#[derive(Clone)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Shader {
    pub path: String,
    pub stage: vk::ShaderStageFlags,
    pub spirv: Rc<[u32]>,
    /// Its GLSL, if that is in no file.
    pub(crate) generated: Option<Rc<str>>,
}

impl Shader {
    pub(crate) fn new(path: &str, spirv: Rc<[u32]>) -> Self {
        let stage = match path.rsplit('.').next() {
            Some("vert") => vk::ShaderStageFlags::VERTEX,
            Some("tesc") => vk::ShaderStageFlags::TESSELLATION_CONTROL,
            Some("tese") => vk::ShaderStageFlags::TESSELLATION_EVALUATION,
            Some("task") => vk::ShaderStageFlags::TASK_EXT,
            Some("mesh") => vk::ShaderStageFlags::MESH_EXT,
            Some("geom") => vk::ShaderStageFlags::GEOMETRY,
            Some("frag") => vk::ShaderStageFlags::FRAGMENT,
            _ => vk::ShaderStageFlags::COMPUTE,
        };
        Self {
            path: path.into(),
            stage,
            spirv,
            generated: None,
        }
    }

    /// Compiles a shader that includes nothing; the extension of `path` gives its stage.
    pub fn from_glsl(path: &str, glsl: &str) -> Result<Self> {
        let spirv = vkfx_shaderc::compile(path, &|name| (name == path).then(|| glsl.to_owned()))?;
        Ok(Self {
            generated: Some(glsl.into()),
            ..Self::new(path, spirv.into())
        })
    }
}

impl Shader {
    /// The optional features that it cannot run without.
    pub(crate) fn required_features(&self) -> Result<Vec<&'static str>> {
        let mut features = Vec::new();
        for instruction in instructions::instructions(&self.spirv) {
            match (instruction.op, instruction.operands) {
                (Some(Op::Capability), &[declared]) => {
                    let matching = CAPABILITY_FEATURES
                        .iter()
                        .filter(|&&(capability, _)| capability as u32 == declared);
                    features.extend(matching.map(|&(_, feature)| feature));
                }
                (Some(Op::ExecutionMode), &[_entry_point, mode, ..]) => {
                    match ExecutionMode::from_u32(mode) {
                        Some(ExecutionMode::Isolines) => features.push("tessellationIsolines"),
                        Some(ExecutionMode::PointMode) => features.push("tessellationPointMode"),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        let to_write = match self.stage {
            vk::ShaderStageFlags::FRAGMENT => Some("fragmentStoresAndAtomics"),
            vk::ShaderStageFlags::COMPUTE
            | vk::ShaderStageFlags::TASK_EXT
            | vk::ShaderStageFlags::MESH_EXT => None,
            _ => Some("vertexPipelineStoresAndAtomics"),
        };
        if let Some(feature) = to_write
            && !written_storage(self)?.is_empty()
        {
            features.push(feature);
        }
        if self.stage == vk::ShaderStageFlags::TASK_EXT {
            features.push("taskShader");
        }
        Ok(features)
    }
}

impl Gpu {
    /// A driver may do anything with a shader whose features are off, so this says which is missing
    /// instead.
    pub(super) fn check_features_of(&self, shader: &Shader) -> Result<()> {
        // Programs from before a demo could name its features had this version, and drivers let
        // them be.
        let may_be_older_program = instructions::version(&shader.spirv) <= (1, 3);
        for feature in shader.required_features()? {
            if may_be_older_program && self.is_unrequested(feature) {
                self.note(format!(
                    "{} needs `{feature}`, which is missing from the demo's `features`",
                    shader.path
                ));
            } else {
                self.require(feature, &shader.path)?;
            }
        }
        Ok(())
    }
}
