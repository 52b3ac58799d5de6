//! The life of a command buffer: begin, submit, wait.

use super::{
    Commands, Framebuffer, Gpu, Profiling, Stage,
    error::During,
    log::{Command, Site},
    scopes::Scopes,
};
use anyhow::{Result, ensure};
use ash::vk;
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

#[derive(Default)]
pub(super) struct Submission {
    fence: vk::Fence,
    recording: Cell<bool>,
    /// The serial number of the submission that the fence will signal.
    pending: Cell<Option<u64>>,
}

shared_object! {
    /// A secondary command buffer, recorded once and run in any number of frames.
    SecondaryCommands, SecondaryCommandsData
}

/// What a [`SecondaryCommands`] holds.
#[allow(missing_docs)]
pub struct SecondaryCommandsData {
    pub handle: vk::CommandBuffer,
    /// Also keeps what they use alive.
    pub(crate) commands: Vec<Command>,
    /// Where each of `commands` was recorded.
    pub(crate) sites: Vec<Site>,
    pub(crate) render_pass: super::RenderPass,
    pub(crate) subpass: u32,
    _buffer: Commands,
}

impl Gpu {
    pub(super) fn allocate_commands(
        &self,
        name: &str,
        level: vk::CommandBufferLevel,
        scopes: Scopes,
    ) -> Result<Commands> {
        let device = self.device();
        // SAFETY: the infos hold no pointers; the buffer is freed with its pool.
        unsafe {
            let info = vk::CommandPoolCreateInfo::default().queue_family_index(self.0.queue_family);
            let pool = device
                .create_command_pool(&info, None)
                .during("creating a command pool")?;
            let pool_owner = self.own(pool, name);
            let fence = device
                .create_fence(&Default::default(), None)
                .during("creating a fence")?;
            let _owners = [pool_owner, self.own(fence, name)];
            let info = vk::CommandBufferAllocateInfo::default()
                .command_pool(pool)
                .level(level)
                .command_buffer_count(1);
            let handle = device
                .allocate_command_buffers(&info)
                .during("allocating a command buffer")?[0];
            self.set_name(handle, name);
            Ok(Commands {
                handle,
                gpu: self.clone(),
                pool,
                logging: Cell::new(false),
                is_at_timestamp: Cell::new(false),
                is_in_multiview: Cell::new(false),
                last_pipeline: Cell::default(),
                logged: RefCell::default(),
                sites: RefCell::default(),
                scopes: RefCell::new(scopes),
                submission: Submission {
                    fence,
                    ..Submission::default()
                },
                _owners,
            })
        }
    }

    /// A reusable primary buffer whose scopes are timed.
    pub(crate) fn create_frame_commands(&self, name: &str) -> Result<Commands> {
        self.allocate_commands(name, vk::CommandBufferLevel::PRIMARY, Scopes::timed(self)?)
    }

    /// Records, submits and waits. For set-up work, such as a bake or an image's first layout.
    pub fn submit_once(&self, record: impl FnOnce(&Commands)) -> Result<()> {
        self.check_wanted()?;
        let cmd = self.allocate_commands(
            "one-time commands",
            vk::CommandBufferLevel::PRIMARY,
            Scopes::default(),
        )?;
        cmd.begin(Profiling::default(), false)?;
        record(&cmd);
        cmd.submit(None)?;
        cmd.wait().map(drop)
    }

    /// Records a secondary buffer for one subpass of `framebuffer`, starting with a full viewport.
    pub fn record_secondary(
        &self,
        name: &str,
        framebuffer: &Framebuffer,
        subpass: u32,
        record: impl FnOnce(&Commands),
    ) -> Result<SecondaryCommands> {
        use vk::CommandBufferUsageFlags as Usage;
        let pass = &framebuffer.render_pass;
        ensure!(
            (subpass as usize) < pass.subpasses.len(),
            "`{}` has no subpass {subpass}",
            pass.name
        );
        let cmd =
            self.allocate_commands(name, vk::CommandBufferLevel::SECONDARY, Scopes::default())?;
        let inheritance = vk::CommandBufferInheritanceInfo::default()
            .render_pass(framebuffer.render_pass.handle)
            .subpass(subpass);
        let info = vk::CommandBufferBeginInfo::default()
            .flags(Usage::RENDER_PASS_CONTINUE | Usage::SIMULTANEOUS_USE)
            .inheritance_info(&inheritance);
        // SAFETY: the buffer is new, and is ended once.
        unsafe {
            self.device()
                .begin_command_buffer(cmd.handle, &info)
                .during("recording commands")?;
            cmd.logging.set(true);
            cmd.set_viewport(framebuffer.extent.into());
            record(&cmd);
            self.device()
                .end_command_buffer(cmd.handle)
                .during("recording commands")?;
        }
        Ok(SecondaryCommands(Rc::new(SecondaryCommandsData {
            handle: cmd.handle,
            commands: cmd.take_log(),
            sites: cmd.take_sites(),
            render_pass: framebuffer.render_pass.clone(),
            subpass,
            _buffer: cmd,
        })))
    }
}

