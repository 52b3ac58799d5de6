//! Commands and objects in words, for the inspector and for exported recipes.

use super::{
    Barrier, Binding, DrawKind, FrameLog, Framebuffer, Image, Pipeline, Resource, Slot,
    log::Command,
};
use ash::vk;
use std::fmt::{self, Debug};

/// Flags as `A | B`, or `NONE`.
fn flags(flags: impl Debug) -> String {
    Some(format!("{flags:?}"))
        .filter(|text| !text.is_empty())
        .unwrap_or_else(|| "NONE".into())
}

/// A line and, beneath it, its details.
pub(crate) struct Description {
    pub title: String,
    pub details: Vec<String>,
}

impl Image {
    pub(crate) fn describe(&self) -> String {
        let desc = &self.desc;
        let mut text = format!(
            "{:?}, {}×{}",
            desc.format, desc.extent.width, desc.extent.height
        );
        if desc.extent.depth > 1 {
            text += &format!("×{}", desc.extent.depth);
        }
        let layers = if desc.view_type == vk::ImageViewType::CUBE {
            "faces"
        } else {
            "layers"
        };
        for (count, what) in [
            (desc.layers, layers),
            (desc.mip_levels, "mips"),
            (desc.samples.as_raw(), "samples"),
        ] {
            if count > 1 {
                text += &format!(", {count} {what}");
            }
        }
        text
    }
}

impl Barrier {
    fn describe(&self) -> String {
        let subject = match (&self.image, &self.buffer) {
            (Some(change), _) => {
                format!(
                    "image `{}`, {:?} → {:?}",
                    change.image.name, change.old, change.new
                )
            }
            (_, Some(buffer)) => format!("buffer `{}`", buffer.name),
            _ => "memory".into(),
        };
        let [src, dst] = [self.src, self.dst]
            .map(|(stages, accesses)| format!("{} ({})", flags(stages), flags(accesses)));
        format!("{subject}: {src} → {dst}")
    }
}

impl Binding {
    fn describe(&self) -> String {
        /// An array may have thousands.
        const MOST_NAMED: usize = 4;
        let describe = |resource: &Resource| match resource {
            Resource::Image { layout, .. } => format!("`{}` in {layout:?}", resource.name()),
            _ => format!("`{}`", resource.name()),
        };
        let mut named: Vec<_> = self
            .resources
            .iter()
            .take(MOST_NAMED)
            .map(describe)
            .collect();
        if self.resources.len() > MOST_NAMED {
            named.push(format!("and {} more", self.resources.len() - MOST_NAMED));
        }
        format!(
            "binding {}: {} {}, for {:?}",
            self.index,
            self.slot().describe_type(),
            named.join(", "),
            self.stages
        )
    }
}

impl Slot {
    /// As in `SAMPLED_IMAGE[16]`.
    pub(crate) fn describe_type(&self) -> String {
        let Self { kind, count, .. } = self;
        match (count, self.is_partially_bound) {
            (_, true) => format!("partially bound {kind:?}[{count}]"),
            (1, false) => format!("{kind:?}"),
            (_, false) => format!("{kind:?}[{count}]"),
        }
    }
}

impl Framebuffer {
    fn describe(&self) -> Vec<String> {
        let pass = &self.render_pass;
        let mut lines = Vec::new();
        for (index, (view, attachment)) in
            self.attachments.iter().zip(&pass.attachments).enumerate()
        {
            let (load, store) = attachment.ops;
            let (initial, last) = attachment.layouts;
            let stencil = match attachment.stencil_ops {
                (load, store)
                    if view
                        .range
                        .aspect_mask
                        .contains(vk::ImageAspectFlags::STENCIL) =>
                {
                    format!(", stencil {load:?} / {store:?}")
                }
                _ => String::new(),
            };
            let name = &view.image.name;
            let image = view.image.describe();
            lines.push(format!(
                "attachment {index} `{name}` ({image}): {load:?} / {store:?}{stencil}, {initial:?} → {last:?}"
            ));
        }
        for (index, subpass) in pass.subpasses.iter().enumerate() {
            let roles = [
                ("input", &subpass.input[..]),
                ("color", &subpass.color),
                ("resolve", &subpass.resolve),
                ("depth-stencil", subpass.depth_stencil.as_slice()),
            ];
            let uses = roles.iter().flat_map(|(role, list)| {
                list.iter()
                    .map(move |(at, layout)| format!("{role} {at} in {layout:?}"))
            });
            lines.push(format!(
                "subpass {index}: {}",
                uses.collect::<Vec<_>>().join(", ")
            ));
            if subpass.view_mask != 0 {
                lines.push(format!(
                    "subpass {index} draws the views {:#b}",
                    subpass.view_mask
                ));
            }
            if !subpass.sample_locations.is_empty() {
                let places: Vec<_> = subpass
                    .sample_locations
                    .iter()
                    .map(|at| (at.x, at.y))
                    .collect();
                lines.push(format!("subpass {index} has its samples at {places:?}"));
            }
        }
        for dependency in &pass.dependencies {
            let [src, dst] = [dependency.src, dependency.dst].map(|(subpass, stages, accesses)| {
                let subpass = if subpass == vk::SUBPASS_EXTERNAL {
                    "EXTERNAL".into()
                } else {
                    subpass.to_string()
                };
                format!("{subpass}: {} ({})", flags(stages), flags(accesses))
            });
            lines.push(
                format!("dependency {src} → {dst} {:?}", dependency.flags)
                    .trim_end()
                    .into(),
            );
        }
        lines
    }
}

