//! Blends three poses of a dolphin from three vertex streams, and projects caustics on it in the
//! same pass.
//!
//! The streams never change: only their weights do. `keyframes` steps through many poses instead.

pub mod art;

use crate::kit::{
    inputs::{character::PosedVertex, paint::Paint, subject},
    stages::sea::Sea,
    vulkan::{forward_pass::ForwardPass, sampled},
};
use art::{
    dolphin::{DOLPHIN, swimming},
    seabed,
};
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Lit = "lit", Caustics = "caustics" }
}

params! {
    struct Params {
        /// The lit scene, or the caustics alone.
        view: Shown = Shown::Lit, key('v');
        /// How bright the caustics are.
        caustics: f32 = 1.0, range(0.0, 3.0), key('c');
        /// How many dolphins share the three poses, each with weights of its own.
        count: u32 = 3, range(1, 3), key('n');
        /// Strokes of the tail in a second.
        speed: f32 = 0.6, range(0.0, 2.0);
    }
}

block! {
    struct Water {
        world_to_clip: Mat4,
        eye: Vec3,
        caustic_strength: f32,
        drift: Vec4,
        caustics_only: u32,
    }
}

block! {
    struct Push {
        model_to_world: Mat4,
        weights: Vec3,
        gloss: f32,
    }
}

/// Where each dolphin swims, its size, and how far it is ahead in the stroke.
const POD: [(Vec3, f32, f32); 3] = [
    (Vec3::ZERO, 1.0, 0.0),
    (vec3(-0.1, -0.5, -0.85), 0.5, 2.0),
    (vec3(-5.2, 0.55, 0.3), 1.0, 4.0),
];

pub struct MeshBlend {
    pass: ForwardPass,
    sea: Sea,
    dolphin: MeshBuffers,
    poses: [Buffer; 3],
    seabed: MeshBuffers,
    seabed_pose: Buffer,
    set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

/// The poses are a third of a stroke apart. These weights add up to 1, give each pose at its own
/// phase, and reproduce any sine wave exactly, so the bend travels down the body.
fn weights(phase: f32) -> Vec3 {
    vec3(0.0, 1.0, 2.0).map(|pose| (1.0 + 2.0 * (phase - pose * TAU / 3.0).cos()) / 3.0)
}

impl Demo for MeshBlend {
    const INFO: Info = Info {
        id: "mesh-blend",
        title: "Mesh blending",
        summary: "Dolphins swim by blending poses from separate vertex streams, under moving caustics.",
        classic: &["Mesh Blending"],
        inputs: &[Input::Model],
        targets: &["caustics", "depth"],
        camera: Camera::orbit(62.0, 11.0, 2.45).target(0.0, -0.04, 0.1),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["blend.vert", "caustics.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let stream = |name: &str, mesh: &Mesh| {
            let vertices: Vec<_> = mesh.vertices.iter().map(PosedVertex::of).collect();
            gpu.upload_buffer(name, BufferUsage::VERTEX_BUFFER, &vertices)
        };
        let dolphin = paint.mesh(|| DOLPHIN.cloned());
        let pose = |pose: u8| {
            stream(
                &format!("pose {pose}"),
                &swimming(&dolphin, f32::from(pose) * TAU / 3.0),
            )
        };

        let bindings = [
            Binding::uniform_buffer_dynamic::<Water>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            sampled::repeating(gpu, 1, "caustics", &seabed::CAUSTICS.get())?,
        ];
        let set = gpu.create_descriptor_set("water", &bindings)?;
        let attributes = [5, 7, 9].map(PosedVertex::attributes);
        let [first, second, third] = attributes
            .each_ref()
            .map(|attributes| PosedVertex::binding(attributes));
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            // What the poses share, which is only the colour, and then each pose.
            vertex_input: &[Vertex::BINDING, first, second, third],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("blend", &desc)?,
            sea: Sea::new(setup, &pass.render_pass, Vec3::ONE)?,
            poses: [pose(0)?, pose(1)?, pose(2)?],
            dolphin: gpu.upload_mesh("dolphin", &dolphin)?,
            seabed: gpu.upload_mesh("seabed", &seabed::MESH.get())?,
            seabed_pose: stream("seabed pose", &seabed::MESH.get())?,
            pass,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let pipeline = &self.pipeline;
        let strokes = frame.time * params.speed;
        // The camera keeps pace with the dolphins, so the sand and the light on it pass by.
        let swum = 0.9 * strokes;
        let water = Water {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            caustic_strength: params.caustics,
            drift: vec4(0.11, 0.05, -0.13, -0.04) * frame.time + vec4(0.0, swum, 0.0, swum),
            caustics_only: (params.view == Shown::Caustics).into(),
        };

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.set, &[frame.uniform(&water)]);
        cmd.scope("dolphins", || {
            for (binding, pose) in (1..).zip(&self.poses) {
                cmd.bind_vertex_buffer(binding, pose, 0);
            }
            for &(place, size, lead) in &POD[..params.count as usize] {
                let model_to_world =
                    Mat4::from_translation(place) * Mat4::from_scale(Vec3::splat(size));
                let weights = weights(strokes * TAU / size + lead);
                cmd.push_constants(
                    pipeline,
                    &Push {
                        model_to_world,
                        weights,
                        gloss: 1.0,
                    },
                );
                self.paint.draw(cmd, pipeline, &self.dolphin);
            }
        });
        cmd.scope("seabed", || {
            self.paint.bind_plain(cmd, pipeline);
            for binding in 1..4 {
                cmd.bind_vertex_buffer(binding, &self.seabed_pose, 0);
            }
            for tile in [-1.0, 0.0, 1.0, 2.0] {
                let z = (tile - 0.5) * seabed::LENGTH + (-swum).rem_euclid(seabed::LENGTH)
                    - 0.5 * seabed::LENGTH;
                let model_to_world = Mat4::from_translation(vec3(0.0, -1.35, z));
                cmd.push_constants(
                    pipeline,
                    &Push {
                        model_to_world,
                        weights: Vec3::X,
                        gloss: 0.0,
                    },
                );
                self.seabed.draw(cmd);
            }
        });
        self.sea.draw(cmd, &frame.view, 0.7 * frame.time);
        cmd.end_render_pass();
        Ok(())
    }
}
