//! Runs the start of a logged frame again, for the debugger.

use super::{
    Attachment, Bound, Clear, Commands, Framebuffer, Gpu, GraphicsPipelineDesc, ImageDesc, Layout,
    LoadOp, Pipeline, Pixels, StoreOp, Subpass, Subresource, VertexBinding, log::Command,
};
use anyhow::{Context, Result};
use ash::vk;

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// Records a logged command again, but for scopes. A secondary buffer's commands must follow it
    /// in the log, and are recorded inline.
    fn repeat(&self, command: &Command) {
        match command {
            Command::BeginScope(_) | Command::EndScope | Command::ExecuteCommands(_) => {}
            Command::BeginRenderPass(framebuffer, clears, _) => {
                self.begin_pass(framebuffer, clears, vk::SubpassContents::INLINE);
            }
            Command::NextSubpass => self.next_subpass(),
            Command::EndRenderPass => self.end_pass(),
            Command::Barriers(barriers) => self.pipeline_barrier(barriers),
            Command::BindPipeline(pipeline) => self.bind_pipeline(pipeline),
            Command::BindSet(pipeline, index, set, offsets) => {
                self.bind_descriptor_set(pipeline, *index, set, offsets);
            }
            Command::PushConstants(pipeline, bytes) => {
                if let Some((stages, block)) = pipeline.program.push_constants
                    && let Some(bytes) = bytes.get(..block.size)
                {
                    let layout = pipeline.layout;
                    unsafe {
                        self.device()
                            .cmd_push_constants(self.handle, layout, stages, 0, bytes)
                    };
                }
            }
            Command::BindVertexBuffer(binding, buffer, offset) => {
                self.bind_vertex_buffer(*binding, buffer, *offset);
            }
            Command::BindIndexBuffer(buffer, offset, kind) => {
                self.bind_index_buffer(buffer, *offset, *kind)
            }
            Command::SetViewport(viewport) => unsafe {
                self.device().cmd_set_viewport(self.handle, 0, &[*viewport]);
            },
            Command::SetScissor(area) => self.set_scissor(*area),
            Command::SetStencilReference(reference) => self.set_stencil_reference(*reference),
            Command::SetDepthBias(constant, slope) => self.set_depth_bias(*constant, *slope),
            Command::Draw(vertices, instances) => self.draw(vertices.clone(), instances.clone()),
            Command::DrawIndexed(indices, offset, instances) => {
                self.draw_indexed(indices.clone(), *offset, instances.clone());
            }
            &Command::DrawMeshTasks([x, y, z]) => self.draw_mesh_tasks(x, y, z),
            Command::DrawIndirect(draw) => self.indirect(draw.clone()),
            &Command::Dispatch([x, y, z]) => self.dispatch(x, y, z),
            Command::DispatchIndirect(buffer, offset) => self.dispatch_indirect(buffer, *offset),
            Command::BuildAccelerationStructure(structure, mode, ranges) => {
                self.build_acceleration_structure(structure, *mode, ranges);
            }
            &Command::ClearAttachment(aspects, index, value, area) => {
                self.clear_attachment(aspects, index, value, area);
            }
            Command::ClearImage(image, layout, value) => self.clear_image(image, *layout, *value),
            Command::FillBuffer(buffer, word) => self.fill_buffer(buffer, *word),
            Command::CopyBuffer(from, to, region) => self.copy_buffer(from, to, *region),
            Command::CopyImage(from, to, region) => self.copy_image(from, to, *region),
            Command::BlitImage(from, to, region, filter) => {
                let (read, written) = (region.src_subresource, region.dst_subresource);
                self.blit_image(from, read.mip_level, to, written.mip_level, *filter);
            }
            Command::CopyBufferToImage(from, to, region) => {
                self.copy_buffer_to_image(from, to, *region)
            }
            Command::CopyImageToBuffer(from, to, region) => {
                self.copy_image_to_buffer(from, to, *region)
            }
            Command::ResetQueries(pool, queries) => self.reset_query_pool(pool, queries.clone()),
            Command::BeginQuery(pool, query, flags) => self.begin_query(pool, *query, *flags),
            Command::EndQuery(pool, query) => self.end_query(pool, *query),
            Command::CopyQueries(pool, queries, buffer, offset) => {
                self.copy_query_pool_results(pool, queries.clone(), buffer, *offset);
            }
            Command::SubmitAndWait => self.full_barrier(),
        }
    }

    /// Binds what `bound` has, for another pipeline with the same layout.
    fn bind_all(&self, bound: &Bound, pipeline: &Pipeline) {
        self.bind_pipeline(pipeline);
        let set_count = pipeline.program.sets.len() as u32;
        for (&index, (set, offsets)) in bound.graphics.sets.range(..set_count) {
            self.bind_descriptor_set(pipeline, index, set, offsets);
        }
        self.repeat(&Command::PushConstants(
            pipeline.clone(),
            bound.push_constants.clone(),
        ));
        for (&binding, (buffer, offset)) in &bound.vertex_buffers {
            self.bind_vertex_buffer(binding, buffer, *offset);
        }
        if let Some((buffer, offset, kind)) = &bound.index_buffer {
            self.bind_index_buffer(buffer, *offset, *kind);
        }
        self.repeat(&Command::SetViewport(bound.viewport));
        self.set_scissor(bound.scissor);
    }
}

