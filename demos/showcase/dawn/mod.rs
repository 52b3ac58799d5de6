//! A fairy: morph targets and skinning in one vertex shader, and skin lit from three cube maps.
//!
//! `blendshapes.rs` picks the targets and the pipeline for each draw, `materials.rs` binds the
//! maps, and `art/forest.rs` makes the light. The model is `art/fairy`. Read `skinning` and
//! `mesh-blend` first.

pub mod art;
mod blendshapes;
mod materials;

use crate::kit::{
    inputs::{
        character::{Character, Playback, WEIGHTS_BINDING, note_left_out},
        subject,
    },
    vulkan::forward_pass::ForwardPass,
};
use art::{
    fairy::{self, EXPRESSIONS, FAIRY, MODIFIERS},
    forest::{self, Forest},
};
use blendshapes::{Active, Blendshapes};
use vkfx_framework::prelude::*;

/// For shaders that multiply their colour by its alpha.
const OVER: Blend = Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE_MINUS_SRC_ALPHA);

choices! {
    enum Method { Accumulated = "accumulated", BoneByBone = "bone-by-bone" }
}

choices! {
    enum Term {
        Lit = "lit",
        Diffuse = "diffuse",
        Specular = "specular",
        BackLight = "back-light",
        Blood = "blood",
        Occlusion = "occlusion",
        Normal = "normal",
    }
}

choices! {
    enum Lighting { CubeMaps = "cube-maps", Computed = "computed" }
}

choices! {
    enum Bump { World = "world", Tangent = "tangent", Off = "off" }
}

choices! {
    enum Blood { Map = "map", Constant = "constant", Off = "off" }
}

choices! {
    enum Specular { Both = "front-and-side", Front = "front", Off = "off", Original = "original" }
}

params! {
    struct Params {
        /// Adds up the four bones and transforms once, or transforms by each bone and adds up the
        /// results.
        method: Method = Method::Accumulated, key('m'), rebuild();
        /// The whole of the skin shader, or one of its terms.
        view: Term = Term::Lit, key('v'), rebuild();
        /// Holds one of the 30 expressions. At 0 the face follows the clip.
        expression: u32 = 0, range(0, EXPRESSIONS.len() as u32), key('e');
        /// Adds one of the 20 modifiers. At 0 there is none.
        modifier: u32 = 0, range(0, MODIFIERS.len() as u32), key('x');
        /// The three lights are read from cube maps, or worked out from two lamps and a sky.
        lighting: Lighting = Lighting::CubeMaps, key('l'), rebuild();
        /// The bumped normal is taken into the world, or only shades the diffuse light in tangent
        /// space.
        bump: Bump = Bump::World, key('b'), rebuild();
        /// Where the colour of blood comes from.
        blood: Blood = Blood::Map, key('o'), rebuild();
        /// Which of the two specular maps are used. `original` exchanges their places.
        specular: Specular = Specular::Both, key('s'), rebuild();
        /// The light that the skin scatters back.
        diffuse: bool = true, rebuild();
        /// The light that comes through from behind.
        back_light: bool = true, key('t'), rebuild();
        /// The occlusion stored in each vertex and each target.
        occlusion: bool = true, key('a'), rebuild();
        /// Normalises the eye vector with a cube map, in place of arithmetic.
        normalizer_cube: bool = false, rebuild();
        /// How fast the clip plays.
        speed: f32 = 1.0, range(0.0, 3.0);
    }
}

const MOST_BONES: usize = 98;

block! {
    struct Scene {
        world_to_clip: Mat4,
        eye: Vec3,
        time: f32,
        bones: [Mat4; MOST_BONES],
    }
}

pub struct Dawn {
    pass: ForwardPass,
    forest: Forest,
    character: Character,
    blendshapes: Blendshapes,
    mesh: MeshBuffers,
    weights: Buffer,
    set: DescriptorSet,
    materials: Vec<DescriptorSet>,
    /// One for each of [`Blendshapes::counts`].
    skin: Vec<Pipeline>,
    /// The fairy's hair and wings. A user's model is all skin.
    trimmings: Option<[Pipeline; 2]>,
}

