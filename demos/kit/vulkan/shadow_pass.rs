//! A shadow map for demos whose subject is something else. It is the pass that `shadow-map` spells
//! out.
//!
//! Bind [`ShadowPass::binding`] as a `sampler2DShadow`, and read it with `lib/shadow.glsl`.

use super::forward_pass::depth_format;
use vkfx_framework::{
    glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4},
    prelude::*,
};

block! {
    struct Push {
        model_to_light: Mat4,
    }
}

pub struct ShadowPass {
    /// For casters with vertex shaders of their own.
    pub render_pass: RenderPass,
    map: ImageView,
    sampler: Sampler,
    pub framebuffer: Framebuffer,
    pipeline: Pipeline,
}

impl ShadowPass {
    /// The constant and slope factors that suit the filter of `lib/shadow.glsl`.
    pub const DEPTH_BIAS: (f32, f32) = (2.0, 3.0);

    /// A map of `side` × `side` texels, called `shadow-map`.
    pub fn new(setup: &Setup, side: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let desc = ImageDesc::new(
            depth_format(gpu)?,
            vk::Extent2D {
                width: side,
                height: side,
            },
            usage,
        );
        let map = gpu.create_image("shadow-map", desc)?.view()?;
        let render_pass = depth_only_pass(gpu, "shadow map", &map)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth_bias: Some(Self::DEPTH_BIAS),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("shadow caster", &desc)?,
            framebuffer: gpu.create_framebuffer(&render_pass, &[&map])?,
            sampler: comparison_sampler(gpu)?,
            render_pass,
            map,
        })
    }

    /// The map with its comparison sampler, for fragment shaders.
    pub fn binding(&self, index: u32) -> Binding {
        Binding::combined_image_sampler(index, Stages::FRAGMENT, &self.map, &self.sampler)
    }

    /// Records the pass as the scope `shadow map`. `casters` calls [`Self::draw`], or uses its own
    /// pipelines.
    pub fn record(&self, cmd: &Commands, casters: impl FnOnce()) {
        cmd.begin_render_pass(
            "shadow map",
            &self.framebuffer,
            &[Clear::DepthStencil(1.0, 0)],
        );
        casters();
        cmd.end_render_pass();
    }

    /// Draws one rigid caster. `model_to_light` ends in the light's clip space.
    pub fn draw(&self, cmd: &Commands, mesh: &MeshBuffers, model_to_light: Mat4) {
        cmd.ensure_pipeline(&self.pipeline);
        cmd.push_constants(&self.pipeline, &Push { model_to_light });
        mesh.draw(cmd);
    }
}

/// A pass that clears and draws `map`, and leaves it for fragment shaders to sample.
pub fn depth_only_pass(gpu: &Gpu, name: &str, map: &ImageView) -> Result<RenderPass> {
    let attachment = Attachment::like(map, LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        depth_stencil: Some((0, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        ..Subpass::default()
    };
    let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
    let read = Access::DEPTH_STENCIL_ATTACHMENT_READ;
    let write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // Write after read: the last frame may still be sampling the map.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            (0, tests, read | write),
        ),
        // Read after write: the scene samples it next.
        Dependency::new(
            (0, tests, write),
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass(name, &[attachment], &[subpass], &dependencies)
}

/// Returns the share of the four nearest texels that a depth is not behind. Beyond the map, all is
/// lit.
pub fn comparison_sampler(gpu: &Gpu) -> Result<Sampler> {
    let desc = SamplerDesc {
        // Comparisons may be filtered even where the format otherwise cannot be.
        filter: vk::Filter::LINEAR,
        compare_op: Some(vk::CompareOp::LESS_OR_EQUAL),
        border_color: vk::BorderColor::FLOAT_OPAQUE_WHITE,
        ..SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_BORDER)
    };
    gpu.create_sampler("depth comparison", desc)
}

/// The view of a spotlight at `light` whose cone just holds a sphere. `light` must lie outside the
/// sphere, and not straight above it. The far plane leaves room for the floor behind.
pub fn spotlight(light: Vec3, center: Vec3, radius: f32) -> View {
    let distance = light.distance(center);
    let projection = perspective(
        2.0 * (radius / distance).asin(),
        1.0,
        distance - radius,
        distance + 4.0 * radius,
    );
    View::new(look_at_mat4(light, center, Vec3::Y), projection)
}
