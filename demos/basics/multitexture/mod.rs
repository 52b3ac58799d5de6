//! Two textures read by one fragment shader: each alone above, their product and their sum below.
//!
//! The four pipelines share one shader and differ in a specialization constant. `texture-matrix`
//! shows more of how coordinates are moved.

use crate::kit::{
    inputs::subject,
    models::{materials::BRICK, slides},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How bright the second texture is.
        strength: f32 = 1.7, range(0.0, 3.0);
        /// How fast the second texture drifts.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        aspect: f32,
        time: f32,
        strength: f32,
    }
}

/// In reading order, which is also that of `COMBINE` in the shader.
const VIEWS: [&str; 4] = ["base", "light", "product", "sum"];

pub struct Multitexture {
    pass: ForwardPass,
    textures: DescriptorSet,
    pipelines: Vec<Pipeline>,
}

impl Demo for Multitexture {
    const INFO: Info = Info {
        id: "multitexture",
        title: "Multitexturing",
        summary: "A wall and a stained-glass light, then their product and their sum, in four viewports.",
        classic: &["Simple Multitexturing Example"],
        inputs: &[Input::Texture],
        targets: &["base", "light"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        // Nothing here has an edge to smooth.
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let base = subject::texture(setup, "base", || BRICK.get().color.clone())?;
        let light = gpu.upload_texture("light", &slides::rose_window(512))?;
        // Each texture has its own sampler: the wall repeats, and the light ends at its black edge.
        let repeat =
            gpu.create_sampler("base", SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
        let clamp = gpu.create_sampler(
            "light",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let textures = gpu.create_descriptor_set(
            "textures",
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &base, &repeat),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &light, &clamp),
            ],
        )?;

        let shaders = setup.shaders(["panel.vert", "combine.frag"])?;
        let pipeline = |(combine, name)| {
            let desc = GraphicsPipelineDesc {
                shaders: &shaders,
                specialization: &[combine],
                set_layouts: &[&textures],
                push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        let pipelines = (0..).zip(VIEWS).map(pipeline).collect::<Result<_>>()?;
        Ok(Self {
            pass,
            textures,
            pipelines,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let cell = UVec2::new(frame.size.width, frame.size.height) / 2;
        let gap = frame.size.height / 180;
        let size = cell.saturating_sub(UVec2::splat(2 * gap));
        let push = Push {
            aspect: size.x as f32 / size.y.max(1) as f32,
            time,
            strength: params.strength,
        };

        self.pass.begin(cmd, "panels");
        for (index, pipeline) in (0..).zip(&self.pipelines) {
            let corner = (UVec2::new(index % 2, index / 2) * cell + gap).as_ivec2();
            cmd.scope(VIEWS[index as usize], || {
                // The viewport places the picture, and the scissor keeps the oversized triangle
                // within it.
                cmd.set_viewport(vk::Rect2D {
                    offset: vk::Offset2D {
                        x: corner.x,
                        y: corner.y,
                    },
                    extent: vk::Extent2D {
                        width: size.x,
                        height: size.y,
                    },
                });
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.textures, &[]);
                cmd.push_constants(pipeline, &push);
                cmd.draw(0..3, 0..1);
            });
        }
        cmd.end_render_pass();
        Ok(())
    }
}
