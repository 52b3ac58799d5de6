//! Four ways to soften a shadow map's edges.
//!
//! PCSS searches the plain depth map at each pixel. The other three turn depths into numbers that
//! mean something after a blur, blur them once in the light's view, and need one look-up.

mod art;

use crate::kit::{
    inputs::subject,
    stages::scenery::Scenery,
    vulkan::{
        forward_pass::{ForwardPass, depth_format},
        shadow_pass::{comparison_sampler, depth_only_pass, spotlight},
        texture_pass::TexturePass,
    },
};
use art::Place;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Pcss = "pcss", Variance = "variance", Exponential = "exponential", Moments = "moments" }
}

choices! {
    enum Shown { Lit = "lit", Shadow = "shadow", Leaks = "leaks" }
}

params! {
    struct Params {
        /// A search for blockers that sets the filter's width, or a blurred map of two moments, an exponential or four moments.
        method: Method = Method::Pcss, key('m'), rebuild();
        /// The lit scene, the shadow alone, or the same with red where light leaks into full shadow.
        view: Shown = Shown::Lit, key('v'), rebuild();
        /// A terrace, or plates above one another, which make light leak.
        place: Place = Place::Terrace, key('o'), rebuild();
        /// The radius of the lamp.
        light_size: f32 = 0.2, range(0.0, 1.2), key('l');
        /// Texels along each side of the map.
        map_size: u32 = 1024, range(128, 2048), rebuild();
        /// Taps of the search, and again of the filter.
        taps: u32 = 20, range(4, 128), key('t'), when("method", "pcss");
        /// How fast an exponential shadow darkens behind its caster.
        exponent: f32 = 70.0, range(5.0, 80.0), key('e'), when("method", "exponential");
        /// Light below this share is taken for a leak and cut, which also narrows the penumbra.
        leak_cut: f32 = 0.0, range(0.0, 0.9), key('c'), when("method", "variance|exponential|moments");
        /// The lamp's strength.
        brightness: f32 = 1.0, range(0.0, 2.0);
        /// The share of its light that a shadow takes away.
        darkness: f32 = 1.0, range(0.0, 1.0);
    }
}

block! {
    struct CasterPush { model_to_light: Mat4, }
}

block! {
    struct Push {
        world_to_light: Mat4,
        lamp: Vec3,
        light_size: f32,
        near: f32,
        far: f32,
        map_width: f32,
        taps: i32,
        exponent: f32,
        leak_cut: f32,
        brightness: f32,
        darkness: f32,
    }
}

/// One direction of the blur.
struct BlurPass {
    target: TexturePass,
    pipeline: Pipeline,
    source: DescriptorSet,
}

pub struct SoftShadows {
    scenery: Scenery,
    map: Framebuffer,
    casters: Pipeline,
    /// None for PCSS.
    blur: Vec<BlurPass>,
    set: DescriptorSet,
    pass: ForwardPass,
    receivers: Pipeline,
}

/// Across, from depths to moments, and then down.
fn create_blur(
    setup: &Setup,
    method: Method,
    depths: &ImageView,
    sampler: &Sampler,
) -> Result<Vec<BlurPass>> {
    let gpu = setup.gpu;
    // Moments are told apart by small differences, which 16 bits would lose.
    let format = match method {
        Method::Pcss => return Ok(Vec::new()),
        Method::Exponential => vk::Format::R32_SFLOAT,
        Method::Variance => vk::Format::R32G32_SFLOAT,
        Method::Moments => vk::Format::R32G32B32A32_SFLOAT,
    };
    let mut passes: Vec<BlurPass> = Vec::new();
    for name in ["moments-across", "moments"] {
        let input = passes.last().map_or(depths, |pass| &pass.target.view);
        let source = gpu.create_descriptor_set(
            name,
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                input,
                sampler,
            )],
        )?;
        let target = TexturePass::new(
            gpu,
            name,
            format,
            UVec2::splat(depths.extent().width),
            LoadOp::DONT_CARE,
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "blur.frag"])?,
            specialization: &[method as u32, passes.is_empty().into()],
            set_layouts: &[&source],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&target.render_pass, 0)
        };
        passes.push(BlurPass {
            pipeline: gpu.create_graphics_pipeline(name, &desc)?,
            target,
            source,
        });
    }
    Ok(passes)
}

