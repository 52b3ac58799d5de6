//! Draws a [`Scene`] with the demo's own pipeline, for techniques that light a whole place.
//!
//! Set 0 is the matrices and set 1 the finish, so the demo's own sets start at 2. Its shaders
//! include `kit/scenery_vertex.glsl`, or are `kit/scenery.vert`, and include `kit/scenery.glsl`.

use crate::kit::{
    inputs::maps::{self, Maps},
    models::{
        materials,
        scene::{Finish, Scene},
    },
    vulkan::{constants, sampled, transforms::Transforms},
};
use std::ops::Range;
use vkfx_framework::{
    content::{AlphaMode, MapKind},
    prelude::*,
};

block! {
    struct FinishBlock {
        tiles_per_unit: f32,
        gloss: f32,
        glow: f32,
    }
}

pub struct Scenery {
    pub mesh: MeshBuffers,
    pub transforms: Transforms,
    parts: Vec<(Range<u32>, DescriptorSet)>,
}

impl Scenery {
    /// The scene must have a part.
    pub fn new(setup: &Setup, name: &str, scene: &Scene) -> Result<Self> {
        let mut model_maps = Maps::new(setup.gpu);
        let mut parts = Vec::new();
        for (indices, finish) in &scene.parts {
            parts.push((
                indices.clone(),
                finish_set(setup, &mut model_maps, *finish)?,
            ));
        }
        let has_model = scene
            .parts
            .iter()
            .any(|(_, finish)| matches!(finish, Finish::OfModel(_)));
        if let Some(model) = setup.inputs.model.as_ref().filter(|_| has_model) {
            maps::note_unused(setup, model, &[MapKind::Color]);
            if model
                .materials
                .iter()
                .any(|material| matches!(material.alpha_mode, AlphaMode::Mask(_)))
            {
                setup.note("the model's cut-outs are drawn as whole triangles");
            }
        }
        Ok(Self {
            mesh: setup.gpu.upload_mesh(name, &scene.mesh)?,
            transforms: Transforms::new(setup)?,
            parts,
        })
    }

    /// A pipeline's sets: the scenery's two, and then the demo's `own`.
    pub fn sets<'a>(&'a self, own: &[&'a DescriptorSet]) -> Vec<&'a DescriptorSet> {
        let (_, finish) = &self.parts[0];
        [&[&self.transforms.set, finish], own].concat()
    }

    /// Binds sets 0 and 1, and draws every part with `pipeline`, which must be bound.
    #[track_caller]
    pub fn draw(&self, frame: &Frame, pipeline: &Pipeline, view: &View, model: Mat4) {
        self.transforms.bind(frame, pipeline, view, model);
        self.mesh.bind(frame.cmd);
        for (indices, finish) in &self.parts {
            frame.cmd.bind_descriptor_set(pipeline, 1, finish, &[]);
            frame.cmd.draw_indexed(indices.clone(), 0, 0..1);
        }
    }
}

fn finish_set(setup: &Setup, model_maps: &mut Maps, finish: Finish) -> Result<DescriptorSet> {
    let gpu = setup.gpu;
    let (material, tiles_per_unit, gloss) = match finish {
        Finish::Matt | Finish::Glowing | Finish::OfModel(_) => (None, 0.0, 0.0),
        Finish::Polished => (None, 0.0, 0.7),
        Finish::Ashlar => (Some(&materials::ASHLAR), 0.4, 0.1),
        Finish::Brick => (Some(&materials::BRICK), 0.8, 0.1),
        Finish::Flagstones => (Some(&materials::FLAGSTONES), 0.35, 0.3),
        Finish::Limestone => (Some(&materials::LIMESTONE), 0.7, 0.1),
        Finish::Marble => (Some(&materials::MARBLE), 0.5, 0.7),
        Finish::Planks => (Some(&materials::PLANKS), 0.7, 0.35),
    };
    let block = FinishBlock {
        tiles_per_unit,
        gloss,
        glow: f32::from(finish == Finish::Glowing),
    };
    let material = material.map(Cached::get);
    let plain = |texel| Texture::from_texels(vk::Format::R8G8B8A8_UNORM, 1, 1, &[texel]);
    let name = format!("{finish:?}").to_lowercase();
    let color = match (finish, &setup.inputs.model, &material) {
        (Finish::OfModel(index), Some(model), _) => {
            model_maps.binding(1, &model.materials[index], MapKind::Color)?
        }
        (.., Some(material)) => sampled::repeating(gpu, 1, &name, &material.color)?,
        _ => sampled::repeating(gpu, 1, "white", &plain(Vec4::ONE))?,
    };
    let normal = match &material {
        Some(material) => sampled::repeating(gpu, 2, &format!("{name}-normal"), &material.normal)?,
        None => sampled::repeating(gpu, 2, "flat", &plain(vec4(0.5, 0.5, 1.0, 1.0)))?,
    };
    gpu.create_descriptor_set(
        &name,
        &[constants::binding(gpu, 0, "finish", &block)?, color, normal],
    )
}
