//! The fountain by forward shading: what the deferred demos are measured and tested against.

use super::Fountain;
use crate::kit::{stages::textured, vulkan::forward_pass::ForwardPass};
use vkfx_framework::prelude::*;

/// `NIGHT` of `kit/fountain.glsl`.
const NIGHT: [f32; 4] = [0.012, 0.025, 0.07, 1.0];

pub struct Forward {
    pass: ForwardPass,
    depth: Pipeline,
    opaque: Pipeline,
    glass: Pipeline,
    sparks: Pipeline,
}

impl Forward {
    /// Draws to `target`, and leaves it for fragment shaders to sample.
    pub fn new(setup: &Setup, fountain: &Fountain, target: &ImageView) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::to(gpu, "", target, vk::SampleCountFlags::TYPE_1)?;
        let shaders = setup.shaders(["kit/textured.vert", "kit/fountain_forward.frag"])?;
        let opaque = GraphicsPipelineDesc {
            shaders: &shaders,
            set_layouts: &[&fountain.set, &fountain.parts[0].material],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: Fountain::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        // Depth goes first, so that each pixel is lit once and the comparison is a fair one.
        let depth = GraphicsPipelineDesc {
            shaders: &shaders[..1],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            blend: &[Blend::NO_WRITE],
            ..opaque
        };
        let over = [Blend::add(
            vk::BlendFactor::ONE,
            vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
        )];
        let glass = GraphicsPipelineDesc {
            blend: &over,
            ..opaque
        };
        let sparks = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/spark.vert", "kit/spark.frag"])?,
            vertex_input: &[],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            cull_mode: vk::CullModeFlags::NONE,
            ..glass
        };
        Ok(Self {
            depth: gpu.create_graphics_pipeline("depth", &depth)?,
            opaque: gpu.create_graphics_pipeline("opaque", &opaque)?,
            glass: gpu.create_graphics_pipeline("glass", &glass)?,
            sparks: gpu.create_graphics_pipeline("sparks", &sparks)?,
            pass,
        })
    }

    /// Records the pass `forward`. `panes` are blended last, in the order given.
    pub fn record(
        &self,
        frame: &Frame,
        fountain: &Fountain,
        scene: u32,
        panes: &[&textured::Part],
        shows_sparks: bool,
    ) {
        let cmd = frame.cmd;
        cmd.begin_render_pass(
            "forward",
            &self.pass.framebuffer,
            &[Clear::Color(NIGHT), Clear::DepthStencil(1.0, 0)],
        );
        cmd.scope("depth", || fountain.draw(frame, &self.depth, scene));
        cmd.scope("opaque", || fountain.draw(frame, &self.opaque, scene));
        // The four pipelines have one layout, so set 0 and the push constants stay bound.
        if shows_sparks {
            cmd.bind_pipeline(&self.sparks);
            cmd.draw(0..4, 0..fountain.count);
        }
        for pane in panes {
            cmd.bind_pipeline(&self.glass);
            pane.draw(cmd, &self.glass);
        }
        cmd.end_render_pass();
    }
}