impl Demo for SoftShadows {
    const INFO: Info = Info {
        id: "soft-shadows",
        title: "Soft shadows",
        summary: "Shadows that are sharp at the foot and soft far away, by PCSS, and by variance, exponential and moment maps.",
        classic: &[
            "Percentage-closer soft shadows",
            "Variance shadow maps",
            "Exponential shadow maps",
            "Moment shadow maps",
        ],
        inputs: &[Input::Model],
        targets: &["shadow-map", "depth"],
        camera: Camera::orbit(14.0, 20.0, 5.0).target(0.25, 0.7, -0.3),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let extent = vk::Extent2D {
            width: params.map_size,
            height: params.map_size,
        };
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let depths = gpu
            .create_image(
                "shadow-map",
                ImageDesc::new(depth_format(gpu)?, extent, usage),
            )?
            .view()?;
        let depth_pass = depth_only_pass(gpu, "shadow map", &depths)?;
        // No bias: moments must be those of the true depths, and PCSS follows the receiver's slope.
        let casters = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, CasterPush::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&depth_pass, 0)
        };
        // Not every device filters 32-bit floats, so the receiver blends four texels itself.
        let nearest = gpu.create_sampler(
            "nearest",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let blur = create_blur(setup, params.method, &depths, &nearest)?;
        let moments = blur.last().map_or(&depths, |pass| &pass.target.view);
        let bindings = [
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &depths, &nearest),
            Binding::combined_image_sampler(
                1,
                Stages::FRAGMENT,
                &depths,
                &comparison_sampler(gpu)?,
            ),
            Binding::combined_image_sampler(2, Stages::FRAGMENT, moments, &nearest),
        ];
        let set = gpu.create_descriptor_set("shadow map", &bindings)?;

        let scenery = Scenery::new(
            setup,
            "terrace",
            &params.place.scene(setup.inputs.model.as_deref()),
        )?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let receivers = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "receiver.frag"])?,
            specialization: &[params.method as u32, params.view as u32],
            set_layouts: &scenery.sets(&[&set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            map: gpu.create_framebuffer(&depth_pass, &[&depths])?,
            casters: gpu.create_graphics_pipeline("casters", &casters)?,
            receivers: gpu.create_graphics_pipeline("receivers", &receivers)?,
            scenery,
            blur,
            set,
            pass,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let light = spotlight(params.place.lamp(frame.time), art::MIDDLE, art::RADIUS);
        let distance_at =
            |depth: f32| light.projection.w_axis.z / (depth + light.projection.z_axis.z);
        let push = Push {
            world_to_light: light.view_projection,
            lamp: light.eye,
            light_size: params.light_size,
            near: distance_at(0.0),
            far: distance_at(1.0),
            map_width: 2.0 / light.projection.x_axis.x,
            taps: params.taps as i32,
            exponent: params.exponent,
            leak_cut: params.leak_cut,
            brightness: params.brightness,
            darkness: params.darkness,
        };

        cmd.begin_render_pass("shadow map", &self.map, &[Clear::DepthStencil(1.0, 0)]);
        cmd.bind_pipeline(&self.casters);
        cmd.push_constants(
            &self.casters,
            &CasterPush {
                model_to_light: light.view_projection,
            },
        );
        self.scenery.mesh.draw(cmd);
        cmd.end_render_pass();

        for (pass, name) in self.blur.iter().zip(["blur across", "blur down"]) {
            pass.target.begin(cmd, name);
            cmd.bind_pipeline(&pass.pipeline);
            cmd.bind_descriptor_set(&pass.pipeline, 0, &pass.source, &[]);
            cmd.push_constants(&pass.pipeline, &push);
            cmd.draw(0..3, 0..1);
            cmd.end_render_pass();
        }

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.receivers);
        cmd.bind_descriptor_set(&self.receivers, 2, &self.set, &[]);
        cmd.push_constants(&self.receivers, &push);
        self.scenery
            .draw(frame, &self.receivers, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
