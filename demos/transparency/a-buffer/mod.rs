//! Order-independent transparency that keeps a pixel's fragments in the samples of a multisample
//! image.
//!
//! The stencil test sends each arriving fragment to the next free sample; a last pass sorts and
//! blends. `route.rs` has the draw, `slots.rs` the images, `reset.rs` their starting values, and
//! `layout.rs` what depends on the device. `depth-peeling` makes the same picture in eight passes.

mod layout;
mod reset;
mod route;
mod slots;

use crate::kit::{
    inputs::paint::Paint,
    stages::{
        glass::{self, Scene, Subject},
        studio::Studio,
    },
    vulkan::finish_pass::FinishPass,
};
use layout::SlotLayout;
use reset::{Reset, StencilReset};
use route::Route;
use slots::Slots;
use vkfx_framework::prelude::*;

choices! {
 enum Method { SampleLocations = "sample-locations", Padding = "padding" }
}

choices! {
    /// In the order of the constants in resolve.frag.
    enum Shown { Composite = "composite", Layer = "layer", Count = "count", Overflow = "overflow", Unsorted = "unsorted" }
}

choices! {
    enum Sort { OddEven = "odd-even", Bitonic = "bitonic" }
}

params! {
    struct Params {
        /// How a triangle comes to cover whole pixels. Without `VK_EXT_sample_locations` it is
        /// always the second.
        method: Method = Method::SampleLocations, key('m'), rebuild();
        /// The sorted blend; one layer; fragments per pixel; pixels with more than 8; or a blend in
        /// the order of arrival.
        view: Shown = Shown::Composite, key('v'), rebuild();
        /// The layer that is shown alone; 1 is the nearest.
        layer: u32 = 2, range(1, 8), key('l'), when("view", "layer");
        /// The sorting network: 19 exchanges, or 24.
        sort: Sort = Sort::OddEven, key('n'), rebuild();
        /// How each sample's stencil gets its starting value: by masked full-screen passes, or by a
        /// copy.
        reset: Reset = Reset::Copy, key('r'), rebuild();
        /// The built-in scene. The tangle has more than 8 layers.
        scene: Scene = Scene::Knot, key('s'), rebuild();
        /// Shuffles the triangles, unless it is 0. Sorted, the picture does not change.
        order: u32 = 0, range(0, 20), key('t'), rebuild(), when("view", "unsorted");
        /// How much the glass hides, seen face-on.
        opacity: f32 = 0.4, range(0.05, 1.0), key('o');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

block! {
    struct Push {
        layer: u32,
    }
}

pub struct ABuffer {
    subject: Subject,
    slots: Slots,
    reset: StencilReset,
    route: Route,
    resolve_set: DescriptorSet,
    resolve: Pipeline,
    composite: Framebuffer,
    studio: Studio,
    /// Smooths edges, if that was asked for.
    finish: Option<FinishPass>,
}

impl Demo for ABuffer {
    const INFO: Info = Info {
        id: "a-buffer",
        title: "Stencil-routed A-buffer",
        summary: "Keeps eight layers of glass in a multisample image's samples, then sorts and blends them.",
        classic: &["Order Independent Translucency (stencil-routed A-buffer)"],
        inputs: &[Input::Model],
        targets: &["fragments", "depth-stencil"],
        features: &["VK_EXT_sample_locations"],
        camera: glass::CAMERA,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let layout = SlotLayout::choose(setup, params.method == Method::SampleLocations)?;
        let slots = Slots::new(gpu, layout)?;
        let reset = StencilReset::new(setup, &slots, params.reset)?;
        let paint = Paint::new(setup, route::shaders(&slots))?;
        let subject = Subject::new(setup, paint, params.scene, params.order);
        let route = Route::new(setup, &slots, &subject)?;

        let sampler = gpu.create_sampler(
            "nearest",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let sampled = |index, view: &ImageView| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
        };
        let bindings = [
            sampled(0, &slots.fragments.view()?),
            sampled(1, &slots.aspect(vk::ImageAspectFlags::DEPTH)?)
                .in_layout(Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL),
            sampled(2, &slots.aspect(vk::ImageAspectFlags::STENCIL)?)
                .in_layout(Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL),
        ];
        let resolve_set = gpu.create_descriptor_set("resolve", &bindings)?;
        let finish = params
            .antialias
            .then(|| FinishPass::new(setup, true))
            .transpose()?;
        let target = finish.as_ref().map_or(setup.output, |finish| &finish.light);
        let composite = create_composite_pass(setup.gpu, target)?;
        let studio = subject.studio(setup, &composite.render_pass)?;
        let resolve = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "resolve.frag"])?,
            specialization: &[layout.samples, params.sort as u32, params.view as u32],
            set_layouts: &[&resolve_set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&composite.render_pass, 0)
        };

        let resolve = gpu.create_graphics_pipeline("resolve", &resolve)?;
        Ok(Self {
            subject,
            slots,
            reset,
            route,
            resolve_set,
            resolve,
            composite,
            studio,
            finish,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let glass = self.subject.uniform(frame, params.opacity);
        cmd.scope("reset", || self.reset.record(cmd, &self.slots));

        let method = match params.method {
            Method::SampleLocations if self.slots.layout.are_centered => "centred samples",
            Method::SampleLocations => "padded, for want of sample locations",
            Method::Padding => "padded",
        };
        // With 8 samples there is one slice. With 4 there are two, and both see the same fragments
        // in the same order; the second one's stencil values let it skip the four that the first
        // one keeps.
        for slice in &self.slots.slices {
            cmd.begin_render_pass("route", slice, &[]);
            cmd.scope(method, || self.route.draw(cmd, &self.subject.paint, glass));
            cmd.end_render_pass();
        }

        cmd.begin_render_pass("composite", &self.composite, &[]);
        self.studio
            .draw(cmd, &frame.view, self.subject.turn(frame.time));
        cmd.scope("sort and blend", || {
            cmd.bind_pipeline(&self.resolve);
            cmd.bind_descriptor_set(&self.resolve, 0, &self.resolve_set, &[]);
            cmd.push_constants(
                &self.resolve,
                &Push {
                    layer: params.layer - 1,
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

/// The studio fills `target`, so nothing is loaded, and the sorted fragments are blended over it.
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
