//! The command buffer: passes and state.

use super::{
    Block, Buffer, Clear, DescriptorSet, Framebuffer, Gpu, Pipeline, SecondaryCommands,
    lifetime::Owner,
    log::{Command, Site},
    pipeline::MOST_PUSH_CONSTANT_BYTES,
    render_pass::MOST_ATTACHMENTS,
    scopes::Scopes,
    submit::Submission,
};
use ash::vk;
use std::{
    cell::{Cell, RefCell},
    panic::Location,
};

/// A command buffer in the recording state. Each method is the `vkCmd…` call of the same name.
///
/// The `unsafe` calls inside are sound as far as lifetimes go: the buffer is recording, it is used
/// from one thread, and a dropped object outlives the submission. The rest of valid usage is the
/// caller's.
pub struct Commands {
    /// For raw calls, which the inspector and export do not see.
    pub handle: vk::CommandBuffer,
    pub(super) gpu: Gpu,
    pub(super) pool: vk::CommandPool,
    pub(super) logging: Cell<bool>,
    /// Whether nothing has been recorded since the last timestamp.
    pub(super) is_at_timestamp: Cell<bool>,
    /// There a timestamp would take a query for each view, so scopes are labelled but not timed.
    pub(super) is_in_multiview: Cell<bool>,
    /// The pipeline that was bound last, unless Vulkan has forgotten it since.
    pub(super) last_pipeline: Cell<vk::Pipeline>,
    pub(super) logged: RefCell<Vec<Command>>,
    /// Where each of `logged` was recorded.
    pub(super) sites: RefCell<Vec<Site>>,
    pub(super) scopes: RefCell<Scopes>,
    pub(super) submission: Submission,
    pub(super) _owners: [Owner; 2],
}

// SAFETY, for each call below: see the type's documentation.
impl Commands {
    #[inline]
    pub(super) fn device(&self) -> &ash::Device {
        &self.gpu.0.raw
    }

    #[inline]
    #[track_caller]
    pub(super) fn log(&self, command: impl FnOnce() -> Command) {
        self.is_at_timestamp.set(false);
        if self.logging.get() {
            std::hint::cold_path();
            self.logged.borrow_mut().push(command());
            self.sites.borrow_mut().push(Location::caller());
        }
    }

    /// Opens a timed scope called `name`, begins the framebuffer's render pass, and sets the
    /// viewport and scissor to all of it. `clears` go by attachment index.
    #[track_caller]
    pub fn begin_render_pass(
        &self,
        name: &'static str,
        framebuffer: &Framebuffer,
        clears: &[Clear],
    ) {
        self.begin_scope(name);
        self.begin_pass(framebuffer, clears, vk::SubpassContents::INLINE);
        self.set_viewport(framebuffer.extent.into());
    }

    /// A whole render pass around `draw`, with no scope of its own: for hundreds of tiny passes
    /// within one scope.
    #[track_caller]
    pub fn unscoped_render_pass(
        &self,
        framebuffer: &Framebuffer,
        clears: &[Clear],
        draw: impl FnOnce(),
    ) {
        self.begin_pass(framebuffer, clears, vk::SubpassContents::INLINE);
        self.set_viewport(framebuffer.extent.into());
        draw();
        self.end_pass();
    }

    /// [`Self::begin_render_pass`], for a first subpass that holds only [`Self::execute_commands`].
    #[track_caller]
    pub fn begin_render_pass_secondary(
        &self,
        name: &'static str,
        framebuffer: &Framebuffer,
        clears: &[Clear],
    ) {
        // Secondary buffers may run inside a statistics query only with an optional feature.
        self.open_scope(name, false);
        self.begin_pass(
            framebuffer,
            clears,
            vk::SubpassContents::SECONDARY_COMMAND_BUFFERS,
        );
    }

