//! Plays whole meshes stored at a few moments: two vertex streams blended linearly, or four by a
//! spline.
//!
//! All keys lie in one buffer, and choosing them is only a matter of binding offsets. `mesh-blend`
//! keeps its streams fixed, and `skinning` stores bones in place of meshes.

use crate::kit::{
    inputs::{
        character::{Character, PosedVertex},
        maps::note_unused,
        subject,
    },
    models::jester,
    stages::circus::{Circus, Pipelines},
};
use vkfx_framework::{
    content::{MapKind, Part},
    prelude::*,
};

choices! {
    enum Method { Both = "both", Linear = "linear", Spline = "spline" }
}

params! {
    struct Params {
        /// Straight lines between keys, a Catmull-Rom spline through them, or the first left of the
        /// second.
        method: Method = Method::Both, key('m');
        /// How many meshes are stored for one loop of the animation.
        keys: u32 = 6, range(3, 16), key('k'), rebuild();
        /// Draws the paths of the vertices that move most, with a bead at each key.
        paths: bool = true, key('p');
        /// Loops in a second.
        speed: f32 = 0.4, range(0.0, 1.5);
    }
}

block! {
    struct Push {
        place: Vec3,
        between: f32,
    }
}

/// One way to interpolate.
struct Player {
    pipelines: Pipelines,
    /// The keys that it reads, counted from the last one passed.
    keys: std::ops::Range<i32>,
    paths: MeshBuffers,
}

pub struct Keyframes {
    circus: Circus,
    mesh: MeshBuffers,
    parts: Vec<Part>,
    materials: Vec<DescriptorSet>,
    keys: Buffer,
    linear: Player,
    spline: Player,
    paths: Pipeline,
}

impl Keyframes {
    fn draw(&self, cmd: &Commands, player: &Player, pipeline: &Pipeline, key: i32, key_count: u32) {
        let key_bytes = self.keys.size / u64::from(key_count);
        self.mesh.bind(cmd);
        for (binding, step) in (1..).zip(player.keys.clone()) {
            let stored = (key + step).rem_euclid(key_count as i32) as u64;
            cmd.bind_vertex_buffer(binding, &self.keys, stored * key_bytes);
        }
        for part in &self.parts {
            cmd.bind_descriptor_set(pipeline, 1, &self.materials[part.material], &[]);
            cmd.draw_indexed(part.indices.clone(), 0, 0..1);
        }
    }
}

