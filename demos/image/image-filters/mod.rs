//! Kernels of up to sixteen texels from four bilinear taps, applied up to three times.
//!
//! One pipeline does every linear filter: only the taps' places and weights change.
//! `depth-of-field` puts the same blit to work.

use crate::kit::{
    inputs::{environment, subject},
    vulkan::{
        finish_pass::full_screen_target,
        four_taps::{Blit, Kernel},
        texture_pass::TexturePass,
    },
};
use vkfx_framework::prelude::*;

choices! {
    enum Filter { Cone9 = "cone-9", Box9 = "box-9", Box16 = "box-16", Sharpen = "sharpen", Edges = "edges" }
}

params! {
    struct Params {
        /// The kernel. Clockwise from the top left, it is applied 0, 1, 2 and 3 times.
        filter: Filter = Filter::Edges, key('f');
        /// Turns the sharpening kernel, in degrees.
        angle: f32 = 0.0, range(0.0, 90.0), key('a'), when("filter", "sharpen");
        /// The weight that each of its three outer taps takes away.
        amount: f32 = 0.3, range(0.0, 1.0), key('s'), when("filter", "sharpen");
        /// How dark an edge is drawn.
        gain: f32 = 2.6, range(0.5, 8.0), key('g'), when("filter", "edges");
        /// Pixels for each texel, to see the kernels better.
        magnify: u32 = 1, range(1, 8), key('z'), rebuild();
        /// How fast the view drifts over the picture.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Window {
        middle: Vec2,
        extent: Vec2,
    }
}

block! {
    struct Order {
        clockwise: u32,
    }
}

pub struct ImageFilters {
    picture_size: Vec2,
    picture: DescriptorSet,
    source: TexturePass,
    blits: [Blit; 3],
    framebuffer: Framebuffer,
    results: DescriptorSet,
    factors: DescriptorSet,
    crop: Pipeline,
    weighted_sum: Pipeline,
    luminance: Pipeline,
    edges: Pipeline,
    modulate: Pipeline,
    quadrants: Pipeline,
}

/// The taps of a linear filter, for its `round`th application.
fn kernel(params: &Params, round: usize) -> Kernel {
    match params.filter {
        // A block of four texels, two pairs and a single one tile the 3×3, and are weighted by
        // their areas.
        Filter::Box9 => Kernel {
            offsets: [
                vec2(-0.5, -0.5),
                vec2(1.0, -0.5),
                vec2(-0.5, 1.0),
                vec2(1.0, 1.0),
            ],
            weights: vec4(4.0, 2.0, 2.0, 1.0) / 9.0,
        },
        // A 4×4 has no middle texel. Leaning each way in turn keeps the picture from creeping.
        Filter::Box16 => {
            let square = Kernel::square(1.0);
            let lean = if round.is_multiple_of(2) { 0.5 } else { -0.5 };
            Kernel {
                offsets: square.offsets.map(|offset| offset + lean),
                ..square
            }
        }
        Filter::Sharpen => {
            let spoke = |turn: f32| Vec2::from_angle(params.angle.to_radians() + turn * TAU / 3.0);
            Kernel {
                offsets: [Vec2::ZERO, spoke(0.0), spoke(1.0), spoke(2.0)],
                weights: Vec4::X + params.amount * vec4(3.0, -1.0, -1.0, -1.0),
            }
        }
        Filter::Cone9 => Kernel::square(0.5),
        Filter::Edges => Kernel {
            weights: params.gain * vec4(1.0, -1.0, 1.0, -1.0),
            ..Kernel::square(0.5)
        },
    }
}

