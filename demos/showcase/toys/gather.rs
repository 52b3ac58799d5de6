//! Blurs a layer by reading its mip chain, with the circle of confusion as the gradient.

use super::{Method, Params, layer::Layer, lens::Card};
use vkfx_framework::prelude::*;

block! {
    struct Push {
        corners: Vec4,
        card_circle: f32,
        front_circle: f32,
        is_impostor: u32,
    }
}

pub struct Gather {
    /// One for each layer.
    sets: Vec<DescriptorSet>,
    opaque: Pipeline,
    over: Pipeline,
}

impl Gather {
    pub fn new(
        setup: &Setup,
        layers: &[Layer],
        render_pass: &RenderPass,
        params: &Params,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let trilinear = gpu.create_sampler("trilinear", SamplerDesc::linear(clamp))?;
        let nearest = gpu.create_sampler("nearest", SamplerDesc::nearest(clamp))?;
        let set = |layer: &Layer| {
            let bindings = [
                Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    &layer.color.view()?,
                    &trilinear,
                ),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &layer.circle.view, &nearest),
                Binding::combined_image_sampler(
                    2,
                    Stages::FRAGMENT,
                    &layers[0].circle.view,
                    &nearest,
                ),
            ];
            gpu.create_descriptor_set("gather", &bindings)
        };
        let sets = layers.iter().map(set).collect::<Result<Vec<_>>>()?;
        let opaque = GraphicsPipelineDesc {
            shaders: &setup.shaders(["card.vert", "gather.frag"])?,
            specialization: &[
                params.sampling as u32,
                (params.method == Method::BlurAware).into(),
            ],
            set_layouts: &[&sets[0]],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        let over = GraphicsPipelineDesc {
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..opaque
        };
        Ok(Self {
            opaque: gpu.create_graphics_pipeline("gather", &opaque)?,
            over: gpu.create_graphics_pipeline("gather over", &over)?,
            sets,
        })
    }

    /// Fills the picture from the first layer.
    pub fn draw_background(&self, cmd: &Commands) {
        let whole = Push {
            corners: vec4(0.0, 0.0, 1.0, 1.0),
            card_circle: 0.0,
            front_circle: 0.0,
            is_impostor: 0,
        };
        self.draw(cmd, &self.opaque, 0, &whole);
    }

    /// Blends a layer over what is there. An impostor is blurred by its card's depth, and not by
    /// its own.
    pub fn draw_over(&self, cmd: &Commands, layer: usize, card: &Card, is_impostor: bool) {
        let Card {
            corners,
            circle: card_circle,
            front_circle,
        } = *card;
        self.draw(
            cmd,
            &self.over,
            layer,
            &Push {
                corners,
                card_circle,
                front_circle,
                is_impostor: is_impostor.into(),
            },
        );
    }

    fn draw(&self, cmd: &Commands, pipeline: &Pipeline, layer: usize, push: &Push) {
        cmd.ensure_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.sets[layer], &[]);
        cmd.push_constants(pipeline, push);
        cmd.draw(0..4, 0..1);
    }
}
