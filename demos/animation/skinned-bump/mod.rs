//! Skins the tangent frame along with the position, so that a normal map follows a moving body.
//!
//! `skinning` compares ways to get the bones to the vertices; `dot3-bump` and `bump-reflection` do
//! this shading on rigid meshes.

use crate::kit::{
    inputs::{
        bump,
        character::{Character, color_set},
        environment::Environment,
    },
    modelling::noise::smoothstep,
    models::materials::normal_map,
    stages::surroundings::Surroundings,
};
use std::path::PathBuf;
use vkfx_framework::{
    content::{Part, Primitive, SkinWeights, color::hex},
    prelude::*,
};

choices! {
    enum Method { Dot3 = "dot3", Reflection = "reflection" }
}

params! {
    struct Params {
        /// The normal map lit and multiplied by the decal, or mirroring the environment.
        method: Method = Method::Dot3, key('m'), rebuild();
        /// Multiplies the slopes of the normal map.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// Off, the tangent frame stays in the bind pose, and the light sticks to the limbs.
        skin_basis: bool = true, key('s');
        /// Which of the model's animations plays, counted from its walk.
        clip: u32 = 1, range(0, 99), rebuild();
        /// How fast it plays.
        speed: f32 = 0.5, range(0.0, 3.0);
        /// A tangent-space normal map, in place of the quilting.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push {
        world_to_clip: Mat4,
        eye: Vec3,
        bump_scale: f32,
        to_light: Vec3,
        skin_basis: u32,
    }
}

block! {
    struct Palette {
        bones: [Mat4; Character::MOST_BONES],
    }
}

/// The two heaviest bones of a vertex, and the first one's share.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct TwoBones {
    joints: [u16; 2],
    share: f32,
}

impl TwoBones {
    const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (5, vk::Format::R16G16_UINT, 0),
            (6, vk::Format::R32_SFLOAT, 4),
        ],
    };

    fn of(SkinWeights { joints, weights }: &SkinWeights) -> Self {
        Self {
            joints: [joints.x as u16, joints.y as u16],
            share: weights.x / (weights.x + weights.y),
        }
    }
}

/// Puffed diamonds between diagonal seams.
static QUILT: Cached<Texture> = Cached::new(|| {
    let height = |uv: Vec2| {
        let across = (vec2(uv.x + uv.y, uv.x - uv.y) * 4.0 * PI)
            .map(f32::sin)
            .abs();
        Vec4::splat(across.element_product().powf(0.6))
    };
    normal_map(
        &Texture::from_fn(vk::Format::R32_SFLOAT, 256, 256, height),
        0.04,
    )
});

pub struct SkinnedBump {
    scene: Surroundings,
    character: Character,
    /// The camera frames the jester from the knees up; a user's model is shrunk and lifted into
    /// that view.
    place: Mat4,
    mesh: MeshBuffers,
    bones: Buffer,
    /// The character's parts, then the plinth.
    parts: Vec<Part>,
    set: DescriptorSet,
    decals: Vec<DescriptorSet>,
    pipeline: Pipeline,
}