impl Demo for ImageFilters {
    const INFO: Info = Info {
        id: "image-filters",
        title: "Image filters",
        summary: "Cone, box, sharpening and edge filters, each from four bilinear taps that the vertex shader places.",
        classic: &["Filter Blitting"],
        inputs: &[Input::Texture],
        targets: &["source", "first", "second", "third"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let size = UVec2::from(
            [setup.size.width, setup.size.height].map(|side| side.div_ceil(2 * params.magnify)),
        );
        let source = TexturePass::new(
            gpu,
            "source",
            vk::Format::R16G16B16A16_SFLOAT,
            size,
            LoadOp::DONT_CARE,
        )?;
        let first = Blit::new(gpu, "first", &source.view, size)?;
        let second = Blit::new(gpu, "second", &first.target.view, size)?;
        let third = Blit::new(gpu, "third", &second.target.view, size)?;

        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let linear = gpu.create_sampler("picture", SamplerDesc::linear(clamp))?;
        let nearest = gpu.create_sampler("results", SamplerDesc::nearest(clamp))?;
        let sampled = |index, view, sampler| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, sampler)
        };
        let image = subject::texture(setup, "picture", || environment::PICTURE.cloned())?;
        let picture = gpu.create_descriptor_set("picture", &[sampled(0, &image, &linear)])?;
        let views = [
            &source.view,
            &first.target.view,
            &second.target.view,
            &third.target.view,
        ];
        let bindings: Vec<_> = (0..)
            .zip(views)
            .map(|(index, view)| sampled(index, view, &nearest))
            .collect();
        let results = gpu.create_descriptor_set("results", &bindings)?;
        // The product reads two images, so it has a set of its own layout.
        let factors = gpu.create_descriptor_set("factors", &bindings[1..3])?;

        let framebuffer = full_screen_target(gpu, "quadrants", setup.output)?;
        let full_screen = |fragment, render_pass, set, push_constants| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", fragment])?,
                set_layouts: &[set],
                push_constants,
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            gpu.create_graphics_pipeline(fragment, &desc)
        };
        Ok(Self {
            crop: full_screen(
                "crop.frag",
                &source.render_pass,
                &picture,
                Some((Stages::FRAGMENT, Window::LAYOUT)),
            )?,
            weighted_sum: first.pipeline(setup, "kit/four_taps.frag")?,
            luminance: first.pipeline(setup, "luminance.frag")?,
            edges: second.pipeline(setup, "edges.frag")?,
            modulate: full_screen("modulate.frag", &third.target.render_pass, &factors, None)?,
            quadrants: full_screen(
                "quadrants.frag",
                &framebuffer.render_pass,
                &results,
                Some((Stages::FRAGMENT, Order::LAYOUT)),
            )?,
            picture_size: vec2(image.extent().width as f32, image.extent().height as f32),
            blits: [first, second, third],
            picture,
            source,
            framebuffer,
            results,
            factors,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = 0.3 * frame.time * params.speed;
        // At time 0 the picture just covers the source; from there the view closes in and sways.
        let shape = vec2(
            self.source.view.extent().width as f32,
            self.source.view.extent().height as f32,
        ) / self.picture_size;
        let extent = shape / shape.max_element() * (0.75 + 0.25 * time.cos());
        self.source.begin(cmd, "source");
        cmd.bind_pipeline(&self.crop);
        cmd.bind_descriptor_set(&self.crop, 0, &self.picture, &[]);
        cmd.push_constants(
            &self.crop,
            &Window {
                middle: 0.5 + 0.4 * (1.0 - extent) * (0.7 * time).sin(),
                extent,
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();

        let [first, second, third] = &self.blits;
        if params.filter == Filter::Edges {
            first.record(cmd, "luminance", &self.luminance, &Kernel::square(0.0));
            second.record(cmd, "edges", &self.edges, &kernel(params, 0));
            third
                .target
                .fill(cmd, "modulate", &self.modulate, &self.factors);
        } else {
            for (round, name) in ["once", "twice", "three times"].into_iter().enumerate() {
                self.blits[round].record(cmd, name, &self.weighted_sum, &kernel(params, round));
            }
        }

        cmd.begin_render_pass("quadrants", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.quadrants);
        cmd.bind_descriptor_set(&self.quadrants, 0, &self.results, &[]);
        cmd.push_constants(
            &self.quadrants,
            &Order {
                clockwise: (params.filter != Filter::Edges).into(),
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
