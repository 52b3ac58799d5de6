//! A floor that runs to the horizon, to show how a sampler chooses its mip level.
//!
//! Everything that matters is in the `SamplerDesc`. `render-to-texture` builds a mip chain on the
//! GPU.

use crate::kit::{
    inputs::environment::{self, Environment},
    models::ornament::rosette_tile,
    stages::sky::Sky,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Filter { Nearest = "nearest", Bilinear = "bilinear", Trilinear = "trilinear" }
}

choices! {
    enum FloorView { Split = "split", Texture = "texture", Levels = "levels" }
}

params! {
    struct Params {
        /// Mip levels added to the one that the sampler would choose.
        lod_bias: f32 = 0.0, range(-2.0, 4.0), key('b'), rebuild();
        /// How texels, and then levels, are blended.
        filter: Filter = Filter::Trilinear, key('f'), rebuild();
        /// The most samples taken along a stretched footprint.
        anisotropy: u32 = 1, range(1, 16), key('a'), rebuild(), when("filter", "trilinear");
        /// The texture, a colour for each level, or one on each side.
        view: FloorView = FloorView::Split, key('v');
        /// How fast the floor slides by.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        scroll: f32,
        tint_from_x: f32,
    }
}

/// From level 0 up.
const LEVEL_COLORS: [u32; 9] = [
    0xff4438, 0xff9f1c, 0xffe838, 0x3ddc5a, 0x22d3ee, 0x3b6cff, 0xb04dff, 0xff6ec7, 0xffffff,
];

pub struct LodBias {
    pass: ForwardPass,
    transforms: Transforms,
    sky: Sky,
    floor: MeshBuffers,
    textures: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for LodBias {
    const INFO: Info = Info {
        id: "lod-bias",
        title: "Mip levels and LOD bias",
        summary: "A tiled floor with the sampler's bias, filter and anisotropy, and a colour for each mip level.",
        classic: &["Texture LOD Bias"],
        inputs: &[Input::Texture, Input::Environment],
        targets: &["texture", "levels"],
        features: &["samplerAnisotropy", "samplerMipLodBias"],
        camera: Camera::orbit(0.0, 11.0, 5.6).fov(50.0).planes(0.1, 200.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        // The floor fades out before its edge, so there is no outline to multisample.
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let transforms = Transforms::new(setup)?;
        let is_trilinear = params.filter == Filter::Trilinear;
        // A look-up's own bias is added to the sampler's, so either can carry it.
        let (sampler_bias, shader_bias) = if gpu.has("samplerMipLodBias") {
            (params.lod_bias, 0.0)
        } else {
            setup.note("no samplerMipLodBias, so the shader passes the bias to each look-up");
            (0.0, params.lod_bias)
        };
        let sampler = SamplerDesc {
            filter: if params.filter == Filter::Nearest {
                vk::Filter::NEAREST
            } else {
                vk::Filter::LINEAR
            },
            mipmap_mode: if is_trilinear {
                vk::SamplerMipmapMode::LINEAR
            } else {
                vk::SamplerMipmapMode::NEAREST
            },
            mip_lod_bias: sampler_bias,
            // With the other filters, what anisotropy does is up to the driver.
            max_anisotropy: if is_trilinear {
                params.anisotropy as f32
            } else {
                1.0
            },
            ..SamplerDesc::linear(vk::SamplerAddressMode::REPEAT)
        };
        let sampler = gpu.create_sampler("floor", sampler)?;

        // A second image of the same size, read by the same sampler, shows which level the hardware
        // picks.
        let texture = setup
            .inputs
            .texture
            .clone()
            .unwrap_or_else(|| rosette_tile(256).into());
        let level_color =
            |level: u32, _| hex(LEVEL_COLORS[level as usize % LEVEL_COLORS.len()]).extend(1.0);
        let levels = Texture::levels_from_fn(
            vk::Format::R8G8B8A8_SRGB,
            texture.size().x,
            texture.size().y,
            level_color,
        );
        let texture = gpu.upload_texture("texture", &texture)?;
        let levels = gpu.upload_texture("levels", &levels)?;
        let textures = gpu.create_descriptor_set(
            "floor",
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &texture, &sampler),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &levels, &sampler),
            ],
        )?;

        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["floor.vert", "floor.frag"])?,
            specialization: &[shader_bias.to_bits()],
            set_layouts: &[&transforms.set, &textures],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("floor", &desc)?;
        let sky = Sky::new(
            setup,
            &pass.render_pass,
            0,
            &environment::upload(setup, Environment::Lake)?,
        )?;
        Ok(Self {
            floor: gpu.upload_mesh("floor", &shapes::plane(Vec2::splat(120.0), 8))?,
            pass,
            transforms,
            sky,
            textures,
            pipeline,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let tint_from_x = match params.view {
            FloorView::Split => 0.0,
            FloorView::Texture => f32::MAX,
            FloorView::Levels => f32::MIN,
        };
        self.pass.begin(cmd, "scene");
        self.sky.draw(cmd, &frame.view);
        cmd.scope("floor", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.textures, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    scroll: (0.35 * time).fract(),
                    tint_from_x,
                },
            );
            self.floor.draw(cmd);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