    #[track_caller]
    pub(super) fn begin_pass(
        &self,
        framebuffer: &Framebuffer,
        clears: &[Clear],
        contents: vk::SubpassContents,
    ) {
        let pass = &framebuffer.render_pass;
        let mut values = [vk::ClearValue::default(); MOST_ATTACHMENTS];
        for (value, clear) in values.iter_mut().zip(clears) {
            *value = clear.raw();
        }
        let mut info = vk::RenderPassBeginInfo::default()
            .render_pass(pass.handle)
            .framebuffer(framebuffer.handle)
            .render_area(framebuffer.extent.into())
            .clear_values(&values[..clears.len().clamp(pass.least_clears, MOST_ATTACHMENTS)]);
        if let Some(locations) = &pass.begin_locations {
            info.p_next = (&raw const locations.info).cast();
        }
        self.is_in_multiview.set(pass.subpasses[0].view_mask != 0);
        unsafe {
            self.device()
                .cmd_begin_render_pass(self.handle, &info, contents)
        };
        for (view, attachment) in framebuffer.attachments.iter().zip(&pass.attachments) {
            let (_, last) = attachment.layouts;
            view.image.note_layout(&view.range, last);
        }
        self.log(|| Command::BeginRenderPass(framebuffer.clone(), clears.to_vec(), contents));
    }

    #[track_caller]
    pub(super) fn end_pass(&self) {
        unsafe { self.device().cmd_end_render_pass(self.handle) };
        self.is_in_multiview.set(false);
        self.log(|| Command::EndRenderPass);
    }

    /// `vkCmdNextSubpass`, with inline contents.
    #[track_caller]
    pub fn next_subpass(&self) {
        unsafe {
            self.device()
                .cmd_next_subpass(self.handle, vk::SubpassContents::INLINE)
        };
        self.log(|| Command::NextSubpass);
    }

    /// Ends the render pass and its scope.
    #[track_caller]
    pub fn end_render_pass(&self) {
        self.end_pass();
        self.end_scope();
    }

    /// `vkCmdExecuteCommands`.
    #[track_caller]
    pub fn execute_commands(&self, secondary: &SecondaryCommands) {
        unsafe {
            self.device()
                .cmd_execute_commands(self.handle, &[secondary.handle])
        };
        self.last_pipeline.take();
        self.log(|| Command::ExecuteCommands(secondary.clone()));
    }

    /// `vkCmdBindPipeline`.
    #[inline]
    #[track_caller]
    pub fn bind_pipeline(&self, pipeline: &Pipeline) {
        unsafe {
            self.device()
                .cmd_bind_pipeline(self.handle, pipeline.bind_point, pipeline.handle)
        };
        self.last_pipeline.set(pipeline.handle);
        self.log(|| Command::BindPipeline(pipeline.clone()));
    }

    /// [`Self::bind_pipeline`], unless that was last called with this pipeline: for a function that
    /// draws one thing, and cannot know what was drawn before it. It does not see a raw
    /// `vkCmdBindPipeline`.
    #[inline]
    #[track_caller]
    pub fn ensure_pipeline(&self, pipeline: &Pipeline) {
        if self.last_pipeline.get() != pipeline.handle {
            self.bind_pipeline(pipeline);
        }
    }

    /// `vkCmdBindDescriptorSets`, for one set, with the pipeline's layout.
    ///
    /// # Panics
    /// Unless there is one offset for each dynamic buffer of the set.
    #[inline]
    #[track_caller]
    pub fn bind_descriptor_set(
        &self,
        pipeline: &Pipeline,
        index: u32,
        set: &DescriptorSet,
        dynamic_offsets: &[u32],
    ) {
        assert!(
            dynamic_offsets.len() == set.dynamic_offsets,
            "set `{}` takes {} dynamic offsets",
            set.name,
            set.dynamic_offsets
        );
        unsafe {
            self.device().cmd_bind_descriptor_sets(
                self.handle,
                pipeline.bind_point,
                pipeline.layout,
                index,
                &[set.handle],
                dynamic_offsets,
            )
        };
        self.log(|| {
            Command::BindSet(
                pipeline.clone(),
                index,
                set.clone(),
                dynamic_offsets.to_vec(),
            )
        });
    }

