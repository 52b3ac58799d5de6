//! A model on the device: its meshes, a set for each material, and a pipeline for each kind of
//! draw.

use super::{Scene, is_image_lit, sun::Sun};
use crate::kit::{
    inputs::{
        character::{Playback, skin_of},
        gltf_material::{self, Geometry, Needs},
    },
    vulkan::{image_lighting::ImageLighting, shadow_pass::ShadowPass},
};
use vkfx_framework::{
    bytemuck::cast_slice,
    content::{Pose, Primitive},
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
        extra_weights: u32,
    }
}

/// What a pipeline is specialised for.
#[derive(Clone, Copy, PartialEq)]
struct Variant {
    needs: Needs,
    skinned: bool,
    morphed: bool,
    /// Whether it mirrors the town.
    polished: bool,
    mirrored: bool,
}

/// Where a primitive's data for each vertex starts in the model's buffer, in vectors.
#[derive(Clone, Copy)]
struct Starts {
    weights: u32,
    /// 0 if no vertex has more than four joints.
    extra_weights: u32,
    differences: u32,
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
    pub meshes: Vec<Geometry>,
    pub materials: Vec<DescriptorSet>,
    pub pipelines: Vec<Pipelines>,
    pub instances: Vec<Instance>,
    pub scene_set: DescriptorSet,
    /// The same without the shadow maps, which are being drawn to, and without the camera.
    pub caster_set: DescriptorSet,
    /// Every skin's bones, then every node's morph weights: mapped, with a region for each frame in
    /// flight.
    deformations: Buffer,
    /// All of `scene_set` but the uniforms, the shadows and the probe.
    shared: Vec<Binding>,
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
        lighting: &ImageLighting,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let mut meshes = Vec::new();
        let mut vertex_data = vec![[0u32; 4]];
        let mut starts = Vec::new();
        for (index, primitive) in model.primitives.iter().enumerate() {
            let needs = Needs::of(&model.materials[primitive.material]);
            let with_tangents = needs.normal_map.then(|| primitive.clone().with_tangents());
            let primitive = with_tangents.as_ref().unwrap_or(primitive);
            meshes.push(Geometry::new(
                gpu,
                &format!("mesh {index}"),
                primitive,
                needs,
            )?);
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
                let Starts {
                    weights,
                    extra_weights,
                    differences,
                } = starts[mesh];
                let skin = skin_of(model, index, primitive);
                let material = &model.materials[primitive.material];
                let variant = Variant {
                    skinned: skin.is_some(),
                    morphed: !primitive.morph_targets.is_empty()
                        && node.morph_weights.len() >= primitive.morph_targets.len(),
                    needs: Needs::of(material),
                    polished: material.roughness < 0.3 && setup.inputs.model.is_none(),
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
                    extra_weights,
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
        let mut shared = storage.to_vec();
        shared.extend(lighting.bindings(6)?);
        let mut resources = Self {
            scene_set: scene_set(gpu, &shared, setup.uniforms, sun, probe)?,
            shared,
            materials: gltf_material::sets(gpu, &model.materials)?,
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
        scene_set(gpu, &self.shared, uniforms, sun, probe)
    }

    fn create_pipelines(
        &self,
        setup: &Setup,
        variant: Variant,
        scene: &RenderPass,
        shadow: &RenderPass,
    ) -> Result<Pipelines> {
        let Variant {
            needs,
            skinned,
            morphed,
            polished,
            mirrored,
        } = variant;
        // In the order of the constants in `scene.glsl`, and then those in `surface.frag`.
        let constants = [
            skinned,
            morphed,
            needs.color_map,
            needs.normal_map,
            needs.masked,
            needs.blended,
            polished,
            is_image_lit(setup),
            needs.other_maps,
        ];
        let Needs {
            masked,
            blended,
            double_sided,
            ..
        } = needs;
        let lit = GraphicsPipelineDesc {
            shaders: &needs.shaders(setup, ["surface.vert", "surface.frag"])?,
            specialization: &constants.map(u32::from),
            set_layouts: &[&self.scene_set, &self.materials[0]],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: needs.vertex_input(),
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
/// for all targets.
fn append_vertex_data(data: &mut Vec<[u32; 4]>, primitive: &Primitive) -> Starts {
    let weights = data.len() as u32;
    data.extend(cast_slice::<_, [u32; 4]>(&primitive.skin_weights));
    let extra_weights = if primitive.extra_skin_weights.is_empty() {
        0
    } else {
        data.len() as u32
    };
    data.extend(cast_slice::<_, [u32; 4]>(&primitive.extra_skin_weights));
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
    Starts {
        weights,
        extra_weights,
        differences,
    }
}

fn scene_set(
    gpu: &Gpu,
    shared: &[Binding],
    uniforms: &Buffer,
    sun: &Sun,
    probe: &ImageView,
) -> Result<DescriptorSet> {
    let sampler = gpu.create_sampler(
        "probe",
        SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
    )?;
    let mut bindings = shared.to_vec();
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