impl Demo for SkinnedBump {
    const INFO: Info = Info {
        id: "skinned-bump",
        title: "Skinned bump mapping",
        summary: "Two indexed bones skin the position and all three basis vectors, for dot3 lighting or bumped reflection.",
        classic: &[
            "Matrix Palette Skinning w/ Dot3",
            "Per Pixel Bumped Reflected Skinned Mesh with Vertex Programs and Texture Shaders",
        ],
        inputs: &[Input::Model, Input::Texture, Input::Environment],
        targets: &["normal-map", "environment"],
        camera: Camera::orbit(-6.0, 2.0, 2.15).target(0.0, 1.22, 0.0),
        preview_time: 2.3,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let mut scene = Surroundings::new(setup, Environment::Gallery)?;
        scene.sky = scene.sky.subdued(1, 0.45);
        let character = Character::skinned(setup, params.clip)?;
        let still_bone = character.palette.len();
        ensure!(
            still_bone < Character::MOST_BONES,
            "the model's {still_bone} bones leave none for the plinth"
        );
        let mut body = with_basis(&character, setup.inputs.model.is_none());
        let mut parts = character.parts.clone();
        let mut decals = character.materials(gpu)?;
        if let Some(texture) = &setup.inputs.texture {
            decals.fill(color_set(gpu, "decal", Some(texture))?);
        }

        let start = body.mesh.indices.len() as u32;
        body.mesh.append(&plinth());
        body.skin_weights.resize(
            body.mesh.vertices.len(),
            SkinWeights::strongest([(still_bone as u32, 1.0)]),
        );
        parts.push(Part {
            indices: start..body.mesh.indices.len() as u32,
            material: decals.len(),
        });
        decals.push(color_set(gpu, "plain", None)?);
        let bones: Vec<_> = body.skin_weights.iter().map(TwoBones::of).collect();

        let bindings = [
            Binding::uniform_buffer_dynamic::<Palette>(0, Stages::VERTEX, setup.uniforms),
            bump::normal_map_binding(gpu, 1, params.normal_map.as_deref(), &QUILT.get())?,
            scene.binding(2),
        ];
        let set = gpu.create_descriptor_set("skin", &bindings)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(match params.method {
                Method::Dot3 => ["dot3.vert", "dot3.frag"],
                Method::Reflection => ["reflection.vert", "reflection.frag"],
            })?,
            set_layouts: &[&set, &decals[0]],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING, TwoBones::BINDING],
            cull_mode: scene.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&scene.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("skinned bump", &desc)?,
            mesh: gpu.upload_mesh("character", &body.mesh)?,
            bones: gpu.upload_buffer("bones", BufferUsage::VERTEX_BUFFER, &bones)?,
            place: if setup.inputs.model.is_some() {
                Mat4::from_translation(Vec3::Y * 0.65) * Mat4::from_scale(Vec3::splat(0.7))
            } else {
                Mat4::IDENTITY
            },
            scene,
            character,
            parts,
            set,
            decals,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let pipeline = &self.pipeline;
        self.character.animate(frame.time * params.speed);
        let mut palette = Palette {
            bones: [self.place; Character::MOST_BONES],
        };
        for (placed, bone) in palette.bones.iter_mut().zip(&self.character.palette) {
            *placed *= *bone;
        }
        let push = Push {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            bump_scale: params.bump_scale,
            to_light: vec3(-0.62, 0.5, 0.6).normalize(),
            skin_basis: params.skin_basis.into(),
        };

        self.scene.pass.begin(cmd, "scene");
        cmd.scope("character", || {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[frame.uniform(&palette)]);
            cmd.push_constants(pipeline, &push);
            self.mesh.bind(cmd);
            cmd.bind_vertex_buffer(1, &self.bones, 0);
            for part in &self.parts {
                cmd.bind_descriptor_set(pipeline, 1, &self.decals[part.material], &[]);
                cmd.draw_indexed(part.indices.clone(), 0, 0..1);
            }
        });
        self.scene.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}

/// The character with tangents, and with the depth of its bumps in its alpha.
fn with_basis(character: &Character, is_jester: bool) -> Primitive {
    let mut body = Primitive {
        mesh: character.mesh.clone(),
        skin_weights: character.weights.clone(),
        ..Primitive::default()
    }
    .with_tangents();
    for vertex in &mut body.mesh.vertices {
        let beyond = |center: Vec3, radius: f32| {
            smoothstep(
                radius,
                radius + 0.02,
                vertex
                    .position
                    .with_x(vertex.position.x.abs())
                    .distance(center),
            )
        };
        // The jester's face and gloves are not quilted.
        let cloth = beyond(vec3(0.0, 1.44, 0.07), 0.165) * beyond(vec3(0.63, 0.86, 0.0), 0.13);
        vertex.color.w = if is_jester { cloth } else { 1.0 };
    }
    body
}

fn plinth() -> Mesh {
    let profile = [
        (0.0, 0.0),
        (0.6, 0.0),
        (0.7, 0.0),
        (0.72, -0.06),
        (0.62, -0.14),
        (0.6, -0.7),
        (0.74, -0.9),
    ];
    shapes::lathe(48, 30, |v| shapes::spline(&profile.map(Vec2::from), v))
        .tiled(vec2(5.0, 3.0))
        .colored(hex(0xe0a640).extend(1.0))
}
