//! A frame's commands as Vulkan calls, nested as their scopes are.

use super::{
    dynamic_rendering::{OpenPass, inheritance},
    expr::{Expr, call, fields},
    plan::{Action, Planner, Scope, Step},
    render_passes::{begin_chain, scopes},
    scenery,
    symbols::clear_member,
};
use crate::gpu::{
    Barrier, Clear, DrawKind, IndirectDraw, Layout, RenderPass, SecondaryCommands,
    log::{Command, Site},
};
use anyhow::{Context, Result};
use ash::vk;
use std::ops::Range;

const SRC: Layout = Layout::TRANSFER_SRC_OPTIMAL;
const DST: Layout = Layout::TRANSFER_DST_OPTIMAL;

/// A call whose first argument is the command buffer.
macro_rules! record {
    ($function:ident($($arguments:tt)*)) => {
        call!($function(commandBuffer: Expr::symbol("cmd"), $($arguments)*))
    };
}

pub(super) use record;

/// The commands within the scope that has just begun, and those after its end.
pub fn split_scope(commands: &[Command]) -> (&[Command], &[Command]) {
    let mut depth = 1;
    let end = commands.iter().position(|command| {
        depth += i32::from(matches!(command, Command::BeginScope(_)))
            - i32::from(matches!(command, Command::EndScope));
        depth == 0
    });
    end.map_or((commands, &[]), |end| {
        (&commands[..end], &commands[end + 1..])
    })
}

/// The commands of one command buffer, and where each was recorded.
#[derive(Clone, Copy)]
pub struct Log<'a> {
    pub commands: &'a [Command],
    pub sites: &'a [Site],
}