impl Demo for Keyframes {
    const INFO: Info = Info {
        id: "keyframes",
        title: "Keyframe interpolation",
        summary: "Stored meshes blended in the vertex shader: two streams linearly, or four by Catmull-Rom.",
        classic: &["Keyframe Interpolation"],
        inputs: &[Input::Model],
        targets: &["shadow-map", "depth"],
        camera: Camera::orbit(0.0, 8.0, 3.5).target(0.0, 0.9, 0.0),
        preview_time: 0.75,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let circus = Circus::new(setup)?;
        let mut character = match &setup.inputs.model {
            Some(model) => {
                note_unused(setup, model, &[MapKind::Color]);
                Character::new(model.clone(), 0)
            }
            None => Character::new(jester::jester(), jester::DANCE as u32),
        };
        let keys: Vec<_> = (0..params.keys)
            .map(|key| bake(&mut character, key, params.keys))
            .collect();

        let attributes = [5, 7, 9, 11].map(PosedVertex::attributes);
        let mut streams = vec![Vertex::BINDING];
        streams.extend(
            attributes
                .iter()
                .map(|attributes| PosedVertex::binding(attributes)),
        );
        let desc = |streams| GraphicsPipelineDesc {
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: streams,
            cull_mode: subject::cull_mode(setup),
            ..GraphicsPipelineDesc::new(&circus.pass.render_pass, 0)
        };
        let sets = [&circus.set, &circus.plain];
        let pipelines = |shader, streams| {
            circus.pipelines(
                setup,
                shader,
                GraphicsPipelineDesc {
                    set_layouts: &sets,
                    ..desc(streams)
                },
            )
        };
        let straight = |[_, from, to, _]: [Vec3; 4], t: f32| from.lerp(to, t);
        let curved = |points: [Vec3; 4], t: f32| shapes::spline(&points, (1.0 + t) / 3.0);
        Ok(Self {
            linear: Player {
                pipelines: pipelines("linear.vert", &streams[..3])?,
                keys: 0..2,
                paths: gpu.upload_mesh(
                    "linear paths",
                    &paths(&keys, vec3(3.0, 1.1, 0.15), straight),
                )?,
            },
            spline: Player {
                pipelines: pipelines("spline.vert", &streams)?,
                keys: -1..3,
                paths: gpu
                    .upload_mesh("spline paths", &paths(&keys, vec3(0.2, 2.2, 2.6), curved))?,
            },
            paths: pipelines("path.vert", &streams[..1])?.lit,
            keys: gpu.upload_buffer("keys", BufferUsage::VERTEX_BUFFER, &keys.concat())?,
            mesh: gpu.upload_mesh("character", &character.mesh)?,
            materials: character.materials(gpu)?,
            parts: character.parts,
            circus,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let ring = self.circus.uniform(frame, 0.0);
        let progress = frame.time * params.speed * params.keys as f32;
        let key = progress.floor() as i32;
        let between = progress - progress.floor();
        let players: &[(&Player, f32)] = match params.method {
            Method::Both => &[(&self.linear, -1.0), (&self.spline, 1.0)],
            Method::Linear => &[(&self.linear, 0.0)],
            Method::Spline => &[(&self.spline, 0.0)],
        };
        let bind = |pipeline: &Pipeline, x: f32| {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.circus.set, &[ring]);
            cmd.push_constants(
                pipeline,
                &Push {
                    place: Vec3::X * x,
                    between,
                },
            );
        };

        self.circus.shadow.record(cmd, || {
            for &(player, x) in players {
                bind(&player.pipelines.caster, x);
                self.draw(cmd, player, &player.pipelines.caster, key, params.keys);
            }
        });
        self.circus.pass.begin(cmd, "scene");
        cmd.scope("characters", || {
            for &(player, x) in players {
                bind(&player.pipelines.lit, x);
                self.draw(cmd, player, &player.pipelines.lit, key, params.keys);
                if params.paths {
                    bind(&self.paths, x);
                    cmd.bind_descriptor_set(&self.paths, 1, &self.circus.plain, &[]);
                    player.paths.draw(cmd);
                }
            }
        });
        self.circus.draw(cmd, ring);
        cmd.end_render_pass();
        Ok(())
    }
}

/// One stored mesh. A model without a clip sways.
fn bake(character: &mut Character, key: u32, count: u32) -> Vec<PosedVertex> {
    let share = key as f32 / count as f32;
    let duration = character.playback.clip().map(|clip| clip.duration());
    let sway = if duration.is_some() {
        Vec2::ZERO
    } else {
        Vec2::from_angle(share * TAU) * 0.15
    };
    let swayed = |vertex: &Vertex| {
        let turn = Quat::from_scaled_axis(vec3(sway.x, 0.0, sway.y) * vertex.position.y);
        PosedVertex {
            position: turn * vertex.position,
            normal: turn * vertex.normal,
        }
    };
    character
        .mesh_at(share * duration.unwrap_or(0.0))
        .vertices
        .iter()
        .map(swayed)
        .collect()
}

/// Tubes along the paths of the four liveliest vertices that are well apart. `curve` runs from the
/// second of four keys to the third.
fn paths(keys: &[Vec<PosedVertex>], color: Vec3, curve: impl Fn([Vec3; 4], f32) -> Vec3) -> Mesh {
    let at = |vertex: usize, key: usize| keys[key % keys.len()][vertex].position;
    let travel = |vertex| {
        (0..keys.len())
            .map(|key| at(vertex, key).distance(at(vertex, key + 1)))
            .sum()
    };
    let mut candidates: Vec<(usize, f32)> = (0..keys[0].len())
        .map(|vertex| (vertex, travel(vertex)))
        .collect();
    let mut mesh = Mesh::default();
    for _ in 0..4 {
        let Some(&(vertex, _)) = candidates.iter().max_by(|(_, a), (_, b)| a.total_cmp(b)) else {
            break;
        };
        candidates.retain(|&(other, _)| {
            (0..keys.len()).any(|key| at(other, key).distance(at(vertex, key)) > 0.45)
        });
        for key in 0..keys.len() {
            let points = [0, 1, 2, 3].map(|step| at(vertex, key + step));
            let tube = shapes::sweep(
                10,
                6,
                Vec3::Y,
                |t| curve(points, t),
                |_, turn| Vec2::from_angle(turn) * 0.006,
            );
            mesh.append(&tube.colored(color.extend(1.0)));
            let bead = shapes::sphere(0.019, 10).transformed(Mat4::from_translation(points[1]));
            mesh.append(&bead.colored((color + 1.0).extend(1.0)));
        }
    }
    mesh
}
