//! Motion blur by stretching: a second draw leaves the back of each object where it was a moment
//! ago.
//!
//! The vertex shader is given two transforms, and each vertex chooses one by which way it faces.

mod art;

use crate::kit::{
    stages::{solids::Solids, studio::Studio},
    vulkan::forward_pass::ForwardPass,
};
use art::ride;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Draws the trails.
        blur: bool = true, key('b');
        /// How fast the balls swing round, in radians a second.
        speed: f32 = 3.6, range(0.0, 8.0), key('s');
        /// How long ago the previous transform was, in frames of 1/60 s.
        trail: f32 = 9.0, range(0.0, 16.0), key('t');
    }
}

block! {
    struct Motion {
        world_to_clip: Mat4,
        current: Mat4,
        previous: Mat4,
        eye: Vec4,
        tint: Vec4,
    }
}

pub struct MotionBlur {
    pass: ForwardPass,
    studio: Studio,
    solids: Solids,
    mast: MeshBuffers,
    arm: MeshBuffers,
    rider: MeshBuffers,
    /// The same with smooth normals, so that a hard edge does not tear open as it is stretched.
    stretchable: MeshBuffers,
    tints: [Vec3; ride::RIDERS],
    set: DescriptorSet,
    trails: Pipeline,
}

impl Demo for MotionBlur {
    const INFO: Info = Info {
        id: "motion-blur",
        title: "Motion blur",
        summary: "A second pass moves the vertices that face backwards to the previous transform, and fades them.",
        classic: &["Motion Blur"],
        inputs: &[Input::Model],
        targets: &["color"],
        camera: Camera::orbit(0.0, 33.0, 5.5).target(0.0, 0.62, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let binding = Binding::uniform_buffer_dynamic::<Motion>(0, Stages::VERTEX, setup.uniforms);
        let set = gpu.create_descriptor_set("motion", &[binding])?;
        let solids = Solids::with_subject(setup, &pass.render_pass)?;
        let desc = GraphicsPipelineDesc {
            shaders: &solids
                .paint
                .other_shaders(setup, ["stretch.vert", "trail.frag"])?,
            set_layouts: &solids.paint.after(&[&set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            // The half that did not move lies on the first draw, and may cover it with the same
            // colour.
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            blend: &[Blend::add(
                vk::BlendFactor::SRC_ALPHA,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let mast = ride::mast();
        let rider = solids.paint.mesh(ride::ball);
        Ok(Self {
            trails: gpu.create_graphics_pipeline("trails", &desc)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &mast)?.tinted(vec3(0.7, 0.75, 0.95)),
            mast: gpu.upload_mesh("mast", &mast)?,
            arm: gpu.upload_mesh("arm", &ride::arm())?,
            rider: gpu.upload_mesh("rider", &rider)?,
            stretchable: gpu.upload_mesh("stretchable", &rider.with_smooth_normals())?,
            tints: if setup.inputs.model.is_some() {
                [Vec3::ONE; ride::RIDERS]
            } else {
                ride::tints()
            },
            pass,
            set,
            solids,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let place = |rider: usize, time: f32| ride::place(rider, time * params.speed);
        self.pass.begin(cmd, "scene");
        cmd.scope("sharp", || {
            self.solids
                .draw(frame, view, &self.mast, Mat4::IDENTITY, Vec3::ONE);
            for (rider, tint) in self.tints.into_iter().enumerate() {
                self.solids
                    .draw_subject(frame, view, &self.rider, place(rider, frame.time), tint);
                self.solids
                    .draw(frame, view, &self.arm, place(rider, frame.time), Vec3::ONE);
            }
        });
        self.studio.draw(cmd, view, Mat4::IDENTITY);
        if params.blur {
            // The trails blend, so the farthest goes first.
            let mut order: [usize; ride::RIDERS] = std::array::from_fn(|rider| rider);
            let depth = |rider: usize| (view.view * place(rider, frame.time)).w_axis.z;
            order.sort_unstable_by(|&a, &b| depth(a).total_cmp(&depth(b)));
            cmd.scope("trails", || {
                cmd.bind_pipeline(&self.trails);
                for rider in order {
                    let motion = frame.uniform(&Motion {
                        world_to_clip: view.view_projection,
                        current: place(rider, frame.time),
                        previous: place(rider, frame.time - params.trail / 60.0),
                        eye: view.eye.extend(1.0),
                        tint: self.tints[rider].extend(1.0),
                    });
                    cmd.bind_descriptor_set(&self.trails, 0, &self.set, &[motion]);
                    self.solids.paint.draw(cmd, &self.trails, &self.stretchable);
                }
            });
        }
        cmd.end_render_pass();
        Ok(())
    }
}
