//! Sharp lettering at any size from a tiny texture that holds distances to the outline, and not
//! coverage.
//!
//! `outline.rs` has the shapes, which `lettering.rs` reads from a font and `tracing.rs` from an
//! image. `field.rs` turns them into texels, and `shape.frag` turns those back into edges.

mod art;
mod field;
mod lettering;
mod outline;
mod tracing;

use crate::kit::vulkan::{finish_pass::full_screen_target, sampled};
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Alpha = "alpha", Distance = "distance", MultiChannel = "multi-channel" }
}

params! {
    struct Params {
        /// Coverage cut at a half, one distance, or the median of three.
        method: Method = Method::MultiChannel, key('m');
        /// Texels across the texture, which is half as tall.
        size: u32 = 128, range(32, 256), key('s'), rebuild();
        /// A UTF-8 file with the text to show.
        text: Option<PathBuf> = None, rebuild();
        /// A TrueType or OpenType file to set it in.
        font: Option<PathBuf> = None, rebuild();
        /// How far the picture zooms in and out again.
        zoom: f32 = 32.0, range(1.0, 100.0), key('z');
        /// The width of the outline, in texels.
        outline: f32 = 0.7, range(0.0, 2.5), key('o');
        /// The strength of the glow.
        glow: f32 = 0.6, range(0.0, 1.0), key('g');
        /// The darkness of the drop shadow.
        shadow: f32 = 0.85, range(0.0, 1.0), key('d');
        /// Magnifies one corner by each method in turn, along the bottom.
        loupes: bool = true, key('l');
    }
}

block! {
    struct Push {
        middle: Vec2,
        span: Vec2,
        outline: f32,
        glow: f32,
        shadow: f32,
    }
}

pub struct DistanceFields {
    framebuffer: Framebuffer,
    set: DescriptorSet,
    /// One for each method.
    pipelines: Vec<Pipeline>,
    /// The corner that is zoomed in on.
    corner: Vec2,
}

impl Demo for DistanceFields {
    const INFO: Info = Info {
        id: "distance-fields",
        title: "Distance field lettering",
        summary: "Text and a badge from 128 × 64 texels under a deep zoom, by alpha, a distance field and a multi-channel one.",
        classic: &["Distance field text", "Multi-channel distance fields"],
        inputs: &[Input::Texture],
        targets: &["field", "coverage"],
        preview_time: 0.2,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let outline = match &setup.inputs.texture {
            Some(image) => tracing::trace(image)?,
            None => art::emblem(lettering::set(
                setup,
                params.text.as_deref(),
                params.font.as_deref(),
            )?),
        };
        let (field, coverage) = field::bake(&outline, params.size);
        let set = gpu.create_descriptor_set(
            "shape",
            &[
                sampled::clamped(gpu, 0, "field", &field)?,
                sampled::clamped(gpu, 1, "coverage", &coverage)?,
            ],
        )?;
        let framebuffer = full_screen_target(gpu, "lettering", setup.output)?;
        let pipeline = |method: Method| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", "shape.frag"])?,
                specialization: &[method as u32],
                set_layouts: &[&set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
            };
            gpu.create_graphics_pipeline(&format!("{method:?}"), &desc)
        };
        let pipelines = [Method::Alpha, Method::Distance, Method::MultiChannel]
            .into_iter()
            .map(pipeline)
            .collect::<Result<_>>()?;
        Ok(Self {
            corner: outline.contours[0][0],
            framebuffer,
            set,
            pipelines,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        // `height` is how much of the outline's own height fills the area's.
        let draw = |pipeline: &Pipeline, area: vk::Rect2D, middle: Vec2, height: f32| {
            let span = vec2(area.extent.width as f32 / area.extent.height as f32, 1.0) * height;
            cmd.set_viewport(area);
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[]);
            cmd.push_constants(
                pipeline,
                &Push {
                    middle: middle / outline::PAGE,
                    span: span / outline::PAGE,
                    outline: params.outline,
                    glow: params.glow,
                    shadow: params.shadow,
                },
            );
            cmd.draw(0..3, 0..1);
        };
        let vk::Extent2D { width, height } = frame.size;
        let progress = 0.5 - 0.5 * (0.5 * frame.time).cos();
        let zoom = params.zoom.powf(progress);
        let whole = (2.1 * height as f32 / width as f32).max(1.25);
        let start = outline::PAGE * vec2(0.5, if params.loupes { 0.67 } else { 0.5 });

        cmd.begin_render_pass("lettering", &self.framebuffer, &[]);
        draw(
            &self.pipelines[params.method as usize],
            frame.size.into(),
            self.corner.lerp(start, (1.0 - progress) / zoom),
            whole / zoom,
        );
        if params.loupes && width.min(height) >= 16 {
            for (index, pipeline) in (0..).zip(&self.pipelines) {
                draw(
                    pipeline,
                    art::loupe(frame.size, index),
                    self.corner + Vec2::Y * 0.012,
                    0.085,
                );
            }
        }
        cmd.end_render_pass();
        Ok(())
    }
}