    /// `vkCmdPushConstants`, to the stages that the pipeline declared.
    ///
    /// # Panics
    /// If the pipeline was not created with a block of this size.
    #[inline]
    #[track_caller]
    pub fn push_constants<T: Block>(&self, pipeline: &Pipeline, block: &T) {
        let stages = match &pipeline.program.push_constants {
            Some((stages, layout)) if layout.size == T::LAYOUT.size => *stages,
            _ => panic!(
                "pipeline `{}` does not take `{}`",
                pipeline.name,
                T::LAYOUT.name
            ),
        };
        let bytes = &mut [0; MOST_PUSH_CONSTANT_BYTES][..T::LAYOUT.size];
        block.write_to(bytes);
        unsafe {
            self.device()
                .cmd_push_constants(self.handle, pipeline.layout, stages, 0, bytes)
        };
        self.log(|| Command::PushConstants(pipeline.clone(), bytes.to_vec()));
    }

    /// `vkCmdBindVertexBuffers`, for one binding.
    #[inline]
    #[track_caller]
    pub fn bind_vertex_buffer(&self, binding: u32, buffer: &Buffer, offset: u64) {
        unsafe {
            self.device()
                .cmd_bind_vertex_buffers(self.handle, binding, &[buffer.handle], &[offset])
        };
        self.log(|| Command::BindVertexBuffer(binding, buffer.clone(), offset));
    }

    /// `vkCmdBindIndexBuffer`.
    #[inline]
    #[track_caller]
    pub fn bind_index_buffer(&self, buffer: &Buffer, offset: u64, index_type: vk::IndexType) {
        unsafe {
            self.device()
                .cmd_bind_index_buffer(self.handle, buffer.handle, offset, index_type)
        };
        self.log(|| Command::BindIndexBuffer(buffer.clone(), offset, index_type));
    }

    /// `vkCmdSetViewport` with depths 0 to 1, and `vkCmdSetScissor`, both to `area`.
    #[track_caller]
    pub fn set_viewport(&self, area: vk::Rect2D) {
        let viewport = vk::Viewport {
            x: area.offset.x as f32,
            y: area.offset.y as f32,
            // An empty viewport is invalid; the empty scissor draws nothing instead.
            width: area.extent.width.max(1) as f32,
            height: area.extent.height.max(1) as f32,
            min_depth: 0.0,
            max_depth: 1.0,
        };
        unsafe { self.device().cmd_set_viewport(self.handle, 0, &[viewport]) };
        self.log(|| Command::SetViewport(viewport));
        self.set_scissor(area);
    }

    /// `vkCmdSetScissor`.
    #[track_caller]
    pub fn set_scissor(&self, area: vk::Rect2D) {
        unsafe { self.device().cmd_set_scissor(self.handle, 0, &[area]) };
        self.log(|| Command::SetScissor(area));
    }

    /// `vkCmdSetStencilReference`, for both faces.
    #[track_caller]
    pub fn set_stencil_reference(&self, reference: u32) {
        unsafe {
            self.device().cmd_set_stencil_reference(
                self.handle,
                vk::StencilFaceFlags::FRONT_AND_BACK,
                reference,
            )
        };
        self.log(|| Command::SetStencilReference(reference));
    }

    /// `vkCmdSetDepthBias`, with no clamp.
    #[track_caller]
    pub fn set_depth_bias(&self, constant_factor: f32, slope_factor: f32) {
        unsafe {
            self.device()
                .cmd_set_depth_bias(self.handle, constant_factor, 0.0, slope_factor)
        };
        self.log(|| Command::SetDepthBias(constant_factor, slope_factor));
    }

    /// `vkCmdClearAttachments`, for one attachment of the subpass. `color_index` is ignored for
    /// depth.
    #[track_caller]
    pub fn clear_attachment(
        &self,
        aspects: vk::ImageAspectFlags,
        color_index: u32,
        value: Clear,
        area: vk::Rect2D,
    ) {
        let attachment = vk::ClearAttachment {
            aspect_mask: aspects,
            color_attachment: color_index,
            clear_value: value.raw(),
        };
        let rect = vk::ClearRect {
            rect: area,
            base_array_layer: 0,
            layer_count: 1,
        };
        unsafe {
            self.device()
                .cmd_clear_attachments(self.handle, &[attachment], &[rect])
        };
        self.log(|| Command::ClearAttachment(aspects, color_index, value, area));
    }
}
