//! Order-independent transparency that keeps a pixel's fragments in the samples of a multisample image.
//!
//! The stencil test sends each arriving fragment to the next free sample; a last pass sorts and blends.
//! `slots.rs` has the images and their reset. `depth-peeling` draws the same picture in eight passes.

mod slots;

use crate::kit::glass::{self, Composite, Glass, Scene, Subject};
use slots::{ROUTING_REFERENCE, Reset, Slots};
use vkfx_framework::prelude::*;

choices! {
    /// In the order of the constants in resolve.frag.
    enum Shown { Composite = "composite", Layer = "layer", Count = "count", Overflow = "overflow", Unsorted = "unsorted" }
}

choices! {
    enum Sort { OddEven = "odd-even", Bitonic = "bitonic" }
}

params! {
    struct Params {
        /// The sorted blend; one layer; fragments per pixel; pixels with more than 8; or a blend in the order of arrival.
        view: Shown = Shown::Composite, key('v'), rebuild();
        /// The layer that is shown alone; 1 is the nearest.
        layer: u32 = 2, range(1, 8), key('l'), when("view", "layer");
        /// The sorting network: 19 exchanges, or 24.
        sort: Sort = Sort::OddEven, key('n'), rebuild();
        /// How each sample's stencil gets its starting value: by masked full-screen passes, or by a copy.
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
    /// A vertex as route.vert loads it: 16 bits for each component of the normal and of the tint.
    #[derive(bytemuck::Pod, bytemuck::Zeroable)]
    struct GlassVertex {
        position: Vec3,
        padding: u32,
        normal: UVec2,
        tint: UVec2,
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
    quads: Buffer,
    route_set: DescriptorSet,
    route: Pipeline,
    resolve_set: DescriptorSet,
    resolve: Pipeline,
    composite: Composite,
}

impl Demo for ABuffer {
    const INFO: Info = Info {
        id: "a-buffer",
        title: "Stencil-routed A-buffer",
        summary: "Keeps eight layers of glass in a multisample image's samples, then sorts and blends them.",
        classic: &["Order Independent Translucency (stencil-routed A-buffer)"],
        inputs: &[Input::Model],
        targets: &["fragments", "depth-stencil"],
        camera: glass::CAMERA,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let subject = Subject::new(setup, params.scene, params.order);
        let slots = Slots::new(setup, params.reset)?;

        // Each vertex of a padded quad needs its whole triangle, so the mesh is read from storage buffers.
        let vertices: Vec<_> = subject.mesh.vertices.iter().map(pack).collect();
        let vertices = gpu.upload_buffer("vertices", BufferUsage::STORAGE_BUFFER, &vertices)?;
        let indices = gpu.upload_buffer("indices", BufferUsage::STORAGE_BUFFER, &subject.mesh.indices)?;
        let triangles = 0..subject.mesh.indices.len() as u32 / 3;
        let quads: Vec<_> =
            triangles.flat_map(|triangle| [0, 1, 2, 0, 2, 3].map(|corner| 4 * triangle + corner)).collect();
        let quads = gpu.upload_buffer("quads", BufferUsage::INDEX_BUFFER, &quads)?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Glass>(0, Stages::VERTEX | Stages::FRAGMENT, setup.uniforms),
            Binding::storage_buffer_of::<GlassVertex>(1, Stages::VERTEX, &vertices),
            Binding::storage_buffer(2, Stages::VERTEX, &indices),
        ];
        let route_set = gpu.create_descriptor_set("route", &bindings)?;

        // Every fragment counts every sample down, and is written only to the one that has reached 2.
        let routing = vk::StencilOpState {
            compare_op: vk::CompareOp::EQUAL,
            reference: ROUTING_REFERENCE,
            pass_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            fail_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            depth_fail_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            compare_mask: 0xff,
            write_mask: 0xff,
        };
        // The standard four samples lie 0.4 pixels from the centre; any others may lie in a corner.
        let padding: f32 =
            if slots.samples == 4 && gpu.limits().standard_sample_locations == vk::TRUE { 0.48 } else { 0.8 };
        let route = GraphicsPipelineDesc {
            shaders: &setup.shaders(["route.vert", "route.frag"])?,
            specialization: &[padding.to_bits()],
            set_layouts: &[&route_set],
            cull_mode: vk::CullModeFlags::NONE,
            // Depth is not tested, only stored beside the colour as the key to sort by.
            depth: Some(DepthTest { compare: vk::CompareOp::ALWAYS, write: true }),
            stencil: Some([routing; 2]),
            ..GraphicsPipelineDesc::new(&slots.slices[0].render_pass, 0)
        };

        let sampler =
            gpu.create_sampler("nearest", SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE))?;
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
        let composite = Composite::new(setup, &subject, params.antialias)?;
        let resolve = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "resolve.frag"])?,
            specialization: &[slots.samples, params.sort as u32, params.view as u32],
            set_layouts: &[&resolve_set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE_MINUS_SRC_ALPHA)],
            ..GraphicsPipelineDesc::new(&composite.framebuffer.render_pass, 0)
        };
        let route = gpu.create_graphics_pipeline("route", &route)?;
        let resolve = gpu.create_graphics_pipeline("resolve", &resolve)?;
        Ok(Self { subject, slots, quads, route_set, route, resolve_set, resolve, composite })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let (cmd, glass) = (frame.cmd, self.subject.uniform(frame, params.opacity));
        cmd.scope("reset", || self.slots.reset(cmd));

        // With 8 samples there is one slice. With 4 there are two, and both see the same fragments in the
        // same order; the second one's stencil values let it skip the four that the first one keeps.
        for slice in &self.slots.slices {
            cmd.begin_render_pass("route", slice, &[]);
            cmd.bind_pipeline(&self.route);
            cmd.bind_descriptor_set(&self.route, 0, &self.route_set, &[glass]);
            cmd.bind_index_buffer(&self.quads, 0, vk::IndexType::UINT32);
            cmd.draw_indexed(0..2 * self.subject.mesh.indices.len() as u32, 0, 0..1);
            cmd.end_render_pass();
        }

        self.composite.begin(frame, &self.subject);
        cmd.scope("sort and blend", || {
            cmd.bind_pipeline(&self.resolve);
            cmd.bind_descriptor_set(&self.resolve, 0, &self.resolve_set, &[]);
            cmd.push_constants(&self.resolve, &Push { layer: params.layer - 1 });
            cmd.draw(0..3, 0..1);
        });
        self.composite.end(cmd);
        Ok(())
    }
}

fn pack(vertex: &Vertex) -> GlassVertex {
    let normal = ((vertex.normal * 32_767.0).round().as_ivec3() & 0xffff).as_uvec3();
    let tint = (vertex.color * 65_535.0).round().as_uvec4();
    GlassVertex {
        position: vertex.position,
        padding: 0,
        normal: UVec2::new(normal.x | normal.y << 16, normal.z),
        tint: UVec2::new(tint.x | tint.y << 16, tint.z | tint.w << 16),
    }
}
