//! The frame's commands as Vulkan calls, in one function for each pass.

use super::{
    expr::{Expr, call, fields},
    plan::{Function, Planner, Step, snake_case},
    render_passes::{begin_chain, scopes},
    symbols::clear_member,
};
use crate::gpu::{Barrier, Clear, DrawKind, IndirectDraw, Layout, log::Command};
use anyhow::{Context, Result};
use ash::vk;

const SRC: Layout = Layout::TRANSFER_SRC_OPTIMAL;
const DST: Layout = Layout::TRANSFER_DST_OPTIMAL;

/// A call whose first argument is the command buffer.
macro_rules! record {
    ($function:ident($($arguments:tt)*)) => {
        call!($function(commandBuffer: Expr::symbol("cmd"), $($arguments)*))
    };
}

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

impl Planner<'_> {
    /// Adds a function that records `commands`, unless an equal one exists, and returns its
    /// identifier.
    pub fn function(
        &mut self,
        name: &'static str,
        commands: &[Command],
        depth: u32,
    ) -> Result<String> {
        let mut steps = Vec::new();
        self.add_steps(commands, depth, &mut steps)?;
        if let Some(same) = self
            .plan
            .functions
            .iter()
            .find(|other| other.name == name && other.steps == steps)
        {
            return Ok(same.id.clone());
        }
        let id = self.claim(format!("record_{}", snake_case(name)));
        self.plan.functions.push(Function {
            id: id.clone(),
            name,
            steps,
        });
        Ok(id)
    }

    fn add_steps(
        &mut self,
        mut commands: &[Command],
        depth: u32,
        steps: &mut Vec<Step>,
    ) -> Result<()> {
        while let Some((command, rest)) = commands.split_first() {
            commands = rest;
            let Command::BeginScope(name) = command else {
                let call = self.command(command, steps)?;
                steps.push(Step::Call(call));
                continue;
            };
            let within;
            (within, commands) = split_scope(rest);
            match within.first() {
                None => {}
                Some(first) if depth == 0 || matches!(first, Command::BeginRenderPass(..)) => {
                    let function = self.function(name, within, depth + 1)?;
                    steps.push(Step::Call(Expr::Call(
                        function,
                        vec![("commandBuffer", Expr::symbol("cmd"))],
                    )));
                }
                Some(_) => {
                    steps.push(Step::Label(name));
                    self.add_steps(within, depth + 1, steps)?;
                }
            }
        }
        Ok(())
    }

    fn dependency_info(&mut self, barriers: &[Barrier]) -> Result<Expr> {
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
                images.push(masks.and(rest).typed("VkImageMemoryBarrier2"));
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
        Ok(info.info("VkDependencyInfo"))
    }

    fn indirect_draw(&mut self, draw: &IndirectDraw) -> Result<Expr> {
        if let Some(feature) = draw.required_feature() {
            self.need(feature, true);
        }
        // The GPU chooses the first instance, so nothing here can rule out that it is not 0.
        let first_instance = "drawIndirectFirstInstance";
        self.need(
            first_instance,
            draw.kind != DrawKind::MeshTasks && self.capture.session.gpu().has(first_instance),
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

    /// The call for `command`. Whatever must come before it goes to `steps`.
    fn command(&mut self, command: &Command, steps: &mut Vec<Step>) -> Result<Expr> {
        let one = |type_name, value: Expr| value.at(type_name);
        Ok(match command {
            Command::BeginScope(_) | Command::EndScope => {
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
            Command::ExecuteCommands(secondary) => {
                let pass = self.render_pass(&secondary.render_pass)?;
                let function = self.function("secondary", &secondary.commands, 1)?;
                record!(execute_secondary(renderPass: pass, subpass: secondary.subpass, record: Expr::symbol(function)))
            }
            Command::Barriers(barriers) => {
                record!(vkCmdPipelineBarrier2(pDependencyInfo: self.dependency_info(barriers)?))
            }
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
                    .map(|(resource, &offset)| self.dynamic_offset(resource, offset, steps));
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
            Command::SubmitAndWait => record!(submit_and_wait()),
        })
    }
}