impl Demo for Dawn {
    const INFO: Info = Info {
        id: "dawn",
        title: "Dawn",
        summary: "A fairy with 50 face targets, accumulated-matrix skinning, and skin that glows at its back-lit edges.",
        classic: &["Dawn"],
        inputs: &[Input::Model, Input::Environment],
        targets: &[
            "diffuse-cube",
            "specular-cube",
            "back-light-cube",
            "skin-color",
            "skin-transmission",
            "depth",
        ],
        camera: Camera::orbit(-2.0, -1.0, 1.6)
            .target(0.0, 1.23, 0.0)
            .fov(30.0)
            .planes(0.1, 50.0),
        preview_time: 0.95,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let is_fairy = setup.inputs.model.is_none();
        let character = character(setup)?;
        let forest = Forest::new(setup, &pass.render_pass)?;
        let blendshapes = Blendshapes::new(gpu, &character, is_fairy)?;
        let mut bindings = vec![
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::uniform_buffer_dynamic::<Active>(1, Stages::VERTEX, setup.uniforms),
            Binding::storage_buffer(2, Stages::VERTEX, &blendshapes.differences),
        ];
        bindings.extend(forest::light_bindings(setup, 3)?);
        let set = gpu.create_descriptor_set("scene", &bindings)?;
        let materials = if is_fairy {
            materials::fairy(gpu)?
        } else {
            materials::of(gpu, &character.playback.model)?
        };

        let pipeline =
            |fragment: &str, targets: u32, material: usize, desc: GraphicsPipelineDesc| {
                let desc = GraphicsPipelineDesc {
                    shaders: &setup.shaders(["deform.vert", fragment])?,
                    // In the order of `options.glsl`.
                    specialization: &[
                        targets,
                        (params.method == Method::Accumulated).into(),
                        params.view as u32,
                        (params.lighting == Lighting::CubeMaps).into(),
                        params.bump as u32,
                        params.blood as u32,
                        params.specular as u32,
                        params.diffuse.into(),
                        params.back_light.into(),
                        params.occlusion.into(),
                        params.normalizer_cube.into(),
                    ],
                    set_layouts: &[&set, &materials[material]],
                    vertex_input: &[Vertex::BINDING, WEIGHTS_BINDING],
                    ..desc
                };
                gpu.create_graphics_pipeline(&format!("{fragment} with {targets} targets"), &desc)
            };
        let opaque = |cull_mode| GraphicsPipelineDesc {
            cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let skin =
            |&targets: &u32| pipeline("skin.frag", targets, 0, opaque(subject::cull_mode(setup)));
        let trimmings = || -> Result<_> {
            let translucent = GraphicsPipelineDesc {
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: false,
                }),
                blend: &[OVER],
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            let hair = pipeline("hair.frag", 0, fairy::HAIR, opaque(vk::CullModeFlags::NONE))?;
            Ok([hair, pipeline("wing.frag", 0, fairy::WING, translucent)?])
        };
        Ok(Self {
            skin: blendshapes.counts.iter().map(skin).collect::<Result<_>>()?,
            trimmings: is_fairy.then(trimmings).transpose()?,
            mesh: gpu.upload_mesh("character", &character.mesh)?,
            weights: gpu.upload_buffer(
                "weights",
                BufferUsage::VERTEX_BUFFER,
                &character.weights,
            )?,
            pass,
            forest,
            character,
            blendshapes,
            set,
            materials,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        self.character.animate(time);
        let mut scene = Scene {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            time,
            bones: [Mat4::IDENTITY; MOST_BONES],
        };
        scene.bones[..self.character.palette.len()].copy_from_slice(&self.character.palette);
        let scene = frame.uniform(&scene);
        let held = params.expression.checked_sub(1).map(|index| index as usize);
        let added = params
            .modifier
            .checked_sub(1)
            .map(|index| EXPRESSIONS.len() + index as usize);

        let mut most_active = 0;
        // Draws the parts that one of the trimmings' pipelines shades, or with `None` the skin.
        let mut draw = |trimming: Option<usize>| {
            self.mesh.bind(cmd);
            cmd.bind_vertex_buffer(1, &self.weights, 0);
            for (index, part) in self.character.parts.iter().enumerate() {
                if self
                    .trimmings
                    .as_ref()
                    .and(part.material.checked_sub(fairy::HAIR))
                    != trimming
                {
                    continue;
                }
                let (active, count) =
                    self.blendshapes
                        .active(index, &self.character.playback.pose, held, added);
                let pipeline = match self.trimmings.as_ref().zip(trimming) {
                    Some((pipelines, which)) => &pipelines[which],
                    None => {
                        &self.skin[self
                            .blendshapes
                            .counts
                            .partition_point(|&fits| fits < count)]
                    }
                };
                most_active = most_active.max(count);
                cmd.ensure_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.set, &[scene, frame.uniform(&active)]);
                cmd.bind_descriptor_set(pipeline, 1, &self.materials[part.material], &[]);
                cmd.draw_indexed(part.indices.clone(), 0, 0..1);
            }
        };
        self.pass.begin(cmd, "scene");
        cmd.scope("hair", || draw(Some(0)));
        cmd.scope("skin", || draw(None));
        self.forest.sky.draw(cmd, &frame.view);
        cmd.scope("wings", || draw(Some(1)));
        self.forest.draw_motes(frame, time);
        cmd.end_render_pass();
        frame.report("active targets", most_active);
        Ok(())
    }
}

/// The fairy, or the user's model where she would be.
fn character(setup: &Setup) -> Result<Character> {
    let Some(model) = &setup.inputs.model else {
        return Ok(Character::placed(
            Playback::new(FAIRY.get().model.clone(), 0),
            Mat4::IDENTITY,
        ));
    };
    note_left_out(setup, model);
    let mut playback = Playback::new(model.clone(), 0);
    let fit = Mat4::from_rotation_y(0.6) * playback.fit(0.6);
    let bounds = playback.mesh_at(0.0).bounds();
    let middle = fit.transform_point3(bounds.center()).y;
    let mut character = Character::placed(
        playback,
        Mat4::from_translation(Vec3::Y * (1.23 - middle)) * fit,
    );
    let bones = character.palette.len();
    ensure!(
        bones <= MOST_BONES,
        "the model has {bones} bones and rigid parts, and the palette holds {MOST_BONES}"
    );
    // Here alpha is occlusion, which a file does not have.
    for vertex in &mut character.mesh.vertices {
        vertex.color.w = 1.0;
    }
    Ok(character)
}
