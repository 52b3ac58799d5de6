//! Today's two answers to transparency, each in one pass over the geometry: exact lists, or an
//! average.
//!
//! `lists.rs` and `weighted.rs` are independent of each other. The scene and its shading are those
//! of `a-buffer` and `depth-peeling`.

mod lists;
mod weighted;

use crate::kit::{
    inputs::paint::Paint,
    stages::{
        glass::{self, Glass, Scene, Subject},
        studio::Studio,
    },
    vulkan::finish_pass::FinishPass,
};
use lists::Lists;
use vkfx_framework::prelude::*;
use weighted::Weighted;

choices! {
    enum Method { LinkedLists = "linked-lists", Weighted = "weighted" }
}

params! {
    struct Params {
        /// Every fragment stored and sorted, or a weighted average that needs no order.
        method: Method = Method::LinkedLists, key('m'), rebuild();
        /// The size of the shared pool, in fragments for each pixel. Pixels that find it full turn
        /// magenta.
        pool: f32 = 4.0, range(0.1, 16.0), key('p'), rebuild(), when("method", "linked-lists");
        /// How many of a pixel's nearest fragments are sorted. The rest are blended behind them as
        /// they come.
        layers: u32 = 16, range(1, 32), key('n'), rebuild(), when("method", "linked-lists");
        /// How many times the weight halves with each unit of depth; 0 is a plain average.
        falloff: f32 = 3.0, range(0.0, 6.0), key('f'), when("method", "weighted");
        /// The built-in scene.
        scene: Scene = Scene::Knot, key('s'), rebuild();
        /// How much the glass hides, seen face-on.
        opacity: f32 = 0.4, range(0.05, 1.0), key('o');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

enum Technique {
    Lists(Lists),
    Weighted(Weighted),
}

pub struct ModernOit {
    subject: Subject,
    mesh: MeshBuffers,
    glass_set: DescriptorSet,
    composite: Framebuffer,
    studio: Studio,
    /// Smooths edges, if that was asked for.
    finish: Option<FinishPass>,
    technique: Technique,
}

impl Demo for ModernOit {
    const INFO: Info = Info {
        id: "modern-oit",
        title: "Linked lists and weighted blending",
        summary: "Today's order-independent transparency: exact per-pixel lists, or a weighted average.",
        inputs: &[Input::Model],
        targets: &["heads"],
        features: &["fragmentStoresAndAtomics"],
        camera: glass::CAMERA,
        preview_time: 9.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let mut method = params.method;
        if method == Method::LinkedLists && !setup.gpu.has("fragmentStoresAndAtomics") {
            setup.note(
                "no fragmentStoresAndAtomics, so the blend is weighted and there are no lists",
            );
            method = Method::Weighted;
        }
        let fragment = match method {
            Method::LinkedLists => "insert.frag",
            Method::Weighted => "accumulate.frag",
        };
        let paint = Paint::new(setup, ["kit/glass.vert", fragment])?;
        let subject = Subject::new(setup, paint, params.scene, 0);
        let finish = params
            .antialias
            .then(|| FinishPass::new(setup, true))
            .transpose()?;
        let target = finish.as_ref().map_or(setup.output, |finish| &finish.light);
        let composite = create_composite_pass(setup.gpu, target)?;
        let studio = subject.studio(setup, &composite.render_pass)?;
        let glass = Binding::uniform_buffer_dynamic::<Glass>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let glass_set = setup.gpu.create_descriptor_set("glass", &[glass])?;
        let last_pass = &composite.render_pass;
        let paint = &subject.paint;
        let technique = match method {
            Method::LinkedLists => {
                Technique::Lists(Lists::new(setup, params, &glass_set, paint, last_pass)?)
            }
            Method::Weighted => {
                Technique::Weighted(Weighted::new(setup, &glass_set, paint, last_pass)?)
            }
        };
        Ok(Self {
            mesh: setup.gpu.upload_mesh("subject", &subject.mesh)?,
            subject,
            glass_set,
            composite,
            studio,
            finish,
            technique,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let glass = self.subject.uniform(frame, params.opacity);
        let draw_glass = |pipeline: &Pipeline| {
            cmd.bind_descriptor_set(pipeline, 0, &self.glass_set, &[glass]);
            self.subject.paint.draw(cmd, pipeline, &self.mesh);
        };
        let (pipeline, set) = match &mut self.technique {
            Technique::Lists(lists) => {
                lists.build(frame, draw_glass);
                (&lists.resolve, &lists.set)
            }
            Technique::Weighted(weighted) => {
                weighted.accumulate(cmd, params.falloff, draw_glass);
                (&weighted.resolve, &weighted.set)
            }
        };

        cmd.begin_render_pass("composite", &self.composite, &[]);
        self.studio
            .draw(cmd, &frame.view, self.subject.turn(frame.time));
        cmd.scope("resolve", || {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, set, &[]);
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        if let Some(finish) = &self.finish {
            finish.record(cmd);
        }
        Ok(())
    }
}

/// The studio fills `target`, so nothing is loaded, and the resolved glass is blended over it.
fn create_composite_pass(gpu: &Gpu, target: &ImageView) -> Result<Framebuffer> {
    let attachment = Attachment::like(target, LoadOp::DONT_CARE, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        ..Subpass::default()
    };
    let blending = Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE;
    let blend = (0, Stage::COLOR_ATTACHMENT_OUTPUT, blending);
    let sample = |access| (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, access);
    let dependencies = [
        // Write after read: the last frame's picture may still be being sampled.
        Dependency::new(sample(Access::NONE), blend),
        // Read after write: this one is sampled next.
        Dependency::new(blend, sample(Access::SHADER_READ)),
    ];
    let pass = gpu.create_render_pass("composite", &[attachment], &[subpass], &dependencies)?;
    gpu.create_framebuffer(&pass, &[target])
}