impl Pipeline {
    pub(crate) fn describe(&self) -> Vec<String> {
        let shaders: Vec<_> = self
            .program
            .shaders
            .iter()
            .map(|shader| shader.path.as_str())
            .collect();
        let mut lines = vec![format!("shaders: {}", shaders.join(", "))];
        if !self.program.specialization.is_empty() {
            lines.push(format!("specialization: {:?}", self.program.specialization));
        }
        let Some(state) = &self.graphics else {
            return lines;
        };
        for binding in &state.bindings {
            let attributes = state
                .attributes
                .iter()
                .filter(|attribute| attribute.binding == binding.binding);
            let attributes: Vec<_> = attributes
                .map(|a| format!("{} is {:?} at {}", a.location, a.format, a.offset))
                .collect();
            let index = binding.binding;
            let stride = binding.stride;
            let rate = binding.input_rate;
            lines.push(format!(
                "vertex binding {index}, {stride} bytes per {rate:?}: {}",
                attributes.join(", ")
            ));
        }
        let raster = &state.rasterization;
        let tests = &state.depth_stencil;
        let primitives = match state.patch_control_points {
            _ if !state.assembles_vertices => "meshes".into(),
            0 => format!("{:?}", state.input_assembly.topology),
            points => format!("PATCH_LIST of {points} control points"),
        };
        let samples = state.multisample.rasterization_samples.as_raw();
        lines.push(format!(
            "{primitives}, {:?}, cull {}, {samples}× samples",
            raster.polygon_mode,
            flags(raster.cull_mode)
        ));
        if state.sample_mask != u32::MAX {
            lines.push(format!("sample mask {:#b}", state.sample_mask));
        }
        if state.multisample.alpha_to_coverage_enable == vk::TRUE {
            lines.push("alpha to coverage".into());
        }
        if raster.depth_bias_enable == vk::TRUE {
            lines.push(format!(
                "depth bias {} + {} × slope",
                raster.depth_bias_constant_factor, raster.depth_bias_slope_factor
            ));
        }
        if tests.depth_test_enable == vk::TRUE {
            let write = if tests.depth_write_enable == vk::TRUE {
                "write"
            } else {
                "no write"
            };
            lines.push(format!("depth {:?}, {write}", tests.depth_compare_op));
        }
        for (face, s) in [("front", tests.front), ("back", tests.back)]
            .iter()
            .filter(|_| tests.stencil_test_enable == vk::TRUE)
        {
            lines.push(format!(
                "{face} stencil {:?} {}: pass {:?}, fail {:?}, depth fail {:?}",
                s.compare_op, s.reference, s.pass_op, s.fail_op, s.depth_fail_op
            ));
        }
        for (index, b) in state.blend.iter().enumerate() {
            if b.blend_enable == vk::TRUE {
                let src = b.src_color_blend_factor;
                let dst = b.dst_color_blend_factor;
                let op = b.color_blend_op;
                lines.push(format!(
                    "color {index}: source × {src:?} {op:?} destination × {dst:?}"
                ));
            }
            if b.color_write_mask != vk::ColorComponentFlags::RGBA {
                lines.push(format!(
                    "color {index}: write {}",
                    flags(b.color_write_mask)
                ));
            }
        }
        lines
    }
}

