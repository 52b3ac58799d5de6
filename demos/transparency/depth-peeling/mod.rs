//! Order-independent transparency by drawing the scene once for each layer, nearest first.
//!
//! `a-buffer` draws the same picture from one pass over the geometry.

use crate::kit::{
    inputs::paint::Paint,
    stages::{
        glass::{self, Glass, Scene, Subject},
        studio::Studio,
    },
    vulkan::{finish_pass::FinishPass, forward_pass::depth_format},
};
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Composite = "composite", Layer = "layer" }
}

params! {
    struct Params {
        /// All layers blended, or the last one alone: red outside, green inside.
        view: Shown = Shown::Composite, key('v'), rebuild();
        /// How many layers are peeled and blended.
        layers: u32 = 8, range(1, 16), key('n'), rebuild(), when("view", "composite");
        /// The layer that is shown alone; 1 is the nearest.
        layer: u32 = 2, range(1, 16), key('l'), rebuild(), when("view", "layer");
        /// The built-in scene.
        scene: Scene = Scene::Knot, key('s'), rebuild();
        /// How much the glass hides, seen face-on.
        opacity: f32 = 0.4, range(0.05, 1.0), key('o'), when("view", "composite");
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

block! {
    struct Push {
        first: u32,
        end: u32,
    }
}

pub struct DepthPeeling {
    subject: Subject,
    mesh: MeshBuffers,
    /// One for each layer: its slice of the colours, and one of the two depth images in turn.
    framebuffers: Vec<Framebuffer>,
    glass_set: DescriptorSet,
    depth_sets: [DescriptorSet; 2],
    layers_set: DescriptorSet,
    first: Pipeline,
    peel: Pipeline,
    blend: Pipeline,
    composite: Framebuffer,
    studio: Studio,
    /// Smooths edges, if that was asked for.
    finish: Option<FinishPass>,
}

impl Demo for DepthPeeling {
    const INFO: Info = Info {
        id: "depth-peeling",
        title: "Depth peeling",
        summary: "Sorts glass per pixel by drawing it once for each layer, with a second depth test.",
        classic: &["Depth Peeling", "Order-Independent Transparency"],
        inputs: &[Input::Model],
        targets: &["layers", "depth-even", "depth-odd"],
        camera: glass::CAMERA,
        preview_time: 5.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["kit/glass.vert", "first.frag"])?;
        let subject = Subject::new(setup, paint, params.scene, 0);
        let count = if params.view == Shown::Layer {
            params.layer
        } else {
            params.layers
        };

        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let layers = gpu.create_image(
            "layers",
            ImageDesc::new(vk::Format::R16G16B16A16_SFLOAT, setup.size, usage).array(count),
        )?;
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let depth = ImageDesc::new(depth_format(gpu)?, setup.size, usage);
        let depths = [
            gpu.create_image("depth-even", depth)?.view()?,
            gpu.create_image("depth-odd", depth)?.view()?,
        ];

        let render_pass = create_render_pass(gpu, &layers.view()?, &depths[0])?;
        let framebuffer = |layer: u32| {
            let color = layers.view_of(
                vk::ImageViewType::TYPE_2D,
                layers.range(0..1, layer..layer + 1),
            )?;
            gpu.create_framebuffer(&render_pass, &[&color, &depths[layer as usize % 2]])
        };
        let framebuffers = (0..count).map(framebuffer).collect::<Result<_>>()?;

        // A comparison sampler is the second depth test. It must not filter: each pixel has its own
        // depth.
        let nearest = SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE);
        let behind = gpu.create_sampler(
            "behind",
            SamplerDesc {
                compare_op: Some(vk::CompareOp::GREATER),
                ..nearest
            },
        )?;
        let sampled = |name, view: &ImageView, sampler: &Sampler| {
            gpu.create_descriptor_set(
                name,
                &[Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    view,
                    sampler,
                )],
            )
        };
        let depth_sets = [
            sampled("even depth", &depths[0], &behind)?,
            sampled("odd depth", &depths[1], &behind)?,
        ];
        let layers_set = sampled(
            "layers",
            &layers.view()?,
            &gpu.create_sampler("nearest", nearest)?,
        )?;
        let glass = Binding::uniform_buffer_dynamic::<Glass>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let glass_set = gpu.create_descriptor_set("glass", &[glass])?;

        let depth_step: f32 = match depth.format {
            vk::Format::D32_SFLOAT => 0.0,
            vk::Format::D16_UNORM => 1.0 / 65_535.0,
            _ => 1.0 / 16_777_215.0,
        };
        let first = GraphicsPipelineDesc {
            shaders: &subject.paint.shaders,
            specialization: &[(params.view == Shown::Layer).into(), depth_step.to_bits()],
            set_layouts: &subject.paint.after(&[&glass_set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        let peel = GraphicsPipelineDesc {
            shaders: &subject
                .paint
                .other_shaders(setup, ["kit/glass.vert", "peel.frag"])?,
            set_layouts: &subject.paint.after(&[&glass_set, &depth_sets[0]]),
            ..first
        };
        let finish = params
            .antialias
            .then(|| FinishPass::new(setup, true))
            .transpose()?;
        let target = finish.as_ref().map_or(setup.output, |finish| &finish.light);
        let composite = create_composite_pass(setup.gpu, target)?;
        let mut studio = subject.studio(setup, &composite.render_pass)?;
        if params.view == Shown::Layer {
            studio = studio.tinted(vec3(0.2, 0.6, 2.6));
        }
        let blend = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "composite.frag"])?,
            set_layouts: &[&layers_set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&composite.render_pass, 0)
        };
        Ok(Self {
            first: gpu.create_graphics_pipeline("first layer", &first)?,
            peel: gpu.create_graphics_pipeline("peel", &peel)?,
            blend: gpu.create_graphics_pipeline("blend layers", &blend)?,
            mesh: gpu.upload_mesh("subject", &subject.mesh)?,
            subject,
            framebuffers,
            glass_set,
            depth_sets,
            layers_set,
            composite,
            studio,
            finish,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let glass = self.subject.uniform(frame, params.opacity);
        for (layer, framebuffer) in self.framebuffers.iter().enumerate() {
            let pipeline = if layer == 0 { &self.first } else { &self.peel };
            cmd.begin_render_pass(
                "peel",
                framebuffer,
                &[Clear::Color([0.0; 4]), Clear::DepthStencil(1.0, 0)],
            );
            cmd.ensure_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.glass_set, &[glass]);
            if layer > 0 {
                cmd.bind_descriptor_set(pipeline, 1, &self.depth_sets[(layer - 1) % 2], &[]);
            }
            self.subject.paint.draw(cmd, pipeline, &self.mesh);
            cmd.end_render_pass();
        }

        let end = self.framebuffers.len() as u32;
        cmd.begin_render_pass("composite", &self.composite, &[]);
        self.studio
            .draw(cmd, &frame.view, self.subject.turn(frame.time));
        cmd.scope("blend", || {
            cmd.bind_pipeline(&self.blend);
            cmd.bind_descriptor_set(&self.blend, 0, &self.layers_set, &[]);
            cmd.push_constants(
                &self.blend,
                &Push {
                    first: if params.view == Shown::Layer {
                        end - 1
                    } else {
                        0
                    },
                    end,
                },
            );
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        if let Some(finish) = &self.finish {
            finish.record(cmd);
        }
        Ok(())
    }
}

/// One layer's pass. Both of its images end up being sampled: the depth by the next layer, the
/// colour last.
fn create_render_pass(gpu: &Gpu, color: &ImageView, depth: &ImageView) -> Result<RenderPass> {
    let attachments = [color, depth].map(|view| {
        Attachment::like(view, LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL)
    });
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        depth_stencil: Some((1, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        ..Subpass::default()
    };
    let draw = (
        0,
        Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS | Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::DEPTH_STENCIL_ATTACHMENT_WRITE | Access::COLOR_ATTACHMENT_WRITE,
    );
    let dependencies = [
        // The layer before this one sampled the depth image that this one clears.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            draw,
        ),
        // Read after write: the next layer samples the depth, and the composite the colour.
        Dependency::new(
            draw,
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass("peel", &attachments, &[subpass], &dependencies)
}

/// The studio fills `target`, so nothing is loaded, and the layers are blended over it.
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
