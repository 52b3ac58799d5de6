//! A stack for every column, made of render passes. A pass cannot sample its own target, so two
//! one-line images take turns as source and target, and each finished line is copied to its row of
//! a larger image.

use super::{DISCARDED, ELEMENT, SAMPLED, element_set};
use vkfx_framework::prelude::*;

block! {
    struct Push {
        line: u32,
    }
}

struct Line {
    image: Image,
    framebuffer: Framebuffer,
    set: DescriptorSet,
}

pub struct Sweeps {
    lines: [Line; 2],
    stack: Image,
    stack_set: DescriptorSet,
    push: Pipeline,
    pop: Pipeline,
}

impl Sweeps {
    pub fn new(setup: &Setup, terrain: &DescriptorSet, steps: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let image = |name, height, usage: ImageUsage| {
            let extent = vk::Extent2D {
                width: setup.size.width,
                height,
            };
            gpu.create_image(
                name,
                ImageDesc::new(ELEMENT, extent, usage | ImageUsage::SAMPLED),
            )
        };
        let line_usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::TRANSFER_SRC;
        let even = image("even-line", 1, line_usage)?;
        let odd = image("odd-line", 1, line_usage)?;
        let stack = image("stack", steps, ImageUsage::TRANSFER_DST)?;

        let attachment = Attachment::like(&even.view()?, LoadOp::DONT_CARE, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::TRANSFER_SRC_OPTIMAL);
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            ..Subpass::default()
        };
        let draw = (
            0,
            Stage::COLOR_ATTACHMENT_OUTPUT,
            Access::COLOR_ATTACHMENT_WRITE,
        );
        let dependencies = [
            // The pass before this one read this image as its source.
            Dependency::new(
                (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
                draw,
            ),
            // Read after write: the line is copied to the result next.
            Dependency::new(
                draw,
                (vk::SUBPASS_EXTERNAL, Stage::TRANSFER, Access::TRANSFER_READ),
            ),
        ];
        let pass = gpu.create_render_pass("line", &[attachment], &[subpass], &dependencies)?;
        let line = |image: Image| -> Result<Line> {
            Ok(Line {
                framebuffer: gpu.create_framebuffer(&pass, &[&image.view()?])?,
                set: element_set(gpu, &image)?,
                image,
            })
        };
        let lines = [line(even)?, line(odd)?];
        let stack_set = element_set(gpu, &stack)?;
        let pipeline = |name: &str| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", &format!("{name}.frag")])?,
                set_layouts: &[terrain, &lines[0].set, &stack_set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        Ok(Self {
            push: pipeline("push")?,
            pop: pipeline("pop")?,
            lines,
            stack,
            stack_set,
        })
    }

    /// Fills `visible`, and leaves it for fragment shaders. `terrain` is set 0 and its dynamic
    /// offset.
    pub fn record(
        &self,
        cmd: &Commands,
        (terrain, offset): (&DescriptorSet, u32),
        visible: &Image,
    ) {
        cmd.scope("push sweep", || {
            cmd.bind_pipeline(&self.push);
            cmd.bind_descriptor_set(&self.push, 0, terrain, &[offset]);
            self.sweep(cmd, &self.push, &self.stack);
        });
        cmd.scope("pop sweep", || {
            cmd.bind_pipeline(&self.pop);
            cmd.bind_descriptor_set(&self.pop, 2, &self.stack_set, &[]);
            self.sweep(cmd, &self.pop, visible);
        });
    }

    /// Makes each row of `result` from the row before it. `pipeline` is bound, and stays so from
    /// pass to pass.
    fn sweep(&self, cmd: &Commands, pipeline: &Pipeline, result: &Image) {
        let copied_to = (
            Stage::TRANSFER,
            Access::TRANSFER_WRITE,
            Layout::TRANSFER_DST_OPTIMAL,
        );
        let copied_from = (Stage::TRANSFER, Access::NONE, Layout::TRANSFER_SRC_OPTIMAL);
        // The first line ignores its source, which must be in the right layout all the same.
        cmd.pipeline_barrier(&[
            Barrier::image(result, DISCARDED, copied_to),
            Barrier::image(&self.lines[1].image, DISCARDED, SAMPLED),
        ]);

        for line in 0..result.desc.extent.height {
            let target = &self.lines[line as usize % 2];
            let source = &self.lines[1 - line as usize % 2];
            cmd.unscoped_render_pass(&target.framebuffer, &[], || {
                cmd.bind_descriptor_set(pipeline, 1, &source.set, &[]);
                cmd.push_constants(pipeline, &Push { line });
                cmd.draw(0..3, 0..1);
            });
            let region = vk::ImageCopy::default()
                .src_subresource(target.image.level(0))
                .dst_subresource(result.level(0))
                .dst_offset(vk::Offset3D {
                    x: 0,
                    y: line as i32,
                    z: 0,
                })
                .extent(target.image.desc.extent);
            cmd.copy_image(&target.image, result, region);
            // The copy must have read the line before its layout changes for the next pass.
            cmd.pipeline_barrier(&[Barrier::image(&target.image, copied_from, SAMPLED)]);
        }
        // Read after write: shaders sample what the copies wrote.
        cmd.pipeline_barrier(&[Barrier::image(result, copied_to, SAMPLED)]);
    }
}
