//! A model on the device: its meshes, a set for each material, and a pipeline for each kind of
//! draw.

use super::{Scene, sun::Sun};
use crate::kit::{
    inputs::character::{Playback, skin_of},
    vulkan::{sampled, shadow_pass::ShadowPass},
};
use vkfx_framework::{
    bytemuck::cast_slice,
    content::{AlphaMode, Material, Pose, Primitive},
    prelude::*,
};

/// For shaders that multiply their colour by its alpha.
const OVER: Blend = Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE_MINUS_SRC_ALPHA);

block! {
    /// Offsets count vectors: `bones` and `amounts` in the frame's buffer, and the others in the
    /// model's.
    pub struct Push {
        matrix: Mat4,
        bones: u32,
        weights: u32,
        amounts: u32,
        differences: u32,
        target_count: u32,
    }
}

block! {
    struct Surface {
        base_color: Vec4,
        emissive: Vec3,
        cutoff: f32,
        metallic: f32,
        roughness: f32,
    }
}

/// What a pipeline is specialised for. The first seven are the constants of `scene.glsl`, in order.
#[derive(Clone, Copy, PartialEq)]
struct Variant {
    skinned: bool,
    morphed: bool,
    textured: bool,
    bumped: bool,
    masked: bool,
    blended: bool,
    polished: bool,
    double_sided: bool,
    mirrored: bool,
}

pub struct Pipelines {
    pub lit: Pipeline,
    pub caster: Pipeline,
}

/// One primitive of one node.
pub struct Instance {
    pub pipeline: usize,
    is_skinned: bool,
    /// As if in the first frame in flight, and with no matrix yet.
    push: Push,
}

pub struct Resources {
    pub meshes: Vec<MeshBuffers>,
    pub materials: Vec<DescriptorSet>,
    pub pipelines: Vec<Pipelines>,
    pub instances: Vec<Instance>,
    pub scene_set: DescriptorSet,
    /// The same without the shadow maps, which are being drawn to, and without the camera.
    pub caster_set: DescriptorSet,
    /// Every skin's bones, then every node's morph weights: mapped, with a region for each frame in
    /// flight.
    deformations: Buffer,
    storage: [Binding; 2],
    /// In vectors.
    region: u32,
}

