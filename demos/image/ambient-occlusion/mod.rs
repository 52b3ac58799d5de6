//! Darkens the ambient light by how much of each pixel's surroundings the depth buffer shows to be
//! in the way.
//!
//! A G-buffer keeps ambient and direct light apart, since only the first may be darkened. Each
//! method is one fragment shader, and they share `estimate.glsl` so that they can be diffed.

mod art;

use crate::kit::{
    inputs::subject,
    stages::scenery::Scenery,
    vulkan::{
        finish_pass::{FinishPass, full_screen_target},
        forward_pass::depth_format,
        shadow_pass::ShadowPass,
        texture_pass::TexturePass,
    },
};
use art::Place;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Hemisphere = "hemisphere", Horizon = "horizon", GroundTruth = "ground-truth" }
}

choices! {
    enum Resolution { Full = "full", Half = "half" }
}

choices! {
    enum Shown { Lit = "lit", Occlusion = "occlusion" }
}

params! {
    struct Params {
        /// Points in a hemisphere (SSAO), the height of the horizon (HBAO), or the integral under it (GTAO).
        method: Method = Method::GroundTruth, key('m'), rebuild();
        /// The lit scene, or the share of ambient light that arrives.
        view: Shown = Shown::Lit, key('v');
        /// A cluttered study, or a bare corner in which the answer is known.
        place: Place = Place::Study, key('o'), rebuild();
        /// The size at which occlusion is found.
        resolution: Resolution = Resolution::Half, key('f'), rebuild();
        /// How far away something can be and still occlude.
        radius: f32 = 0.8, range(0.1, 2.0), key('r');
        /// Each pixel reads the depth buffer eight times this often.
        quality: u32 = 4, range(1, 16), key('q');
        /// Averages the 4×4 pixels that sample in different directions, but not across edges.
        blur: bool = true, key('b');
        /// The result is raised to this power; 1 is the physical answer.
        contrast: f32 = 1.6, range(0.5, 3.0), key('c');
        /// Leaves it out to the left of a moving line.
        wipe: bool = true, key('i');
    }
}

block! {
    struct Sun {
        world_to_light: Mat4,
        to_sun: Vec3,
    }
}

block! {
    struct Push {
        projection: Mat4,
        radius: f32,
        quality: i32,
        stride: i32,
        contrast: f32,
        wipe: f32,
        shows_occlusion: u32,
    }
}

pub struct AmbientOcclusion {
    scenery: Scenery,
    shadows: ShadowPass,
    shadow_set: DescriptorSet,
    gbuffer: Framebuffer,
    fill_gbuffer: Pipeline,
    gbuffer_set: DescriptorSet,
    noisy: TexturePass,
    noisy_set: DescriptorSet,
    blurred: TexturePass,
    blurred_set: DescriptorSet,
    estimate: Pipeline,
    blur: Pipeline,
    lit: Framebuffer,
    combine: Pipeline,
    finish: FinishPass,
}

