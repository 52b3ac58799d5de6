//! Draws depth from the light, then asks a comparison sampler whether each fragment is what the
//! light saw.
//!
//! The depth-only pass and its two dependencies are spelled out here. `woo-shadows` does without
//! the bias, and `texture-shadows` without the depth sampler.

use crate::kit::{
    inputs::{paint::Paint, subject},
    stages::tabletop::{self, Exhibit, ShadowView, Tabletop},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::prelude::*;

choices! {
    enum Filter { Nearest = "nearest", Bilinear = "bilinear", Pcf = "pcf" }
}

params! {
    struct Params {
        /// One comparison, the sampler's blend of four, or a grid of nine such blends.
        filter: Filter = Filter::Pcf, key('f'), rebuild();
        /// The lit scene, the shadow alone, or the scene as the light sees it.
        view: ShadowView = ShadowView::Lit, key('v');
        /// What casts the shadows.
        shape: Exhibit = Exhibit::Chess, key('o'), rebuild();
        /// Texels along each side of the map, whatever the size of the picture.
        map_size: u32 = 1024, range(64, 4096), rebuild();
        /// Pushes the stored depth away from the light, in steps of the 16-bit map.
        constant_bias: f32 = 4.0, range(0.0, 2000.0);
        /// The same, in multiples of the depth's change from one texel to the next.
        slope_bias: f32 = 3.5, range(0.0, 16.0), key('b');
        /// Shows the map in a corner.
        inset: bool = true, key('i');
    }
}

block! {
    struct Push {
        model_to_light: Mat4,
    }
}

pub struct ShadowMap {
    scene: Tabletop,
    scene_pass: ForwardPass,
    framebuffer: Framebuffer,
    casters: Pipeline,
    receivers: Pipeline,
    inset: Pipeline,
    map_set: DescriptorSet,
    paint: Paint,
}

/// One attachment, no colour, and a dependency on each side.
fn create_depth_pass(gpu: &Gpu, map: &ImageView) -> Result<RenderPass> {
    // The old contents are not wanted, so the first layout is undefined; the pass itself then makes
    // the transition to the layout for sampling.
    let attachment = Attachment::like(map, LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        depth_stencil: Some((0, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        ..Subpass::default()
    };

    // Depth is cleared in the early tests, stored in the late ones, and written in either.
    let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
    let read = Access::DEPTH_STENCIL_ATTACHMENT_READ;
    let write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // The last frame may still be sampling the map. Reads leave nothing to flush, so no access.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            (0, tests, read | write),
        ),
        // Not by region: a pixel of the scene may read any texel of the map.
        Dependency::new(
            (0, tests, write),
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass("shadow map", &[attachment], &[subpass], &dependencies)
}

impl Demo for ShadowMap {
    const INFO: Info = Info {
        id: "shadow-map",
        title: "Shadow mapping",
        summary: "A depth-only pass from the light, read through a comparison sampler with bias and filtering.",
        classic: &["Hardware Shadow Mapping"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["shadow-map", "depth"],
        camera: Camera::orbit(18.0, 31.0, 5.7).target(0.3, 0.25, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        // Every device can draw to and sample 16-bit depth, and a unit of bias is the same on all
        // of them.
        let format = vk::Format::D16_UNORM;
        let extent = vk::Extent2D {
            width: params.map_size,
            height: params.map_size,
        };
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let map = gpu
            .create_image("shadow-map", ImageDesc::new(format, extent, usage))?
            .view()?;
        let depth_pass = create_depth_pass(gpu, &map)?;
        let casters = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            depth_bias: Some((0.0, 0.0)),
            dynamic_state: &[vk::DynamicState::DEPTH_BIAS],
            ..GraphicsPipelineDesc::new(&depth_pass, 0)
        };

        // A comparison sampler compares first and filters the answers; filtered depths would mean
        // nothing. So it may be linear even where the format cannot otherwise be filtered.
        let plain = SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_BORDER);
        let comparison = SamplerDesc {
            filter: if params.filter == Filter::Nearest {
                vk::Filter::NEAREST
            } else {
                vk::Filter::LINEAR
            },
            compare_op: Some(vk::CompareOp::LESS_OR_EQUAL),
            // The far plane, so that nothing off the map is in shadow.
            border_color: vk::BorderColor::FLOAT_OPAQUE_WHITE,
            ..plain
        };
        let bindings = [
            Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &map,
                &gpu.create_sampler("compare", comparison)?,
            ),
            Binding::combined_image_sampler(
                1,
                Stages::FRAGMENT,
                &map,
                &gpu.create_sampler("plain", plain)?,
            ),
        ];
        let map_set = gpu.create_descriptor_set("shadow map", &bindings)?;

        let paint = Paint::new(setup, ["kit/tabletop.vert", "receiver.frag"])?;
        let scene = Tabletop::new(setup, &paint, params.shape)?;
        let scene_pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let inset = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "inset.frag"])?,
            set_layouts: &[&map_set],
            ..GraphicsPipelineDesc::new(&scene_pass.render_pass, 0)
        };
        let reach = u32::from(params.filter == Filter::Pcf);
        let receivers = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[reach],
            set_layouts: &paint.after(&[&scene.set, &map_set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&scene_pass.render_pass, 0)
        };
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&depth_pass, &[&map])?,
            casters: gpu.create_graphics_pipeline("casters", &casters)?,
            receivers: gpu.create_graphics_pipeline("receivers", &receivers)?,
            inset: gpu.create_graphics_pipeline("inset", &inset)?,
            scene,
            scene_pass,
            map_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let light = tabletop::light(frame.time);

        cmd.begin_render_pass(
            "shadow map",
            &self.framebuffer,
            &[Clear::DepthStencil(1.0, 0)],
        );
        cmd.bind_pipeline(&self.casters);
        cmd.set_depth_bias(params.constant_bias, params.slope_bias);
        cmd.push_constants(
            &self.casters,
            &Push {
                model_to_light: light.view_projection,
            },
        );
        self.scene.mesh.draw(cmd);
        cmd.end_render_pass();

        let scene_offset = self.scene.uniform(frame, &light, params.view);
        let clears = [
            Clear::Color(tabletop::BACKDROP),
            Clear::DepthStencil(1.0, 0),
        ];
        cmd.begin_render_pass("scene", &self.scene_pass.framebuffer, &clears);
        cmd.bind_pipeline(&self.receivers);
        cmd.bind_descriptor_set(&self.receivers, 0, &self.scene.set, &[scene_offset]);
        cmd.bind_descriptor_set(&self.receivers, 1, &self.map_set, &[]);
        self.paint.draw(cmd, &self.receivers, &self.scene.mesh);
        if params.inset {
            cmd.set_viewport(tabletop::inset_area(frame.size));
            cmd.bind_pipeline(&self.inset);
            cmd.bind_descriptor_set(&self.inset, 0, &self.map_set, &[]);
            cmd.draw(0..3, 0..1);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