impl Resources {
    pub fn new(
        setup: &Setup,
        model: &Model,
        render_pass: &RenderPass,
        sun: &Sun,
        probe: &ImageView,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let mut meshes = Vec::new();
        let mut vertex_data = vec![[0u32; 4]];
        let mut starts = Vec::new();
        for (index, primitive) in model.primitives.iter().enumerate() {
            let is_bumped = model.materials[primitive.material].normal_texture.is_some();
            let with_tangents = is_bumped.then(|| primitive.clone().with_tangents());
            let primitive = with_tangents.as_ref().unwrap_or(primitive);
            meshes.push(gpu.upload_mesh(&format!("mesh {index}"), &primitive.mesh)?);
            starts.push(append_vertex_data(&mut vertex_data, primitive));
        }
        let limit = gpu.limits().max_storage_buffer_range as usize;
        ensure!(
            size_of_val(&vertex_data[..]) <= limit,
            "the skins and morph targets exceed this device's {} MiB",
            limit >> 20
        );

        let bones_before = |skin: usize| {
            model.skins[..skin]
                .iter()
                .map(|skin| 4 * skin.joints.len() as u32)
                .sum::<u32>()
        };
        let rest = Pose::rest(model);
        let mut region = bones_before(model.skins.len());
        let mut variants = Vec::new();
        let mut instances = Vec::new();
        for (index, node) in model.nodes.iter().enumerate() {
            for &mesh in &node.primitives {
                let primitive = &model.primitives[mesh];
                let (weights, differences) = starts[mesh];
                let skin = skin_of(model, index, primitive);
                let material = &model.materials[primitive.material];
                let variant = Variant {
                    skinned: skin.is_some(),
                    morphed: !primitive.morph_targets.is_empty()
                        && node.morph_weights.len() >= primitive.morph_targets.len(),
                    textured: material.color_texture.is_some(),
                    bumped: material.normal_texture.is_some(),
                    masked: matches!(material.alpha_mode, AlphaMode::Mask(_)),
                    blended: material.alpha_mode == AlphaMode::Blend,
                    polished: material.roughness < 0.3,
                    double_sided: material.double_sided,
                    mirrored: skin.is_none() && rest.world[index].determinant() < 0.0,
                };
                let pipeline = variants
                    .iter()
                    .position(|&known| known == variant)
                    .unwrap_or_else(|| {
                        variants.push(variant);
                        variants.len() - 1
                    });
                let bones = skin.map_or(0, bones_before);
                let target_count = primitive.morph_targets.len() as u32;
                let push = Push {
                    matrix: Mat4::IDENTITY,
                    bones,
                    weights,
                    amounts: region,
                    differences,
                    target_count,
                };
                instances.push(Instance {
                    pipeline,
                    is_skinned: variant.skinned,
                    push,
                });
            }
            region += node.morph_weights.len().div_ceil(4) as u32;
        }

        let bytes = u64::from(region.max(1)) * 16 * FRAMES_IN_FLIGHT as u64;
        let deformations = gpu.create_buffer(
            "deformations",
            bytes,
            BufferUsage::STORAGE_BUFFER,
            MemoryLocation::CpuToGpu,
        )?;
        let vertex_data = gpu.upload_buffer(
            "weights and targets",
            BufferUsage::STORAGE_BUFFER,
            &vertex_data,
        )?;
        let storage = [
            Binding::storage_buffer(0, Stages::VERTEX, &deformations),
            Binding::storage_buffer(1, Stages::VERTEX, &vertex_data),
        ];
        let caster_set = gpu.create_descriptor_set("casters", &storage)?;
        let mut resources = Self {
            scene_set: scene_set(gpu, &storage, setup.uniforms, sun, probe)?,
            storage,
            materials: model
                .materials
                .iter()
                .map(|material| material_set(gpu, material))
                .collect::<Result<_>>()?,
            pipelines: Vec::new(),
            caster_set,
            meshes,
            instances,
            deformations,
            region,
        };
        let create = |&variant: &Variant| {
            resources.create_pipelines(
                setup,
                variant,
                render_pass,
                &sun.still.framebuffer.render_pass,
            )
        };
        resources.pipelines = variants.iter().map(create).collect::<Result<_>>()?;
        Ok(resources)
    }

    /// A set like `scene_set`, with other uniforms and another probe.
    pub fn create_scene_set(
        &self,
        gpu: &Gpu,
        uniforms: &Buffer,
        sun: &Sun,
        probe: &ImageView,
    ) -> Result<DescriptorSet> {
        scene_set(gpu, &self.storage, uniforms, sun, probe)
    }

    fn create_pipelines(
        &self,
        setup: &Setup,
        variant: Variant,
        scene: &RenderPass,
        shadow: &RenderPass,
    ) -> Result<Pipelines> {
        let Variant {
            skinned,
            morphed,
            textured,
            bumped,
            masked,
            blended,
            polished,
            double_sided,
            mirrored,
        } = variant;
        let lit = GraphicsPipelineDesc {
            shaders: &setup.shaders(["surface.vert", "surface.frag"])?,
            specialization: &[
                skinned, morphed, textured, bumped, masked, blended, polished,
            ]
            .map(u32::from),
            set_layouts: &[&self.scene_set, &self.materials[0]],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: if double_sided {
                vk::CullModeFlags::NONE
            } else {
                vk::CullModeFlags::BACK
            },
            front_face: if mirrored {
                vk::FrontFace::CLOCKWISE
            } else {
                vk::FrontFace::COUNTER_CLOCKWISE
            },
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: !blended,
            }),
            blend: &[if blended { OVER } else { Blend::OFF }],
            ..GraphicsPipelineDesc::new(scene, 0)
        };
        let shaders = setup.shaders(["caster.vert", "caster.frag"])?;
        let caster = GraphicsPipelineDesc {
            render_pass: shadow,
            // Only a mask needs a fragment shader to cast its shadow.
            shaders: &shaders[..1 + usize::from(masked)],
            set_layouts: &[&self.caster_set, &self.materials[0]],
            depth_bias: Some(ShadowPass::DEPTH_BIAS),
            blend: &[],
            ..lit
        };
        Ok(Pipelines {
            lit: setup.gpu.create_graphics_pipeline("surface", &lit)?,
            caster: setup.gpu.create_graphics_pipeline("caster", &caster)?,
        })
    }

    /// The constants of one draw, whose vertices go by `world` and then by `after`.
    pub fn push(&self, instance: usize, slot: usize, after: Mat4, world: Mat4) -> Push {
        let Instance {
            is_skinned, push, ..
        } = &self.instances[instance];
        let start = self.region * slot as u32;
        // Bones already end in the world.
        let matrix = if *is_skinned { after } else { after * world };
        Push {
            matrix,
            bones: start + push.bones,
            amounts: start + push.amounts,
            ..*push
        }
    }

    pub fn write_deformations(&self, Playback { model, pose, .. }: &Playback, slot: usize) {
        let mut offset = u64::from(self.region) * 16 * slot as u64;
        for bone in model
            .skins
            .iter()
            .flat_map(|skin| pose.joint_matrices(skin))
        {
            self.deformations.write(offset, &[bone]);
            offset += size_of::<Mat4>() as u64;
        }
        for weights in pose
            .morph_weights
            .iter()
            .filter(|weights| !weights.is_empty())
        {
            self.deformations.write(offset, weights);
            offset += size_of_val(&weights[..]).next_multiple_of(16) as u64;
        }
    }
}

