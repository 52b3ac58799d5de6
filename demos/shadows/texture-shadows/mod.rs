//! Shadow mapping with no depth sampler: distance goes through a ramp into a colour image, and is
//! subtracted.
//!
//! Compare its light pass with the one in `shadow-map`: here depth is thrown away and colour is
//! kept.

use crate::kit::{
    inputs::{paint::Paint, subject},
    stages::tabletop::{self, Exhibit, ShadowView, Tabletop},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::prelude::*;

choices! {
    enum Precision { Eight = "8-bit", Sixteen = "16-bit" }
}

params! {
    struct Params {
        /// Distance in one 8-bit channel, or in two.
        precision: Precision = Precision::Sixteen, key('p'), rebuild();
        /// The lit scene, the shadow alone, or the scene as the light sees it.
        view: ShadowView = ShadowView::Lit, key('v');
        /// What casts the shadows.
        shape: Exhibit = Exhibit::Armillary, key('o'), rebuild();
        /// Texels along each side of the map.
        map_size: u32 = 768, range(64, 4096), rebuild();
        /// Blends four comparisons instead of making one.
        filter: bool = true, key('f'), rebuild();
        /// Pushes the stored distance back, in multiples of its change from one texel to the next.
        slope_bias: f32 = 1.5, range(0.0, 16.0), key('b');
        /// Shows the map in a corner.
        inset: bool = true, key('i');
    }
}

block! {
    struct Push {
        world_to_light: Mat4,
        slope_bias: f32,
    }
}

pub struct TextureShadows {
    scene: Tabletop,
    scene_pass: ForwardPass,
    framebuffer: Framebuffer,
    casters: Pipeline,
    receivers: Pipeline,
    inset: Pipeline,
    ramp_set: DescriptorSet,
    map_set: DescriptorSet,
    paint: Paint,
}

fn create_light_pass(gpu: &Gpu, map: &ImageView, depth: &ImageView) -> Result<RenderPass> {
    let depth_layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    let attachments = [
        Attachment::like(map, LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
        Attachment::like(depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
            .layouts(Layout::UNDEFINED, depth_layout),
    ];
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        depth_stencil: Some((1, depth_layout)),
        ..Subpass::default()
    };
    let draw_color = (
        0,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_WRITE,
    );
    let depth_write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // The last frame sampled the map, and wrote the depth.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            draw_color,
        ),
        // Write after write: the last frame's depth test may still be running.
        Dependency::new(
            (
                vk::SUBPASS_EXTERNAL,
                Stage::LATE_FRAGMENT_TESTS,
                depth_write,
            ),
            (0, Stage::EARLY_FRAGMENT_TESTS, depth_write),
        ),
        // Read after write: the scene samples the map next.
        Dependency::new(
            draw_color,
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass("distance map", &attachments, &[subpass], &dependencies)
}

impl Demo for TextureShadows {
    const INFO: Info = Info {
        id: "texture-shadows",
        title: "Shadows from a colour texture",
        summary: "Distance from the light as 8 or 16 bits of colour, compared by subtraction.",
        classic: &["Simple Multi-texture-based Shadow Mapping"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["distance-map", "ramp"],
        camera: Camera::orbit(8.0, 27.0, 5.4).target(0.95, 0.8, 0.0),
        preview_time: 0.8,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let (format, rows) = match params.precision {
            Precision::Eight => (vk::Format::R8_UNORM, 1),
            Precision::Sixteen => (vk::Format::R8G8_UNORM, 256),
        };
        let identity = |uv: Vec2| ((uv * 256.0).floor() / 255.0).extend(0.0).extend(1.0);
        let ramp = gpu.upload_texture("ramp", &Texture::from_fn(format, 256, rows, identity))?;

        let extent = vk::Extent2D {
            width: params.map_size,
            height: params.map_size,
        };
        let image = |name, format, usage| {
            gpu.create_image(name, ImageDesc::new(format, extent, usage))?
                .view()
        };
        let map = image(
            "distance-map",
            format,
            ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED,
        )?;
        let depth_usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT;
        let depth = image("light-depth", vk::Format::D16_UNORM, depth_usage)?;
        let light_pass = create_light_pass(gpu, &map, &depth)?;

        // Neither image may be filtered: a blend of two codes is not the code of anything between
        // them.
        let repeating =
            gpu.create_sampler("ramp", SamplerDesc::nearest(vk::SamplerAddressMode::REPEAT))?;
        let bordered = SamplerDesc {
            border_color: vk::BorderColor::FLOAT_OPAQUE_WHITE,
            ..SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_BORDER)
        };
        let bindings = [
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &ramp, &repeating),
            Binding::combined_image_sampler(
                1,
                Stages::FRAGMENT,
                &map,
                &gpu.create_sampler("map", bordered)?,
            ),
        ];
        let ramp_set = gpu.create_descriptor_set("ramp", &bindings[..1])?;
        let map_set = gpu.create_descriptor_set("ramp and map", &bindings)?;

        let paint = Paint::new(setup, ["kit/tabletop.vert", "receiver.frag"])?;
        let scene = Tabletop::new(setup, &paint, params.shape)?;
        let scene_pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let casters = GraphicsPipelineDesc {
            shaders: &setup.shaders(["caster.vert", "caster.frag"])?,
            // Set 0 is not used, but keeps the ramp at set 1 in both passes.
            set_layouts: &[&scene.set, &ramp_set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&light_pass, 0)
        };
        let inset = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "inset.frag"])?,
            set_layouts: &[&map_set],
            ..GraphicsPipelineDesc::new(&scene_pass.render_pass, 0)
        };
        let receivers = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[params.filter.into()],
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
            framebuffer: gpu.create_framebuffer(&light_pass, &[&map, &depth])?,
            casters: gpu.create_graphics_pipeline("casters", &casters)?,
            receivers: gpu.create_graphics_pipeline("receivers", &receivers)?,
            inset: gpu.create_graphics_pipeline("inset", &inset)?,
            scene,
            scene_pass,
            ramp_set,
            map_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let light = tabletop::light(frame.time);

        // White is the far end of the ramp.
        let clears = [Clear::Color([1.0; 4]), Clear::DepthStencil(1.0, 0)];
        cmd.begin_render_pass("distance map", &self.framebuffer, &clears);
        cmd.bind_pipeline(&self.casters);
        cmd.bind_descriptor_set(&self.casters, 1, &self.ramp_set, &[]);
        let push = Push {
            world_to_light: light.view_projection,
            slope_bias: params.slope_bias,
        };
        cmd.push_constants(&self.casters, &push);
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
