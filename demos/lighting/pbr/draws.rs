//! Models as a list of draws, with a pipeline for each kind of material.

use super::Method;
use crate::kit::inputs::{
    character::skin_of,
    gltf_material::{self, Geometry, Needs},
};
use std::{collections::HashMap, rc::Rc, sync::Arc};
use vkfx_framework::{content::Pose, prelude::*};

block! {
    struct Push {
        model_to_world: Mat4,
        normal_to_world: Mat4,
    }
}

/// A model at rest, and where it stands.
pub struct Exhibit {
    pub model: Arc<Model>,
    /// Brings it to the origin.
    pub fit: Mat4,
    pub place: Vec3,
    pub turns: bool,
}

/// What a pipeline is made for.
#[derive(Clone, Copy, PartialEq)]
struct Variant {
    needs: Needs,
    mirrored: bool,
}

/// One primitive of one node.
struct Draw {
    /// Settles ties in a sort, so that no earlier frame matters.
    order: usize,
    pipeline: usize,
    material: DescriptorSet,
    geometry: Rc<Geometry>,
    /// Before the turn.
    at_rest: Mat4,
    place: Vec3,
    turns: bool,
    model_to_world: Mat4,
}

pub struct Draws {
    pipelines: Vec<Pipeline>,
    opaque: Vec<Draw>,
    blended: Vec<Draw>,
}

impl Draws {
    pub fn new(
        setup: &Setup,
        render_pass: &RenderPass,
        scene_set: &DescriptorSet,
        exhibits: &[Exhibit],
        method: Method,
    ) -> Result<Self> {
        let mut draws = Self {
            pipelines: Vec::new(),
            opaque: Vec::new(),
            blended: Vec::new(),
        };
        let mut variants = Vec::new();
        for exhibit in exhibits {
            let model = &exhibit.model;
            let materials = gltf_material::sets(setup.gpu, &model.materials)?;
            for instance in upload(setup.gpu, model)? {
                let material = materials[instance.material].clone();
                let at_rest = exhibit.fit * instance.matrix;
                let variant = Variant {
                    needs: Needs::of(&model.materials[instance.material]),
                    mirrored: at_rest.determinant() < 0.0,
                };
                let known = variants.iter().position(|other| *other == variant);
                let pipeline = known.unwrap_or(variants.len());
                if known.is_none() {
                    variants.push(variant);
                    draws.pipelines.push(create_pipeline(
                        setup,
                        render_pass,
                        [scene_set, &material],
                        variant,
                        method,
                    )?);
                }
                let list = if variant.needs.blended {
                    &mut draws.blended
                } else {
                    &mut draws.opaque
                };
                list.push(Draw {
                    order: list.len(),
                    pipeline,
                    material,
                    geometry: instance.geometry,
                    at_rest,
                    place: exhibit.place,
                    turns: exhibit.turns,
                    model_to_world: at_rest,
                });
            }
        }
        draws.opaque.sort_by_key(|draw| draw.pipeline);
        Ok(draws)
    }

    /// Turns what turns by `angle`, and orders the blended draws from far to near.
    pub fn turn(&mut self, angle: f32, eye: Vec3) {
        for draw in self.opaque.iter_mut().chain(&mut self.blended) {
            let turn = Quat::from_rotation_y(if draw.turns { angle } else { 0.0 });
            draw.model_to_world = Mat4::from_rotation_translation(turn, draw.place) * draw.at_rest;
        }
        let range = |draw: &Draw| {
            draw.model_to_world
                .transform_point3(draw.geometry.mesh.bounds.center())
                .distance(eye)
        };
        // The unstable sort allocates nothing.
        self.blended
            .sort_unstable_by(|a, b| range(b).total_cmp(&range(a)).then(a.order.cmp(&b.order)));
    }

    /// `bind_scene` binds set 0.
    pub fn draw_opaque(&self, cmd: &Commands, bind_scene: impl Fn(&Pipeline)) {
        self.draw(cmd, &self.opaque, bind_scene);
    }

    pub fn draw_blended(&self, cmd: &Commands, bind_scene: impl Fn(&Pipeline)) {
        if !self.blended.is_empty() {
            cmd.scope("blended", || self.draw(cmd, &self.blended, bind_scene));
        }
    }