/// Appends each vertex's joints and weights, then each vertex's differences in position and normal
/// for all targets, and returns where the two start.
fn append_vertex_data(data: &mut Vec<[u32; 4]>, primitive: &Primitive) -> (u32, u32) {
    let weights = data.len() as u32;
    data.extend(cast_slice::<_, [u32; 4]>(&primitive.skin_weights));
    let differences = data.len() as u32;
    for vertex in 0..primitive.mesh.vertices.len() {
        let steps = primitive
            .morph_targets
            .iter()
            .flat_map(|target| [&target.positions, &target.normals]);
        data.extend(steps.map(|steps| {
            steps
                .get(vertex)
                .unwrap_or(&Vec3::ZERO)
                .extend(0.0)
                .to_array()
                .map(f32::to_bits)
        }));
    }
    (weights, differences)
}

fn scene_set(
    gpu: &Gpu,
    storage: &[Binding],
    uniforms: &Buffer,
    sun: &Sun,
    probe: &ImageView,
) -> Result<DescriptorSet> {
    let sampler = gpu.create_sampler(
        "probe",
        SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
    )?;
    let mut bindings = storage.to_vec();
    bindings.push(Binding::uniform_buffer_dynamic::<Scene>(
        2,
        Stages::VERTEX | Stages::FRAGMENT,
        uniforms,
    ));
    bindings.extend(sun.bindings(3));
    bindings.push(Binding::combined_image_sampler(
        5,
        Stages::FRAGMENT,
        probe,
        &sampler,
    ));
    gpu.create_descriptor_set("scene", &bindings)
}

fn material_set(gpu: &Gpu, material: &Material) -> Result<DescriptorSet> {
    let Material {
        color: base_color,
        emissive,
        metallic,
        roughness,
        ..
    } = *material;
    let cutoff = if let AlphaMode::Mask(cutoff) = material.alpha_mode {
        cutoff
    } else {
        0.0
    };
    let mut bytes = [0; size_of::<Surface>()];
    Surface {
        base_color,
        emissive,
        cutoff,
        metallic,
        roughness,
    }
    .write_to(&mut bytes);
    let name = &material.name;
    let unused = Texture::from_texels(vk::Format::R8G8B8A8_UNORM, 1, 1, &[Vec4::ONE]);
    let bindings = [
        Binding::uniform_buffer::<Surface>(
            0,
            Stages::FRAGMENT,
            &gpu.upload_buffer(name, BufferUsage::UNIFORM_BUFFER, &bytes)?,
        ),
        sampled::repeating(
            gpu,
            1,
            &format!("{name} color"),
            material.color_texture.as_deref().unwrap_or(&unused),
        )?,
        sampled::repeating(
            gpu,
            2,
            &format!("{name} normals"),
            material.normal_texture.as_deref().unwrap_or(&unused),
        )?,
    ];
    gpu.create_descriptor_set(name, &bindings)
}
