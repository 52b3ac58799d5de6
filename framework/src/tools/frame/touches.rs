//! The images and buffers that one command reads and writes.

use crate::gpu::{Bound, Buffer, Image, Layout, LoadOp, Resource, Subresource, log::Command};
use ash::vk;

#[derive(Clone, PartialEq)]
pub enum Subject {
    Image(Image),
    Buffer(Buffer),
}

pub struct Touch {
    pub subject: Subject,
    /// The first slice of an image that it touches.
    pub slice: Subresource,
    pub reads: bool,
    pub writes: bool,
}

impl Touch {
    fn image(image: &Image, level: u32, layer: u32, writes: bool) -> Self {
        Self {
            subject: Subject::Image(image.clone()),
            slice: Subresource {
                level,
                layer,
                ..Subresource::default()
            },
            reads: !writes,
            writes,
        }
    }

    fn layers(image: &Image, layers: vk::ImageSubresourceLayers, writes: bool) -> Self {
        Self::image(image, layers.mip_level, layers.base_array_layer, writes)
    }

    fn view(view: &crate::gpu::ImageView, writes: bool) -> Self {
        let range = view.range;
        Self::image(
            &view.image,
            range.base_mip_level,
            range.base_array_layer,
            writes,
        )
    }

    fn buffer(buffer: &Buffer, writes: bool) -> Self {
        Self {
            subject: Subject::Buffer(buffer.clone()),
            slice: Subresource::default(),
            reads: !writes,
            writes,
        }
    }
}

/// The attachments of the open subpass: what it resolves to, colour, depth, and then its inputs.
pub fn attachments(bound: &Bound) -> Vec<Touch> {
    let Some((framebuffer, subpass_index)) = &bound.pass else {
        return Vec::new();
    };
    let pass = &framebuffer.render_pass;
    let subpass = &pass.subpasses[*subpass_index];
    let drawn = subpass
        .resolve
        .iter()
        .chain(&subpass.color)
        .chain(&subpass.depth_stencil);
    let roles = drawn
        .map(|it| (it, true))
        .chain(subpass.input.iter().map(|it| (it, false)));
    let touch = |(&(index, layout), is_drawn): (&(u32, Layout), bool)| {
        let view = framebuffer.attachments.get(index as usize)?;
        let (load, _) = pass.attachments[index as usize].ops;
        let writes = is_drawn && layout != Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL;
        Some(Touch {
            reads: !writes || load == LoadOp::LOAD,
            ..Touch::view(view, writes)
        })
    };
    roles.filter_map(touch).collect()
}

/// All but the attachments.
pub fn of(command: &Command, bound: &Bound) -> Vec<Touch> {
    let mut touches = Vec::new();
    for used in bound
        .point_of(command)
        .iter()
        .flat_map(|point| point.used_bindings())
    {
        let writes = used.declared.is_written;
        touches.extend(
            used.binding
                .resources
                .iter()
                .filter_map(|resource| match resource {
                    Resource::Image { view, .. } => Some(Touch::view(view, writes)),
                    Resource::Buffer { buffer, .. } => Some(Touch::buffer(buffer, writes)),
                    _ => None,
                }),
        );
    }
    if command.is_draw() {
        let state = bound
            .graphics
            .pipeline
            .as_ref()
            .and_then(|it| it.graphics.as_ref());
        let count = state.map_or(0, |state| state.bindings.len() as u32);
        let vertices = bound.vertex_buffers.range(..count);
        touches.extend(vertices.map(|(_, (buffer, _))| Touch::buffer(buffer, false)));
    }
    touches.extend(match command {
        Command::DrawIndexed(..) => {
            let indices = bound.index_buffer.iter();
            indices
                .map(|(buffer, ..)| Touch::buffer(buffer, false))
                .collect()
        }
        Command::DrawIndirect(draw) => {
            let counter = draw.count.iter().map(|(counter, _)| counter);
            counter
                .chain([&draw.buffer])
                .map(|buffer| Touch::buffer(buffer, false))
                .collect()
        }
        Command::DispatchIndirect(buffer, _) => vec![Touch::buffer(buffer, false)],
        Command::ClearImage(image, ..) => vec![Touch::image(image, 0, 0, true)],
        Command::FillBuffer(buffer, _) | Command::CopyQueries(_, _, buffer, _) => {
            vec![Touch::buffer(buffer, true)]
        }
        Command::CopyBuffer(from, to, _) => {
            vec![Touch::buffer(from, false), Touch::buffer(to, true)]
        }
        Command::CopyImage(from, to, region) => vec![
            Touch::layers(from, region.src_subresource, false),
            Touch::layers(to, region.dst_subresource, true),
        ],
        Command::BlitImage(from, to, region, _) => vec![
            Touch::layers(from, region.src_subresource, false),
            Touch::layers(to, region.dst_subresource, true),
        ],
        Command::CopyBufferToImage(from, to, region) => vec![
            Touch::buffer(from, false),
            Touch::layers(to, region.image_subresource, true),
        ],
        Command::CopyImageToBuffer(from, to, region) => vec![
            Touch::layers(from, region.image_subresource, false),
            Touch::buffer(to, true),
        ],
        _ => Vec::new(),
    });
    touches
}
