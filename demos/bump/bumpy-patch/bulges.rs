//! Draws a normal map of moving bulges. Normals cannot be added, but slopes can, so it takes two
//! passes.

use crate::kit::vulkan::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

const SIZE: UVec2 = UVec2::splat(256);

block! {
    struct Push { time: f32, }
}

pub struct Bulges {
    slopes: TexturePass,
    normals: TexturePass,
    add_slope: Pipeline,
    normalize: Pipeline,
    slopes_set: DescriptorSet,
    sampler: Sampler,
}

impl Bulges {
    pub fn new(setup: &Setup) -> Result<Self> {
        let gpu = setup.gpu;
        // Every device can blend and filter half floats.
        let slopes = TexturePass::new(
            gpu,
            "slopes",
            vk::Format::R16G16_SFLOAT,
            SIZE,
            LoadOp::CLEAR,
        )?;
        let normals = TexturePass::new(
            gpu,
            "normal-map",
            vk::Format::R16G16B16A16_SFLOAT,
            SIZE,
            LoadOp::DONT_CARE,
        )?;
        let sampler = gpu.create_sampler(
            "bulges",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &slopes.view, &sampler);
        let slopes_set = gpu.create_descriptor_set("slopes", &[binding])?;
        let add_slope = GraphicsPipelineDesc {
            shaders: &setup.shaders(["bulge.vert", "bulge.frag"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&slopes.render_pass, 0)
        };
        let normalize = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "normalize.frag"])?,
            set_layouts: &[&slopes_set],
            ..GraphicsPipelineDesc::new(&normals.render_pass, 0)
        };
        Ok(Self {
            add_slope: gpu.create_graphics_pipeline("add slope", &add_slope)?,
            normalize: gpu.create_graphics_pipeline("normalize", &normalize)?,
            slopes,
            normals,
            slopes_set,
            sampler,
        })
    }

    /// The finished map, for fragment shaders.
    pub fn binding(&self, index: u32) -> Binding {
        Binding::combined_image_sampler(index, Stages::FRAGMENT, &self.normals.view, &self.sampler)
    }

    pub fn record(&self, cmd: &Commands, count: u32, time: f32) {
        self.slopes.begin(cmd, "slopes");
        cmd.bind_pipeline(&self.add_slope);
        cmd.push_constants(&self.add_slope, &Push { time });
        // Four copies of each bulge, so that one that leaves an edge comes back at the other.
        cmd.draw(0..4, 0..4 * count);
        cmd.end_render_pass();
        self.normals
            .fill(cmd, "normal map", &self.normalize, &self.slopes_set);
    }
}
