//! The frame's draws in the order that they are recorded, and the loop that binds only what
//! changes.

use super::{hierarchy::Hierarchy, resources::Resources};
use vkfx_framework::{
    content::{AlphaMode, Pose},
    prelude::*,
};

/// One primitive of one node. The fields are in order of what costs most to change, so the derived
/// order is the sort by state. The last two keep it the same on every run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Draw {
    pipeline: usize,
    material: usize,
    mesh: usize,
    node: usize,
    /// Its place among the model's instances.
    instance: usize,
}

#[derive(Default)]
pub struct Binds {
    pub pipelines: u32,
    pub materials: u32,
    pub meshes: u32,
}

pub struct Queue {
    /// Every draw that the model could make, in the order of its nodes, and whether it blends.
    all: Vec<(Draw, bool)>,
    pub opaque: Vec<Draw>,
    pub blended: Vec<Draw>,
}

impl Queue {
    pub fn new(model: &Model, resources: &Resources) -> Self {
        let pairs = model
            .nodes
            .iter()
            .enumerate()
            .flat_map(|(index, node)| node.primitives.iter().map(move |&mesh| (index, mesh)));
        let draw = |(instance, (node, mesh)): (usize, (usize, usize))| {
            let material = model.primitives[mesh].material;
            let pipeline = resources.instances[instance].pipeline;
            (
                Draw {
                    pipeline,
                    material,
                    mesh,
                    node,
                    instance,
                },
                model.materials[material].alpha_mode == AlphaMode::Blend,
            )
        };
        let all: Vec<_> = pairs.enumerate().map(draw).collect();
        Self {
            opaque: Vec::with_capacity(all.len()),
            blended: Vec::with_capacity(all.len()),
            all,
        }
    }

    /// Gathers the draws of the visible nodes.
    pub fn fill(&mut self, hierarchy: &Hierarchy, view: &View, sort_state: bool, sort_depth: bool) {
        self.opaque.clear();
        self.blended.clear();
        for &(draw, blends) in self
            .all
            .iter()
            .filter(|(draw, _)| hierarchy.nodes[draw.node].is_visible)
        {
            if blends {
                &mut self.blended
            } else {
                &mut self.opaque
            }
            .push(draw);
        }
        // The unstable sorts allocate nothing.
        if sort_state {
            self.opaque.sort_unstable();
        }
        if sort_depth {
            let eye_z = |draw: &Draw| {
                view.view
                    .transform_point3(hierarchy.nodes[draw.node].own.center())
                    .z
            };
            self.blended.sort_unstable_by(|a, b| {
                eye_z(a)
                    .total_cmp(&eye_z(b))
                    .then(a.instance.cmp(&b.instance))
            });
        }
    }

    /// Gathers the opaque draws of all nodes that move, or of all that do not.
    pub fn fill_with_casters(&mut self, hierarchy: &Hierarchy, moving: bool) {
        self.opaque.clear();
        let casts = |&&(draw, blends): &&(Draw, bool)| {
            !blends && hierarchy.nodes[draw.node].moves == moving
        };
        self.opaque
            .extend(self.all.iter().filter(casts).map(|&(draw, _)| draw));
        self.opaque.sort_unstable();
    }

    pub fn keep_visible(&mut self, hierarchy: &Hierarchy) {
        self.opaque
            .retain(|draw| hierarchy.nodes[draw.node].is_visible);
    }

    /// Draws the casters into a shadow map.
    pub fn cast(
        &self,
        cmd: &Commands,
        resources: &Resources,
        pose: &Pose,
        slot: usize,
        world_to_shadow: Mat4,
    ) {
        let pipeline_of = |draw: &Draw| &resources.pipelines[draw.pipeline].caster;
        let bind_shared =
            |pipeline: &Pipeline| cmd.bind_descriptor_set(pipeline, 0, &resources.caster_set, &[]);
        record(
            cmd,
            &self.opaque,
            resources,
            slot,
            pipeline_of,
            bind_shared,
            |node| (world_to_shadow, pose.world[node]),
        );
    }
}

/// Draws one list into the picture. The last argument is set 0, with its dynamic offset.
pub fn draw(
    cmd: &Commands,
    draws: &[Draw],
    resources: &Resources,
    pose: &Pose,
    slot: usize,
    (scene_set, offset): (&DescriptorSet, u32),
) -> Binds {
    let pipeline_of = |draw: &Draw| &resources.pipelines[draw.pipeline].lit;
    let bind_shared =
        |pipeline: &Pipeline| cmd.bind_descriptor_set(pipeline, 0, scene_set, &[offset]);
    record(
        cmd,
        draws,
        resources,
        slot,
        pipeline_of,
        bind_shared,
        |node| (Mat4::IDENTITY, pose.world[node]),
    )
}

/// `matrices` gives what follows the world, and a node's place in the world.
fn record<'a>(
    cmd: &Commands,
    draws: &[Draw],
    resources: &Resources,
    slot: usize,
    pipeline_of: impl Fn(&Draw) -> &'a Pipeline,
    bind_shared: impl Fn(&Pipeline),
    matrices: impl Fn(usize) -> (Mat4, Mat4),
) -> Binds {
    let mut binds = Binds::default();
    let mut last = None::<Draw>;
    for draw in draws {
        let pipeline = pipeline_of(draw);
        let geometry = &resources.meshes[draw.mesh];
        if last.is_none_or(|last| last.pipeline != draw.pipeline) {
            cmd.bind_pipeline(pipeline);
            binds.pipelines += 1;
        }
        // All pipelines of a pass have the same layout, so sets stay bound from one to the next.
        if last.is_none() {
            bind_shared(pipeline);
        }
        if last.is_none_or(|last| last.material != draw.material) {
            cmd.bind_descriptor_set(pipeline, 1, &resources.materials[draw.material], &[]);
            binds.materials += 1;
        }
        if last.is_none_or(|last| last.mesh != draw.mesh) {
            geometry.bind(cmd);
            binds.meshes += 1;
        }
        let (after, world) = matrices(draw.node);
        cmd.push_constants(pipeline, &resources.push(draw.instance, slot, after, world));
        cmd.draw_indexed(0..geometry.mesh.index_count, 0, 0..1);
        last = Some(*draw);
    }
    binds
}