impl Gpu {
    /// Runs `commands`, ends the queries and the render pass that they leave open, and waits.
    pub(crate) fn replay(&self, commands: &[Command]) -> Result<()> {
        let open = Bound::after(commands);
        self.submit_once(|cmd| {
            cmd.full_barrier();
            commands.iter().for_each(|command| cmd.repeat(command));
            for (pool, query) in &open.queries {
                cmd.end_query(pool, *query);
            }
            if let Some((framebuffer, subpass)) = &open.pass {
                for _ in subpass + 1..framebuffer.render_pass.subpasses.len() {
                    cmd.next_subpass();
                }
                cmd.end_pass();
            }
            cmd.full_barrier();
        })
    }

    /// A stencil attachment with the size and the layers of `like`.
    fn create_mask(&self, like: &Framebuffer) -> Result<Framebuffer> {
        let format = self.find_format(
            &[
                vk::Format::D24_UNORM_S8_UINT,
                vk::Format::D32_SFLOAT_S8_UINT,
            ],
            vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
                | vk::FormatFeatureFlags::SAMPLED_IMAGE,
        )?;
        let usage = vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT | vk::ImageUsageFlags::SAMPLED;
        let desc = ImageDesc::new(format, like.extent, usage).array(like.layers);
        let view = self.create_image("coverage", desc)?.view()?;
        let layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        let attachment = Attachment::like(&view, LoadOp::CLEAR, StoreOp::STORE)
            .stencil(LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, layout);
        let subpass = Subpass {
            depth_stencil: Some((0, layout)),
            ..Subpass::default()
        };
        let (stages, accesses) = super::Barrier::ANYTHING;
        let after = super::Dependency::new(
            (0, super::Stage::ALL_GRAPHICS, accesses),
            (vk::SUBPASS_EXTERNAL, stages, accesses),
        );
        let pass = self.create_render_pass("coverage", &[attachment], &[subpass], &[after])?;
        self.create_framebuffer(&pass, &[&view])
    }

    /// The bound pipeline without its fragment shader and its tests, marking the stencil instead.
    fn create_marking_pipeline(&self, bound: &Bound, mask: &Framebuffer) -> Result<Pipeline> {
        let original = bound
            .graphics
            .pipeline
            .as_ref()
            .context("no pipeline is bound")?;
        let state = original
            .graphics
            .as_ref()
            .context("it is no graphics pipeline")?;
        let mut shaders = original.program.shaders.clone();
        shaders.retain(|shader| shader.stage != vk::ShaderStageFlags::FRAGMENT);
        let set_at = |index| bound.graphics.sets.get(&(index as u32)).map(|(set, _)| set);
        let sets: Vec<_> = (0..original.program.sets.len()).map_while(set_at).collect();
        let attributes_of = |binding: &vk::VertexInputBindingDescription| -> Vec<_> {
            let own = state
                .attributes
                .iter()
                .filter(|it| it.binding == binding.binding);
            own.map(|it| (it.location, it.format, it.offset)).collect()
        };
        let attributes: Vec<_> = state.bindings.iter().map(attributes_of).collect();
        let inputs = state.bindings.iter().zip(&attributes);
        let vertex_input: Vec<_> = inputs
            .map(|(binding, attributes)| VertexBinding {
                stride: binding.stride,
                rate: binding.input_rate,
                attributes,
            })
            .collect();
        let mark = vk::StencilOpState::default()
            .compare_op(vk::CompareOp::ALWAYS)
            .pass_op(vk::StencilOp::REPLACE)
            .write_mask(1)
            .reference(1);
        let raster = &state.rasterization;
        let desc = GraphicsPipelineDesc {
            shaders: &shaders,
            specialization: &original.program.specialization,
            set_layouts: &sets,
            push_constants: original.program.push_constants,
            vertex_input: &vertex_input,
            topology: state.input_assembly.topology,
            primitive_restart: state.input_assembly.primitive_restart_enable == vk::TRUE,
            patch_control_points: state.patch_control_points,
            cull_mode: raster.cull_mode,
            front_face: raster.front_face,
            depth_clamp: raster.depth_clamp_enable == vk::TRUE,
            line_width: raster.line_width,
            stencil: Some([mark; 2]),
            ..GraphicsPipelineDesc::new(&mask.render_pass, 0)
        };
        self.create_graphics_pipeline("coverage", &desc)
    }

    /// 1 at each pixel of the first layer that `draw`'s primitives cover, hidden or not, and 0
    /// elsewhere. Its inputs must be as [`Self::replay`] left them just after it.
    pub(crate) fn coverage(&self, bound: &Bound, draw: &Command) -> Result<Pixels> {
        let (framebuffer, _) = bound.pass.as_ref().context("it is in no render pass")?;
        let mask = self.create_mask(framebuffer)?;
        let pipeline = self.create_marking_pipeline(bound, &mask)?;
        self.submit_once(|cmd| {
            cmd.unscoped_render_pass(&mask, &[Clear::DepthStencil(1.0, 0)], || {
                cmd.bind_all(bound, &pipeline);
                cmd.repeat(draw);
            });
            cmd.full_barrier();
        })?;
        let stencil = Subresource {
            stencil: true,
            ..Subresource::default()
        };
        self.read_image(&mask.attachments[0].image, stencil)
    }
}
