//! A demo whose work is known exactly: a number of equal, blended, full-screen triangles, a draw each.

use vkfx_framework::{
    demo::Embedded,
    gpu::Shader,
    prelude::*,
    runner::{Catalogue, Entry},
};

const VERTEX: &str = "#version 450
    void main() { gl_Position = vec4(vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0, 0.0, 1.0); }";
const FRAGMENT: &str = "#version 450
    layout(push_constant) uniform Push { vec4 tint; };
    layout(location = 0) out vec4 color;
    void main() { color = tint * sin(gl_FragCoord.x * gl_FragCoord.y); }";

params! {
    pub struct Params {
        /// How many triangles are drawn.
        draws: u32 = 20, range(1, 10_000);
    }
}

block! {
    struct Push {
        tint: Vec4,
    }
}

pub struct Load {
    pub framebuffer: Framebuffer,
    pub pipeline: Pipeline,
}

pub fn catalogue() -> Catalogue {
    Catalogue::new(Embedded(&[]), [Entry::of::<Load>()])
}

pub fn tint(draw: u32) -> Vec4 {
    vec4(draw as f32 * 1e-4, 0.01, 0.02, 1.0)
}

impl Load {
    pub fn drawing_to(gpu: &Gpu, output: &ImageView) -> Result<Self> {
        let attachment = Attachment::like(output, LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            ..Subpass::default()
        };
        let draw = (
            0,
            Stage::COLOR_ATTACHMENT_OUTPUT,
            Access::COLOR_ATTACHMENT_WRITE,
        );
        let show = (
            vk::SUBPASS_EXTERNAL,
            Stage::FRAGMENT_SHADER,
            Access::SHADER_READ,
        );
        let pass = gpu.create_render_pass(
            "load",
            &[attachment],
            &[subpass],
            &[Dependency::new(show, draw), Dependency::new(draw, show)],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &[
                Shader::from_glsl("load.vert", VERTEX)?,
                Shader::from_glsl("load.frag", FRAGMENT)?,
            ],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("load", &desc)?,
            framebuffer: gpu.create_framebuffer(&pass, &[output])?,
        })
    }
}

impl Demo for Load {
    const INFO: Info = Info {
        id: "load",
        title: "Load",
        summary: "Known work.",
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        Self::drawing_to(setup.gpu, setup.output)
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        cmd.begin_render_pass("load", &self.framebuffer, &[Clear::Color([0.0; 4])]);
        cmd.bind_pipeline(&self.pipeline);
        for draw in 0..params.draws {
            cmd.push_constants(&self.pipeline, &Push { tint: tint(draw) });
            cmd.draw(0..3, 0..1);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