/// Depth, normals and the two kinds of light, all kept for fragment shaders to sample.
fn create_gbuffer(setup: &Setup) -> Result<Framebuffer> {
    let gpu = setup.gpu;
    let image = |name, format, usage: ImageUsage| {
        gpu.create_image(
            name,
            ImageDesc::new(format, setup.size, usage | ImageUsage::SAMPLED),
        )?
        .view()
    };
    let color = |name| {
        image(
            name,
            vk::Format::R16G16B16A16_SFLOAT,
            ImageUsage::COLOR_ATTACHMENT,
        )
    };
    let views = [
        &image(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )?,
        &color("normals")?,
        &color("ambient")?,
        &color("direct")?,
    ];
    let attachments = views.map(|view| {
        Attachment::like(view, LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL)
    });
    let subpass = Subpass {
        color: (1..4)
            .map(|index| (index, Layout::COLOR_ATTACHMENT_OPTIMAL))
            .collect(),
        depth_stencil: Some((0, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        ..Subpass::default()
    };
    let draw = (
        0,
        Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS | Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::DEPTH_STENCIL_ATTACHMENT_WRITE | Access::COLOR_ATTACHMENT_WRITE,
    );
    // Not by region, and no subpasses: occlusion reads other pixels than its own.
    let sample = (
        vk::SUBPASS_EXTERNAL,
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
    );
    let dependencies = [Dependency::new(sample, draw), Dependency::new(draw, sample)];
    gpu.create_framebuffer(
        &gpu.create_render_pass("G-buffer", &attachments, &[subpass], &dependencies)?,
        &views,
    )
}

/// Pixels of the picture to each pixel of the occlusion, each way.
fn stride(params: &Params) -> u32 {
    1 << params.resolution as u32
}

impl Demo for AmbientOcclusion {
    const INFO: Info = Info {
        id: "ambient-occlusion",
        title: "Ambient occlusion",
        summary: "Corners darkened from the depth buffer alone, by SSAO, HBAO and GTAO, with a blur that stops at edges.",
        classic: &["SSAO", "HBAO", "GTAO"],
        inputs: &[Input::Model],
        targets: &[
            "occlusion",
            "blurred",
            "normals",
            "ambient",
            "direct",
            "depth",
        ],
        camera: Camera::orbit(38.0, 17.0, 4.7)
            .target(-0.55, 0.95, -0.6)
            .fov(40.0),
        preview_time: 1.7,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let scenery = Scenery::new(
            setup,
            "room",
            &params.place.scene(setup.inputs.model.as_deref()),
        )?;
        let shadows = ShadowPass::new(setup, 768)?;
        let shadow_set = gpu.create_descriptor_set("sun", &[shadows.binding(0)])?;
        let gbuffer = create_gbuffer(setup)?;
        let fill_gbuffer = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "gbuffer.frag"])?,
            set_layouts: &scenery.sets(&[&shadow_set]),
            push_constants: Some((Stages::FRAGMENT, Sun::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&gbuffer.render_pass, 0)
        };
        let fill_gbuffer = gpu.create_graphics_pipeline("G-buffer", &fill_gbuffer)?;

        // Depths are never filtered: the mean of two surfaces lies on neither.
        let sampler = gpu.create_sampler(
            "nearest",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let set_of = |name, views: &[ImageView]| {
            let binding = |(index, view)| {
                Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
            };
            gpu.create_descriptor_set(name, &(0..).zip(views).map(binding).collect::<Vec<_>>())
        };
        let size = [setup.size.width, setup.size.height].map(|side| side.div_ceil(stride(params)));
        let target = |name| {
            TexturePass::new(
                gpu,
                name,
                vk::Format::R16_SFLOAT,
                size.into(),
                LoadOp::DONT_CARE,
            )
        };
        let (noisy, blurred) = (target("occlusion")?, target("blurred")?);
        let gbuffer_set = set_of("G-buffer", &gbuffer.attachments)?;
        let noisy_set = set_of("occlusion", std::slice::from_ref(&noisy.view))?;
        let finish = FinishPass::new(setup, true)?;
        let lit = full_screen_target(gpu, "combine", &finish.light)?;
        let pipeline = |shader, render_pass| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", shader])?,
                set_layouts: &[&gbuffer_set, &noisy_set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            gpu.create_graphics_pipeline(shader, &desc)
        };
        let method = match params.method {
            Method::Hemisphere => "hemisphere.frag",
            Method::Horizon => "horizon.frag",
            Method::GroundTruth => "ground_truth.frag",
        };
        Ok(Self {
            estimate: pipeline(method, &noisy.render_pass)?,
            blur: pipeline("blur.frag", &blurred.render_pass)?,
            combine: pipeline("combine.frag", &lit.render_pass)?,
            blurred_set: set_of("blurred", std::slice::from_ref(&blurred.view))?,
            scenery,
            shadows,
            shadow_set,
            gbuffer,
            fill_gbuffer,
            gbuffer_set,
            noisy,
            noisy_set,
            blurred,
            lit,
            finish,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let sun = art::sun(frame.time);
        cmd.scope("setting", || {
            self.shadows.record(cmd, || {
                self.shadows
                    .draw(cmd, &self.scenery.mesh, sun.view_projection)
            });
            let black = Clear::Color([0.0; 4]);
            cmd.begin_render_pass(
                "G-buffer",
                &self.gbuffer,
                &[
                    Clear::DepthStencil(1.0, 0),
                    black,
                    black,
                    Clear::Color(art::SKY),
                ],
            );
            cmd.bind_pipeline(&self.fill_gbuffer);
            cmd.bind_descriptor_set(&self.fill_gbuffer, 2, &self.shadow_set, &[]);
            cmd.push_constants(
                &self.fill_gbuffer,
                &Sun {
                    world_to_light: sun.view_projection,
                    to_sun: sun.eye.normalize(),
                },
            );
            self.scenery
                .draw(frame, &self.fill_gbuffer, &frame.view, Mat4::IDENTITY);
            cmd.end_render_pass();
        });

        let push = Push {
            projection: frame.view.projection,
            radius: params.radius,
            quality: params.quality as i32,
            stride: stride(params) as i32,
            contrast: params.contrast,
            wipe: if params.wipe {
                0.5 - 0.4 * (0.7 * frame.time).cos()
            } else {
                -1.0
            },
            shows_occlusion: (params.view == Shown::Occlusion).into(),
        };
        let fill = |pipeline, occlusion: Option<&DescriptorSet>| {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.gbuffer_set, &[]);
            if let Some(set) = occlusion {
                cmd.bind_descriptor_set(pipeline, 1, set, &[]);
            }
            cmd.push_constants(pipeline, &push);
            cmd.draw(0..3, 0..1);
        };
        self.noisy.begin(cmd, "occlusion");
        fill(&self.estimate, None);
        cmd.end_render_pass();
        if params.blur {
            self.blurred.begin(cmd, "blur");
            fill(&self.blur, Some(&self.noisy_set));
            cmd.end_render_pass();
        }
        cmd.begin_render_pass("combine", &self.lit, &[]);
        fill(
            &self.combine,
            Some(if params.blur {
                &self.blurred_set
            } else {
                &self.noisy_set
            }),
        );
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