impl Command {
    /// `None` for the ends of scopes and passes, which nesting shows instead.
    pub fn describe(&self) -> Option<Description> {
        let mut details = Vec::new();
        let title = match self {
            Self::EndScope | Self::EndRenderPass => return None,
            Self::BeginScope(name) => (*name).into(),
            Self::BeginRenderPass(framebuffer, ..) => {
                details = framebuffer.describe();
                format!("begin render pass `{}`", framebuffer.render_pass.name)
            }
            Self::NextSubpass => "next subpass".into(),
            Self::ExecuteCommands(secondary) => {
                details = secondary
                    .commands
                    .iter()
                    .filter_map(Self::describe)
                    .map(|command| command.title)
                    .collect();
                "execute a secondary buffer".into()
            }
            Self::Barriers(barriers) => {
                details = barriers.iter().map(Barrier::describe).collect();
                "pipeline barrier".into()
            }
            Self::BindPipeline(pipeline) => {
                details = pipeline.describe();
                format!("bind pipeline `{}`", pipeline.name)
            }
            Self::BindSet(_, index, set, _) => {
                details = set.bindings.iter().map(Binding::describe).collect();
                format!("bind set {index} `{}`", set.name)
            }
            Self::PushConstants(_, bytes) => format!("push {} bytes of constants", bytes.len()),
            Self::BindVertexBuffer(binding, buffer, _) => {
                format!("bind vertex buffer {binding} `{}`", buffer.name)
            }
            Self::BindIndexBuffer(buffer, _, kind) => {
                format!("bind index buffer `{}`, {kind:?}", buffer.name)
            }
            Self::SetViewport(area) => {
                format!(
                    "set viewport {}×{} at {}, {}",
                    area.width, area.height, area.x, area.y
                )
            }
            Self::SetScissor(vk::Rect2D { offset, extent }) => {
                format!(
                    "set scissor {}×{} at {}, {}",
                    extent.width, extent.height, offset.x, offset.y
                )
            }
            Self::SetStencilReference(reference) => format!("set stencil reference {reference}"),
            Self::SetDepthBias(constant, slope) => {
                format!("set depth bias {constant} + {slope} × slope")
            }
            Self::Draw(vertices, instances) => {
                format!("draw {} vertices × {}", vertices.len(), instances.len())
            }
            Self::DrawIndexed(indices, _, instances) => {
                format!("draw {} indices × {}", indices.len(), instances.len())
            }
            Self::DrawMeshTasks([x, y, z]) => format!("draw {x}×{y}×{z} mesh tasks"),
            Self::DrawIndirect(draw) => {
                let what = match draw.kind {
                    DrawKind::Vertices => "draws",
                    DrawKind::Indexed => "indexed draws",
                    DrawKind::MeshTasks => "draws of mesh tasks",
                };
                let draws = format!("{} {what} from `{}`", draw.draws, draw.buffer.name);
                match &draw.count {
                    Some((counter, _)) => format!("up to {draws}, counted in `{}`", counter.name),
                    None => draws,
                }
            }
            Self::DispatchIndirect(buffer, _) => format!("dispatch from `{}`", buffer.name),
            Self::BuildAccelerationStructure(structure, mode, ranges) => {
                for (geometry, range) in structure.geometries.iter().zip(ranges) {
                    details.push(format!(
                        "{} primitives from `{}`",
                        range.primitive_count, geometry.buffer.name
                    ));
                }
                let verb = if *mode == vk::BuildAccelerationStructureModeKHR::UPDATE {
                    "update"
                } else {
                    "build"
                };
                format!(
                    "{verb} {:?} acceleration structure `{}`",
                    structure.level, structure.name
                )
            }
            Self::Dispatch([x, y, z]) => format!("dispatch {x}×{y}×{z}"),
            Self::ClearAttachment(aspects, index, ..) => {
                format!("clear {aspects:?} attachment {index}")
            }
            Self::ClearImage(image, ..) => format!("clear `{}`", image.name),
            Self::FillBuffer(buffer, word) => format!("fill `{}` with {word:#x}", buffer.name),
            Self::CopyBuffer(src, dst, region) => {
                format!(
                    "copy {} bytes from `{}` to `{}`",
                    region.size, src.name, dst.name
                )
            }
            Self::CopyImage(src, dst, _) => format!("copy `{}` to `{}`", src.name, dst.name),
            Self::BlitImage(src, dst, region, filter) => {
                let from = region.src_subresource.mip_level;
                let to = region.dst_subresource.mip_level;
                format!(
                    "blit `{}` mip {from} to `{}` mip {to}, {filter:?}",
                    src.name, dst.name
                )
            }
            Self::CopyBufferToImage(src, dst, _) => {
                format!("copy `{}` to `{}`", src.name, dst.name)
            }
            Self::CopyImageToBuffer(src, dst, _) => {
                format!("copy `{}` to `{}`", src.name, dst.name)
            }
            Self::ResetQueries(pool, _) => format!("reset queries of `{}`", pool.name),
            Self::BeginQuery(pool, ..) => format!("begin a query of `{}`", pool.name),
            Self::EndQuery(pool, _) => format!("end a query of `{}`", pool.name),
            Self::CopyQueries(pool, _, buffer, _) => {
                format!("copy results of `{}` to `{}`", pool.name, buffer.name)
            }
            Self::SubmitAndWait => "submit, and wait on the CPU".into(),
        };
        Some(Description { title, details })
    }
}

/// The commands and the state that they bind, without the data that they pass.
impl fmt::Display for FrameLog {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for Description { title, details } in self.commands.iter().filter_map(Command::describe) {
            writeln!(f, "{title}")?;
            for detail in details {
                writeln!(f, "    {detail}")?;
            }
        }
        Ok(())
    }
}
