//! The user's model with its own maps, sampled at each pixel, in a demo whose point is something
//! else.
//!
//! A demo's shaders call `kit/paint_vertex.glsl` and `kit/paint.glsl`. Unless the model has maps,
//! those calls are empty, there is no set 3, and the mesh is one draw.

use super::{
    bump,
    maps::{self, Maps},
    subject,
};
use crate::kit::vulkan::constants;
use std::{ops::Range, sync::Arc};
use vkfx_framework::{
    content::{AlphaMode, MapKind, Material},
    gpu::Shader,
    prelude::*,
};

/// As in `kit/paint.glsl`. It is the last of the four sets that every device has.
const SET: u32 = 3;

block! {
    struct ModelPart {
        normal_u_row: Vec4,
        normal_v_row: Vec4,
        normal_turn: Vec4,
        cutoff: f32,
        has_normal_map: u32,
        replaces_color: u32,
    }
}

/// The triangles of one material.
struct Part {
    indices: Range<u32>,
    maps: DescriptorSet,
}

#[derive(Default)]
pub struct Paint {
    /// The stages that it was made for, compiled to suit the model.
    pub shaders: Vec<Shader>,
    model: Option<Arc<Model>>,
    /// In the order of [`Model::flatten`]; none if there is nothing to sample.
    parts: Vec<Part>,
    /// White, for whatever else the same pipeline draws.
    plain: Option<DescriptorSet>,
}

impl Paint {
    /// For a pipeline of these `stages`, which use the model's colour maps.
    pub fn new<const N: usize>(setup: &Setup, stages: [&str; N]) -> Result<Self> {
        Self::with_maps(setup, stages, &[MapKind::Color])
    }

    /// For one that uses these kinds of map, of colour and normal.
    pub fn with_maps<const N: usize>(
        setup: &Setup,
        stages: [&str; N],
        kinds: &[MapKind],
    ) -> Result<Self> {
        let model = setup.inputs.model.clone();
        let has_maps = |model: &&Arc<Model>| {
            let has = |material: &Material| kinds.iter().any(|&kind| material.map(kind).is_some());
            model.materials.iter().any(has)
        };
        if let Some(model) = &model {
            maps::note_unused(setup, model, kinds);
        }
        if let Some(mapped) = model.as_ref().filter(has_maps)
            && let Some(shaders) = shaders_for_maps(setup, stages)?
        {
            let mut maps = Maps::new(setup.gpu);
            let mut parts = Vec::new();
            for part in subject::parts(mapped) {
                let material = &mapped.materials[part.material];
                parts.push(Part {
                    indices: part.indices,
                    maps: part_set(setup, &mut maps, material, kinds)?,
                });
            }
            let plain = Some(part_set(setup, &mut maps, &Material::default(), kinds)?);
            return Ok(Self {
                shaders,
                model,
                parts,
                plain,
            });
        }
        Ok(Self {
            shaders: setup.shaders(stages)?,
            model,
            ..Self::default()
        })
    }

    /// The stages of another pipeline that draws the same mesh.
    pub fn other_shaders<const N: usize>(
        &self,
        setup: &Setup,
        stages: [&str; N],
    ) -> Result<Vec<Shader>> {
        if self.is_sampled()
            && let Some(shaders) = shaders_for_maps(setup, stages)?
        {
            return Ok(shaders);
        }
        setup.shaders(stages)
    }

    /// Whether there are maps to sample.
    pub fn is_sampled(&self) -> bool {
        self.plain.is_some()
    }

    /// The user's model, fitted to the unit sphere; or else `built_in`. A demo may move it and add
    /// to it, but each part's triangles must stay where they are in its indices.
    pub fn mesh(&self, built_in: impl FnOnce() -> Mesh) -> Mesh {
        match &self.model {
            Some(model) if self.is_sampled() => subject::flattened(model),
            Some(model) => model.colored_mesh().fitted(),
            None => built_in(),
        }
    }

    /// The same, with texture coordinates and tangents.
    pub fn mesh_with_tangents(&self, built_in: impl FnOnce() -> Mesh) -> Mesh {
        let mesh = self.mesh(built_in);
        if self.model.is_some() {
            bump::prepared(mesh)
        } else {
            mesh
        }
    }

