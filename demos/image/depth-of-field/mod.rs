//! Depth of field from one drawing of the scene: each pixel notes in alpha how blurred it should
//! be.
//!
//! The filter blit of `image-filters` makes ever softer copies, and alpha picks among them. `toys`
//! takes the subject much further.

mod art;
mod lens;

use crate::kit::vulkan::{
    finish_pass::full_screen_target,
    forward_pass::ForwardPass,
    four_taps::{Blit, Kernel},
};
use art::billiards::Billiards;
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Picture = "picture", Distance = "distance", Blurriness = "blurriness" }
}

params! {
    struct Params {
        /// The picture, the distance from the camera, or the alpha channel.
        view: Shown = Shown::Picture, key('v'), rebuild();
        /// In millimetres, on 35 mm film. It sets the field of view too.
        focal_length: f32 = 50.0, range(24.0, 100.0), key('i'), rebuild();
        /// The distance that is sharp, in metres.
        focus: f32 = 0.46, range(0.2, 3.0), key('u');
        /// The focal length over the aperture: less is blurrier.
        f_stop: f32 = 3.5, range(1.4, 22.0), key('k'), rebuild();
        /// How far the focus wanders to and fro, as a share of its reciprocal.
        pull: f32 = 0.4, range(0.0, 0.8), key('p');
    }
}

block! {
    struct Blending {
        blurriness_to_pixels: f32,
    }
}

/// Each level is half the size of the last, and about twice as soft.
const LEVELS: [[&str; 2]; 4] = [
    ["half", "blur-1"],
    ["quarter", "blur-2"],
    ["eighth", "blur-3"],
    ["sixteenth", "blur-4"],
];

pub struct DepthOfField {
    pass: ForwardPass,
    scene: Billiards,
    levels: Vec<[Blit; 2]>,
    blit: Pipeline,
    framebuffer: Framebuffer,
    copies: DescriptorSet,
    blend: Pipeline,
}

impl Demo for DepthOfField {
    const INFO: Info = Info {
        id: "depth-of-field",
        title: "Depth of field",
        summary: "Blurriness from a table goes into alpha, and picks among copies softened by filter blits.",
        classic: &["Depth of Field"],
        inputs: &[Input::Model, Input::Environment],
        targets: &[
            "sharp",
            "lens-table",
            "blur-1",
            "blur-2",
            "blur-3",
            "blur-4",
        ],
        camera: Camera::fly(0.0, 9.0, 0.46)
            .target(0.0, 0.042, 0.0)
            .planes(0.03, 20.0),
        preview_time: 0.15,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let sharp = gpu
            .create_image(
                "sharp",
                ImageDesc::new(vk::Format::R16G16B16A16_SFLOAT, setup.size, usage),
            )?
            .view()?;
        let pass = ForwardPass::to(gpu, "", &sharp, vk::SampleCountFlags::TYPE_4)?;
        let table = gpu.upload_texture(
            "lens-table",
            &lens::table(params.focal_length / 1000.0, params.f_stop),
        )?;

        let mut levels = Vec::new();
        let mut copies = vec![sharp];
        for (level, [shrunk, blurred]) in LEVELS.into_iter().enumerate() {
            let size = UVec2::from(
                [setup.size.width, setup.size.height].map(|side| side.div_ceil(2 << level)),
            );
            let shrink = Blit::new(gpu, shrunk, &copies[level], size)?;
            let soften = Blit::new(gpu, blurred, &shrink.target.view, size)?;
            copies.push(soften.target.view.clone());
            levels.push([shrink, soften]);
        }

        let sampler = gpu.create_sampler(
            "copies",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let binding = |(index, view)| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
        };
        let copies = gpu.create_descriptor_set(
            "copies",
            &(0..).zip(&copies).map(binding).collect::<Vec<_>>(),
        )?;
        let framebuffer = full_screen_target(gpu, "blend", setup.output)?;
        let blend = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "blend.frag"])?,
            specialization: &[(params.view != Shown::Picture).into()],
            set_layouts: &[&copies],
            push_constants: Some((Stages::FRAGMENT, Blending::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            scene: Billiards::new(
                setup,
                &pass.render_pass,
                &table,
                params.view == Shown::Distance,
            )?,
            blit: levels[0][0].pipeline(setup, "kit/four_taps.frag")?,
            blend: gpu.create_graphics_pipeline("blend", &blend)?,
            pass,
            levels,
            framebuffer,
            copies,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = frame
            .camera
            .fov(lens::field_of_view(params.focal_length / 1000.0))
            .view(frame.size);
        let focus = params.focus / (1.0 - params.pull * (0.7 * frame.time).sin());
        self.pass.begin(cmd, "scene");
        self.scene.draw(cmd, &view, focus);
        cmd.end_render_pass();

        cmd.scope("blur", || {
            for ([shrink, soften], names) in self.levels.iter().zip(LEVELS) {
                shrink.record(cmd, names[0], &self.blit, &Kernel::square(1.0));
                soften.record(cmd, names[1], &self.blit, &Kernel::square(0.5));
            }
        });

        // A narrow picture shows more than the film's height.
        let film_pixels = (frame.size.height as f32).min(frame.size.width as f32 / 1.5);
        cmd.begin_render_pass("blend", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.blend);
        cmd.bind_descriptor_set(&self.blend, 0, &self.copies, &[]);
        cmd.push_constants(
            &self.blend,
            &Blending {
                blurriness_to_pixels: lens::WIDEST_CIRCLE * film_pixels,
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