impl Planner<'_> {
    /// The steps of one command buffer.
    pub fn steps(
        &mut self,
        commands: &[Command],
        sites: &[Site],
        is_primary: bool,
    ) -> Result<Vec<Step>> {
        self.steps_within(
            Log { commands, sites },
            0..commands.len(),
            is_primary,
            false,
        )
    }

    fn steps_within(
        &mut self,
        log: Log,
        range: Range<usize>,
        is_outermost: bool,
        is_scenery: bool,
    ) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        let mut next = range.start;
        while next < range.end {
            let Command::BeginScope(name) = log.commands[next] else {
                self.add_command(log, next, &mut steps)?;
                next += 1;
                continue;
            };
            let site = log.sites[next];
            let (commands, _) = split_scope(&log.commands[next + 1..range.end]);
            let within = next + 1..next + 1 + commands.len();
            next = within.end + 1;
            let subpass = self
                .open_pass
                .as_ref()
                .map(|open| (open.pass().clone(), open.subpass));
            let scope = match (commands.first(), subpass) {
                (None, _) => continue,
                (Some(Command::BeginRenderPass(..)), _) => Scope::Pass(name),
                (_, Some((pass, subpass)))
                    if !is_scenery && scenery::is_scenery(name, log, within.clone()) =>
                {
                    let ask = record!(host_draws_scenery(name: name, renderPass: self.pass_or_null(&pass)?, subpass: subpass));
                    Scope::Scenery(name, ask)
                }
                _ if is_outermost => Scope::Pass(name),
                _ => Scope::Label(name),
            };
            // A host may leave the scenery out, so nothing after it counts on what it wrote or bound.
            let written =
                matches!(scope, Scope::Scenery(..)).then(|| self.uniforms.written.clone());
            let inner =
                self.steps_within(log, within.clone(), false, is_scenery || written.is_some())?;
            steps.push(Step {
                site,
                action: Action::Scope(scope, inner),
            });
            if let Some(written) = written {
                self.uniforms.written = written;
                for binding in scenery::bindings_needed_after(log, within.end) {
                    self.add_command(log, binding, &mut steps)?;
                }
            }
        }
        Ok(steps)
    }

    fn pass_or_null(&mut self, pass: &RenderPass) -> Result<Expr> {
        if self.style.dynamic_rendering {
            Ok(Expr::symbol("VK_NULL_HANDLE"))
        } else {
            self.render_pass(pass)
        }
    }

    fn secondary(&mut self, secondary: &SecondaryCommands) -> Result<Action> {
        let pass = &secondary.render_pass;
        let (subpass, rendering) = if self.style.dynamic_rendering {
            (0, inheritance(pass, secondary.subpass))
        } else {
            (secondary.subpass, Expr::null())
        };
        let begin = call!(begin_secondary(renderPass: self.pass_or_null(pass)?, subpass: subpass, pNext: rendering));
        let steps = self.steps(&secondary.commands, &secondary.sites, false)?;
        Ok(Action::Scope(Scope::Secondary(begin), steps))
    }

    fn add_command(&mut self, log: Log, index: usize, steps: &mut Vec<Step>) -> Result<()> {
        let command = &log.commands[index];
        let site = log.sites[index];
        let first = steps.len();
        let mut calls = Vec::new();
        if let Command::ExecuteCommands(secondary) = command {
            let action = self.secondary(secondary)?;
            steps.push(Step { site, action });
        } else if !(self.style.dynamic_rendering && self.render_dynamically(command, &mut calls)?) {
            let call = self.command(command, &mut calls)?;
            calls.push(call);
            OpenPass::follow(&mut self.open_pass, command);
        }
        steps.extend(calls.into_iter().map(|call| Step {
            site,
            action: Action::Call(call),
        }));
        // The barrier before a rendering does what the pass's dependencies did, so it has their comments.
        if let (Command::BeginRenderPass(framebuffer, ..), [barrier, _]) =
            (command, &mut steps[first..])
        {
            barrier.site = framebuffer.render_pass.site;
        }
        Ok(())
    }

    /// `depth_chain` is the `pNext` of the barriers of depth images.
    pub fn pipeline_barrier(
        &mut self,
        barriers: &[Barrier],
        depth_chain: Option<&Expr>,
    ) -> Result<Expr> {
        let mut memory = Vec::new();
        let mut buffers = Vec::new();
        let mut images = Vec::new();
        for barrier in barriers {
            for (stages, _) in [barrier.src, barrier.dst] {
                self.need_for_stages(stages);
            }
            let masks = scopes(barrier.src, barrier.dst);
            if let Some(change) = &barrier.image {
                let image = self.image(&change.image)?;
                let rest = fields! { oldLayout: change.old, newLayout: change.new, image: image, subresourceRange: change.range };
                let is_depth = change
                    .range
                    .aspect_mask
                    .contains(vk::ImageAspectFlags::DEPTH);
                let chain = depth_chain.filter(|_| is_depth);
                let chain = chain.map_or(fields! {}, |chain| fields! { pNext: chain.clone() });
                images.push(masks.and(rest).and(chain).typed("VkImageMemoryBarrier2"));
            } else if let Some(buffer) = &barrier.buffer {
                let rest =
                    fields! { buffer: self.buffer(buffer)?, size: Expr::symbol("VK_WHOLE_SIZE") };
                buffers.push(masks.and(rest).typed("VkBufferMemoryBarrier2"));
            } else {
                memory.push(masks.typed("VkMemoryBarrier2"));
            }
        }
        let info = fields! {
            memoryBarrierCount: memory.len(), pMemoryBarriers: Expr::array("VkMemoryBarrier2", memory),
            bufferMemoryBarrierCount: buffers.len(), pBufferMemoryBarriers: Expr::array("VkBufferMemoryBarrier2", buffers),
            imageMemoryBarrierCount: images.len(), pImageMemoryBarriers: Expr::array("VkImageMemoryBarrier2", images),
        };
        Ok(record!(vkCmdPipelineBarrier2(pDependencyInfo: info.info("VkDependencyInfo"))))
    }

    fn indirect_draw(&mut self, draw: &IndirectDraw) -> Result<Expr> {
        if let Some(feature) = draw.required_feature() {
            self.need(feature, true);
        }
        // The GPU chooses the first instance, so nothing here can rule out that it is not 0.
        let first_instance = "drawIndirectFirstInstance";
        self.need(
            first_instance,
            draw.kind != DrawKind::MeshTasks && self.capture.gpu.has(first_instance),
        );
        let function = match (draw.kind, draw.count.is_some()) {
            (DrawKind::Vertices, false) => "vkCmdDrawIndirect",
            (DrawKind::Vertices, true) => "vkCmdDrawIndirectCount",
            (DrawKind::Indexed, false) => "vkCmdDrawIndexedIndirect",
            (DrawKind::Indexed, true) => "vkCmdDrawIndexedIndirectCount",
            (DrawKind::MeshTasks, false) => "vkCmdDrawMeshTasksIndirectEXT",
            (DrawKind::MeshTasks, true) => "vkCmdDrawMeshTasksIndirectCountEXT",
        };
        let mut arguments = vec![
            ("commandBuffer", Expr::symbol("cmd")),
            ("buffer", self.buffer(&draw.buffer)?),
            ("offset", draw.offset.into()),
        ];
        match &draw.count {
            Some((counter, offset)) => arguments.extend([
                ("countBuffer", self.buffer(counter)?),
                ("countBufferOffset", (*offset).into()),
                ("maxDrawCount", draw.draws.into()),
            ]),
            None => arguments.push(("drawCount", draw.draws.into())),
        }
        arguments.push(("stride", draw.stride.into()));
        Ok(Expr::Call(function.into(), arguments))
    }

    /// The call for `command`. Whatever must come before it goes to `calls`.
    fn command(&mut self, command: &Command, calls: &mut Vec<Expr>) -> Result<Expr> {
        let one = |type_name, value: Expr| value.at(type_name);
        Ok(match command {
            Command::BeginScope(_) | Command::EndScope | Command::ExecuteCommands(_) => {
                anyhow::bail!("the frame's scopes do not nest")
            }
            Command::BeginRenderPass(framebuffer, clears, contents) => {
                let info = fields! {
                    pNext: begin_chain(&framebuffer.render_pass),
                    renderPass: self.render_pass(&framebuffer.render_pass)?, framebuffer: self.framebuffer(framebuffer)?,
                    renderArea: fields! { extent: framebuffer.extent },
                    clearValueCount: clears.len(), pClearValues: Expr::array("VkClearValue", clears.clone()),
                };
                record!(vkCmdBeginRenderPass(pRenderPassBegin: info.info("VkRenderPassBeginInfo"), contents: *contents))
            }
            Command::NextSubpass => {
                record!(vkCmdNextSubpass(contents: vk::SubpassContents::INLINE))
            }
            Command::EndRenderPass => record!(vkCmdEndRenderPass()),
            Command::Barriers(barriers) => self.pipeline_barrier(barriers, None)?,
            Command::BindPipeline(pipeline) => {
                record!(vkCmdBindPipeline(pipelineBindPoint: pipeline.bind_point, pipeline: self.pipeline(pipeline)?))
            }
            Command::BindSet(pipeline, index, set, offsets) => {
                let mut dynamic: Vec<_> = set
                    .bindings
                    .iter()
                    .filter(|b| b.kind == vk::DescriptorType::UNIFORM_BUFFER_DYNAMIC)
                    .collect();
                dynamic.sort_by_key(|binding| binding.index);
                let offsets = dynamic
                    .iter()
                    .flat_map(|binding| &binding.resources)
                    .zip(offsets)
                    .map(|(resource, &offset)| self.dynamic_offset(resource, offset, calls));
                let offsets: Vec<_> = offsets.collect::<Result<_>>()?;
                record!(vkCmdBindDescriptorSets(
                    pipelineBindPoint: pipeline.bind_point, layout: self.pipeline_layout(pipeline)?, firstSet: *index,
                    descriptorSetCount: 1, pDescriptorSets: Expr::array("VkDescriptorSet", [self.set(set)?]),
                    dynamicOffsetCount: offsets.len(), pDynamicOffsets: Expr::array("uint32_t", offsets),
                ))
            }
            Command::PushConstants(pipeline, bytes) => {
                let (stages, block) = pipeline
                    .program
                    .push_constants
                    .context("the pipeline has no push constants")?;
                let layout = self.pipeline_layout(pipeline)?;
                let (size, value) = self.block_value(block, bytes)?;
                record!(vkCmdPushConstants(layout: layout, stageFlags: stages, offset: 0, size: size, pValues: value))
            }
            Command::BindVertexBuffer(binding, buffer, offset) => record!(vkCmdBindVertexBuffers(
                firstBinding: *binding, bindingCount: 1,
                pBuffers: Expr::array("VkBuffer", [self.buffer(buffer)?]), pOffsets: Expr::array("VkDeviceSize", [*offset]),
            )),
            Command::BindIndexBuffer(buffer, offset, kind) => {
                record!(vkCmdBindIndexBuffer(buffer: self.buffer(buffer)?, offset: *offset, indexType: *kind))
            }
            Command::SetViewport(viewport) => {
                record!(vkCmdSetViewport(firstViewport: 0, viewportCount: 1, pViewports: one("VkViewport", (*viewport).into())))
            }
            Command::SetScissor(area) => {
                record!(vkCmdSetScissor(firstScissor: 0, scissorCount: 1, pScissors: one("VkRect2D", (*area).into())))
            }
            Command::SetStencilReference(reference) => {
                record!(vkCmdSetStencilReference(faceMask: Expr::symbol("VK_STENCIL_FACE_FRONT_AND_BACK"), reference: *reference))
            }
            Command::SetDepthBias(constant, slope) => {
                record!(vkCmdSetDepthBias(depthBiasConstantFactor: *constant, depthBiasClamp: 0.0, depthBiasSlopeFactor: *slope))
            }
            Command::Draw(vertices, instances) => record!(vkCmdDraw(
                vertexCount: vertices.len(), instanceCount: instances.len(), firstVertex: vertices.start, firstInstance: instances.start,
            )),
            Command::DrawIndexed(indices, vertex_offset, instances) => record!(vkCmdDrawIndexed(
                indexCount: indices.len(), instanceCount: instances.len(), firstIndex: indices.start,
                vertexOffset: *vertex_offset, firstInstance: instances.start,
            )),
            Command::DrawMeshTasks([x, y, z]) => {
                record!(vkCmdDrawMeshTasksEXT(groupCountX: *x, groupCountY: *y, groupCountZ: *z))
            }
            Command::DrawIndirect(draw) => self.indirect_draw(draw)?,
            Command::DispatchIndirect(buffer, offset) => {
                record!(vkCmdDispatchIndirect(buffer: self.buffer(buffer)?, offset: *offset))
            }
            Command::BuildAccelerationStructure(structure, mode, ranges) => {
                self.build("cmd", structure, *mode, ranges)?
            }
            Command::Dispatch([x, y, z]) => {
                record!(vkCmdDispatch(groupCountX: *x, groupCountY: *y, groupCountZ: *z))
            }
            Command::ClearAttachment(aspects, index, value, area) => record!(vkCmdClearAttachments(
                attachmentCount: 1,
                pAttachments: one("VkClearAttachment", fields! { aspectMask: *aspects, colorAttachment: *index, clearValue: *value }),
                rectCount: 1, pRects: one("VkClearRect", fields! { rect: *area, layerCount: 1 }),
            )),
            Command::ClearImage(image, layout, value @ Clear::DepthStencil(..)) => {
                record!(vkCmdClearDepthStencilImage(
                    image: self.image(image)?, imageLayout: *layout, pDepthStencil: one("VkClearDepthStencilValue", clear_member(*value)),
                    rangeCount: 1, pRanges: one("VkImageSubresourceRange", image.whole().into()),
                ))
            }
            Command::ClearImage(image, layout, value) => record!(vkCmdClearColorImage(
                image: self.image(image)?, imageLayout: *layout, pColor: one("VkClearColorValue", clear_member(*value)),
                rangeCount: 1, pRanges: one("VkImageSubresourceRange", image.whole().into()),
            )),
            Command::FillBuffer(buffer, word) => {
                record!(vkCmdFillBuffer(dstBuffer: self.buffer(buffer)?, dstOffset: 0, size: Expr::symbol("VK_WHOLE_SIZE"), data: *word))
            }
            Command::CopyBuffer(src, dst, region) => record!(vkCmdCopyBuffer(
                srcBuffer: self.buffer(src)?, dstBuffer: self.buffer(dst)?, regionCount: 1, pRegions: one("VkBufferCopy", (*region).into()),
            )),
            Command::CopyImage(src, dst, region) => record!(vkCmdCopyImage(
                srcImage: self.image(src)?, srcImageLayout: SRC, dstImage: self.image(dst)?, dstImageLayout: DST,
                regionCount: 1, pRegions: one("VkImageCopy", (*region).into()),
            )),
            Command::BlitImage(src, dst, region, filter) => record!(vkCmdBlitImage(
                srcImage: self.image(src)?, srcImageLayout: SRC, dstImage: self.image(dst)?, dstImageLayout: DST,
                regionCount: 1, pRegions: one("VkImageBlit", (*region).into()), filter: *filter,
            )),
            Command::CopyBufferToImage(src, dst, region) => record!(vkCmdCopyBufferToImage(
                srcBuffer: self.buffer(src)?, dstImage: self.image(dst)?, dstImageLayout: DST,
                regionCount: 1, pRegions: one("VkBufferImageCopy", (*region).into()),
            )),
            Command::CopyImageToBuffer(src, dst, region) => record!(vkCmdCopyImageToBuffer(
                srcImage: self.image(src)?, srcImageLayout: SRC, dstBuffer: self.buffer(dst)?,
                regionCount: 1, pRegions: one("VkBufferImageCopy", (*region).into()),
            )),
            Command::ResetQueries(pool, queries) => {
                record!(vkCmdResetQueryPool(queryPool: self.queries(pool)?, firstQuery: queries.start, queryCount: queries.len()))
            }
            Command::BeginQuery(pool, query, flags) => {
                self.need("occlusionQueryPrecise", !flags.is_empty());
                record!(vkCmdBeginQuery(queryPool: self.queries(pool)?, query: *query, flags: *flags))
            }
            Command::EndQuery(pool, query) => {
                record!(vkCmdEndQuery(queryPool: self.queries(pool)?, query: *query))
            }
            Command::CopyQueries(pool, queries, buffer, offset) => {
                record!(vkCmdCopyQueryPoolResults(
                    queryPool: self.queries(pool)?, firstQuery: queries.start, queryCount: queries.len(),
                    dstBuffer: self.buffer(buffer)?, dstOffset: *offset, stride: 4, flags: vk::QueryResultFlags::WAIT,
                ))
            }
            // The command buffer is the caller's to submit, and what the CPU waited for is exported.
            Command::SubmitAndWait => {
                Expr::either(record!(submit_and_wait()), record!(wait_for_everything()))
            }
        })
    }
}