    /// A pipeline's sets: the demo's `own`, and then the maps. A layout can have no gaps, so they
    /// fill any.
    pub fn after<'a>(&'a self, own: &[&'a DescriptorSet]) -> Vec<&'a DescriptorSet> {
        let mut sets = own.to_vec();
        if let Some(plain) = &self.plain {
            sets.resize(SET as usize + 1, plain);
        }
        sets
    }

    /// Draws a mesh that starts with the subject.
    #[track_caller]
    pub fn draw(&self, cmd: &Commands, pipeline: &Pipeline, mesh: &MeshBuffers) {
        self.draw_instances(cmd, pipeline, mesh, 0..1);
    }

    #[track_caller]
    pub fn draw_instances(
        &self,
        cmd: &Commands,
        pipeline: &Pipeline,
        mesh: &MeshBuffers,
        instances: Range<u32>,
    ) {
        mesh.bind(cmd);
        self.draw_range(cmd, pipeline, 0..mesh.index_count, instances);
    }

    /// Draws a range of the bound indices that starts with the subject.
    #[track_caller]
    pub fn draw_range(
        &self,
        cmd: &Commands,
        pipeline: &Pipeline,
        indices: Range<u32>,
        instances: Range<u32>,
    ) {
        if self.parts.is_empty() && !indices.is_empty() {
            // Outside a closure, so that the frame's log names the demo's own line.
            self.bind_plain(cmd, pipeline);
            return cmd.draw_indexed(indices, 0, instances);
        }
        self.each_part(cmd, pipeline, indices, |part| {
            cmd.draw_indexed(part, 0, instances.clone())
        });
    }

    /// Binds each part's maps in turn, and gives `draw` its share of `indices`.
    pub fn each_part(
        &self,
        cmd: &Commands,
        pipeline: &Pipeline,
        indices: Range<u32>,
        draw: impl Fn(Range<u32>),
    ) {
        let mut next = indices.start;
        for part in &self.parts {
            let end = indices.start + part.indices.end;
            cmd.bind_descriptor_set(pipeline, SET, &part.maps, &[]);
            draw(next..end);
            next = end;
        }
        if next < indices.end {
            self.bind_plain(cmd, pipeline);
            draw(next..indices.end);
        }
    }

    /// Readies the pipeline for things that are not the subject.
    pub fn bind_plain(&self, cmd: &Commands, pipeline: &Pipeline) {
        if let Some(plain) = &self.plain {
            cmd.bind_descriptor_set(pipeline, SET, plain, &[]);
        }
    }
}

/// For a demo that has another use for `uv`: its vertex shader then finds the model's in
/// `tangent.xy`.
pub fn coordinates_in_tangents(mut mesh: Mesh) -> Mesh {
    for vertex in &mut mesh.vertices {
        vertex.tangent = vertex.uv.extend(0.0).extend(0.0);
    }
    mesh
}

fn shaders_for_maps<const N: usize>(
    setup: &Setup,
    stages: [&str; N],
) -> Result<Option<Vec<Shader>>> {
    maps::variant(setup, stages, "MODEL_MAPS", "modelCoordinates")
}

fn part_set(
    setup: &Setup,
    maps: &mut Maps,
    material: &Material,
    kinds: &[MapKind],
) -> Result<DescriptorSet> {
    let mut material = material.clone();
    if material.normal_sampling.uv_set != 0 && kinds.contains(&MapKind::Normal) {
        setup.note("a normal map on a second set of coordinates is left out; `pbr` draws it");
        material.normal_texture = None;
    }
    if !kinds.contains(&MapKind::Normal) {
        material.normal_texture = None;
    }
    if !kinds.contains(&MapKind::Color) {
        material.color_texture = None;
    }
    let [normal_u_row, normal_v_row] = maps::rows_of(material.normal_sampling.transform);
    let part = ModelPart {
        normal_u_row: normal_u_row.extend(0.0),
        normal_v_row: normal_v_row.extend(0.0),
        normal_turn: maps::normal_turn(&material),
        cutoff: match material.alpha_mode {
            // The shader tests the map's alpha alone.
            AlphaMode::Mask(cutoff) => cutoff / material.color.w.max(1e-6),
            _ => 0.0,
        },
        has_normal_map: material.normal_texture.is_some().into(),
        // A texture that the user names is always shown.
        replaces_color: (material.color_texture.is_some() && setup.inputs.texture.is_none()).into(),
    };
    let bindings = [
        constants::binding(setup.gpu, 0, "model part", &part)?,
        maps.binding(1, &material, MapKind::Color)?,
        maps.binding(2, &material, MapKind::Normal)?,
    ];
    setup.gpu.create_descriptor_set("model part", &bindings)
}