impl Commands {
    /// Starts a recording. Any earlier submission must have been waited for.
    pub(crate) fn begin(&self, profiling: Profiling, logging: bool) -> Result<()> {
        self.restart()?;
        self.logging.set(logging);
        self.is_in_multiview.set(false);
        self.logged.borrow_mut().clear();
        self.sites.borrow_mut().clear();
        self.start_timing(profiling);
        Ok(())
    }

    fn restart(&self) -> Result<()> {
        let info = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: nothing from this pool is pending, since every submission is followed by `wait`.
        unsafe {
            self.device()
                .reset_command_pool(self.pool, Default::default())
                .during("resetting commands")?;
            self.device()
                .begin_command_buffer(self.handle, &info)
                .during("recording commands")?;
        }
        self.last_pipeline.take();
        if !self.submission.recording.replace(true) {
            self.gpu.recording_began();
        }
        Ok(())
    }

    /// Gives up a recording that failed half-way.
    pub(crate) fn abandon(&self) {
        if self.submission.recording.replace(false) {
            self.gpu.recording_ended();
        }
    }

    /// Ends and submits the recording. For a window, `semaphores` are those of acquiring and
    /// presenting.
    pub(crate) fn submit(&self, semaphores: Option<[vk::Semaphore; 2]>) -> Result<()> {
        ensure!(
            !self.has_open_scope(),
            "commands were submitted with a render pass or a scope still open"
        );
        self.stop_timing()?;
        let at = |index: usize, stage| {
            semaphores.map(|pair| {
                vk::SemaphoreSubmitInfo::default()
                    .semaphore(pair[index])
                    .stage_mask(stage)
            })
        };
        let wait = at(0, Stage::COLOR_ATTACHMENT_OUTPUT);
        let signal = at(1, Stage::ALL_COMMANDS);
        let buffers = [vk::CommandBufferSubmitInfo::default().command_buffer(self.handle)];
        let info = vk::SubmitInfo2::default()
            .wait_semaphore_infos(wait.as_slice())
            .command_buffer_infos(&buffers)
            .signal_semaphore_infos(signal.as_slice());
        // SAFETY: the buffer is recording, and its fence is unsignalled since the last `wait`.
        unsafe {
            self.device()
                .end_command_buffer(self.handle)
                .during("recording commands")?;
            let fence = self.submission.fence;
            self.gpu
                .0
                .with_queue(|queue| self.device().queue_submit2(queue, &[info], fence))
                .during("submitting")?;
        }
        self.submission.recording.set(false);
        self.submission
            .pending
            .set(Some(self.gpu.recording_ended()));
        Ok(())
    }

    /// Waits for this buffer's last submission. Returns whether there was one.
    pub(crate) fn wait(&self) -> Result<bool> {
        let Some(serial) = self.submission.pending.take() else {
            return Ok(false);
        };
        let fences = [self.submission.fence];
        // SAFETY: the fence was submitted, and is reset only once it has signalled.
        unsafe {
            self.device()
                .wait_for_fences(&fences, true, u64::MAX)
                .during("waiting for the GPU")?;
            self.device()
                .reset_fences(&fences)
                .during("resetting a fence")?;
        }
        // A fence also covers everything submitted before it.
        self.gpu.0.destroy_retired(serial);
        Ok(true)
    }

    /// A deliberate stall: submits what is recorded, waits for it and for all earlier frames, and
    /// records on in an empty buffer. Call it outside any pass or scope. The wait counts as CPU
    /// time, not as GPU time.
    #[track_caller]
    pub fn submit_and_wait(&self) -> Result<()> {
        ensure!(
            self.submission.recording.get(),
            "a secondary buffer cannot be submitted"
        );
        self.submit(None)?;
        self.wait()?;
        self.log(|| Command::SubmitAndWait);
        self.restart()?;
        self.resume_timing();
        Ok(())
    }

    pub(crate) fn take_log(&self) -> Vec<Command> {
        self.logged.take()
    }

    pub(crate) fn take_sites(&self) -> Vec<Site> {
        self.sites.take()
    }
}

impl Drop for Commands {
    fn drop(&mut self) {
        self.abandon();
    }
}