    fn draw(&self, cmd: &Commands, draws: &[Draw], bind_scene: impl Fn(&Pipeline)) {
        for run in draws.chunk_by(|a, b| a.pipeline == b.pipeline) {
            let pipeline = &self.pipelines[run[0].pipeline];
            cmd.bind_pipeline(pipeline);
            bind_scene(pipeline);
            for draw in run {
                let push = Push {
                    model_to_world: draw.model_to_world,
                    normal_to_world: normal_matrix(draw.model_to_world),
                };
                cmd.bind_descriptor_set(pipeline, 1, &draw.material, &[]);
                cmd.push_constants(pipeline, &push);
                draw.geometry.bind(cmd);
                cmd.draw_indexed(0..draw.geometry.mesh.index_count, 0, 0..1);
            }
        }
    }
}

fn create_pipeline(
    setup: &Setup,
    render_pass: &RenderPass,
    sets: [&DescriptorSet; 2],
    variant: Variant,
    method: Method,
) -> Result<Pipeline> {
    let Variant { needs, mirrored } = variant;
    // The shader multiplies its colour by alpha.
    let over = Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE_MINUS_SRC_ALPHA);
    // In the order of the constants in `surface.frag`.
    let constants = [
        method == Method::ImportanceSampling,
        needs.color_map,
        needs.normal_map,
        needs.other_maps,
        needs.masked,
        needs.blended,
    ];
    let desc = GraphicsPipelineDesc {
        shaders: &needs.shaders(setup, ["surface.vert", "surface.frag"])?,
        specialization: &constants.map(u32::from),
        set_layouts: &sets,
        push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
        vertex_input: needs.vertex_input(),
        cull_mode: if needs.double_sided {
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
            write: !needs.blended,
        }),
        blend: &[if needs.blended { over } else { Blend::OFF }],
        ..GraphicsPipelineDesc::new(render_pass, 0)
    };
    setup.gpu.create_graphics_pipeline("surface", &desc)
}

/// As `surface.vert` wants it. Cofactors stand for the inverse transpose, since a flattened node
/// has no inverse.
fn normal_matrix(matrix: Mat4) -> Mat4 {
    let linear = Mat3::from_mat4(matrix);
    let largest = linear
        .to_cols_array()
        .into_iter()
        .fold(f32::MIN_POSITIVE, |most, x| most.max(x.abs()));
    let Mat3 {
        x_axis: x,
        y_axis: y,
        z_axis: z,
    } = linear / largest;
    let handedness = x.dot(y.cross(z)).signum();
    Mat4::from_mat3(Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y))) * handedness
}

struct Instance {
    geometry: Rc<Geometry>,
    material: usize,
    matrix: Mat4,
}

/// Nodes share a primitive's buffers, unless a skin or a morph target gives it a shape of their
/// own.
fn upload(gpu: &Gpu, model: &Model) -> Result<Vec<Instance>> {
    let pose = Pose::rest(model);
    let mut shared: HashMap<usize, Rc<Geometry>> = HashMap::new();
    let mut instances = Vec::new();
    for (node, parts) in model.nodes.iter().enumerate() {
        for &index in &parts.primitives {
            let primitive = &model.primitives[index];
            let is_deformed =
                skin_of(model, node, primitive).is_some() || !primitive.morph_targets.is_empty();
            let geometry = match shared.get(&index).filter(|_| !is_deformed) {
                Some(geometry) => geometry.clone(),
                None => {
                    let needs = Needs::of(&model.materials[primitive.material]);
                    let mut own = primitive.clone();
                    if is_deformed {
                        own.mesh = model.posed_mesh(&pose, node, primitive);
                    }
                    if needs.normal_map {
                        own = own.with_tangents();
                    }
                    Rc::new(Geometry::new(
                        gpu,
                        &format!("mesh {}", instances.len()),
                        &own,
                        needs,
                    )?)
                }
            };
            if !is_deformed {
                shared.insert(index, geometry.clone());
            }
            let matrix = if is_deformed {
                Mat4::IDENTITY
            } else {
                pose.world[node]
            };
            instances.push(Instance {
                geometry,
                material: primitive.material,
                matrix,
            });
        }
    }
    Ok(instances)
}
