//! Makes objects on another thread, so that the window stays alive while a demo starts.
//!
//! A [`Gpu`] and its objects belong to one thread. So the other thread gets a `Gpu` of its own, for
//! the same `VkDevice`, and when it has ended, all that it made passes to the thread that started
//! it. The two share only the queue, which they take turns at, and the pipeline cache.

use super::{Gpu, instance::Instance};
use anyhow::{Context, Result, anyhow, ensure};
use ash::vk;
use std::{
    sync::{
        Arc, Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    thread::{self, JoinHandle},
};

/// Twice that of a usual main thread, where demos are made by every other command.
const STACK_BYTES: usize = 16 << 20;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What all the `Gpu`s of one `VkDevice` have in common. The last of them destroys it.
pub(super) struct Shared {
    pub raw: ash::Device,
    pub queue: vk::Queue,
    is_queue_taken: Mutex<bool>,
    queue_returned: Condvar,
    pipeline_cache: Mutex<vk::PipelineCache>,
    pub instance: Instance,
}

/// The right to use the queue.
pub(super) struct Turn(Arc<Shared>);

impl Shared {
    pub fn new(instance: Instance, raw: ash::Device, queue: vk::Queue) -> Arc<Self> {
        Arc::new(Self {
            raw,
            queue,
            is_queue_taken: Mutex::new(false),
            queue_returned: Condvar::new(),
            pipeline_cache: Mutex::default(),
            instance,
        })
    }

    pub fn take_turn(self: &Arc<Self>) -> Turn {
        let free = self
            .queue_returned
            .wait_while(lock(&self.is_queue_taken), |taken| *taken);
        *free.unwrap_or_else(PoisonError::into_inner) = true;
        Turn(self.clone())
    }

    pub fn pipeline_cache(&self) -> MutexGuard<'_, vk::PipelineCache> {
        lock(&self.pipeline_cache)
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        *lock(&self.0.is_queue_taken) = false;
        self.0.queue_returned.notify_one();
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        // SAFETY: each `Gpu` has waited for the device and destroyed its objects.
        unsafe {
            self.raw
                .destroy_pipeline_cache(*self.pipeline_cache(), None);
            self.raw.destroy_device(None);
        }
    }
}

/// What the two threads tell each other.
#[derive(Default)]
pub(super) struct Job {
    is_cancelled: AtomicBool,
    latest_object: Mutex<String>,
}

impl Job {
    pub fn note_object(&self, name: &str) {
        name.clone_into(&mut lock(&self.latest_object));
    }
}

struct Parcel<T>(T);

// SAFETY: a parcel is opened or dropped only after its thread has been joined. The thread started
// with nothing that is not `Send`, so whatever else refers to the `Rc`s within has ended with it.
unsafe impl<T> Send for Parcel<T> {}

/// Work on another thread. Dropping it cancels the work, and waits for it to notice.
pub(crate) struct Background<T> {
    thread: Option<JoinHandle<Parcel<Result<T>>>>,
    job: Arc<Job>,
}

/// Makes a `Gpu` an ordinary one again when its job ends, even by a panic.
struct OnJob(Gpu);

impl Drop for OnJob {
    fn drop(&mut self) {
        self.0.0.job.take();
        self.0.0.kept_turn.take();
    }
}

impl Gpu {
    pub(crate) fn in_background<T: 'static>(
        &self,
        work: impl FnOnce(&Gpu) -> Result<T> + Send + 'static,
    ) -> Result<Background<T>> {
        let job = Arc::<Job>::default();
        let (own_job, origin, capture) = (job.clone(), self.0.origin(), self.capture());
        let run = move || {
            let gpu = Gpu::on(origin)?;
            gpu.set_capture(capture);
            gpu.0.job.replace(Some(own_job));
            work(&OnJob(gpu).0)
        };
        let builder = thread::Builder::new().name("making a demo".into());
        let thread = builder.stack_size(STACK_BYTES).spawn(move || Parcel(run()));
        Ok(Background {
            thread: Some(thread.context("cannot start a thread")?),
            job,
        })
    }

    /// Fails once the work that this `Gpu` was made for is cancelled.
    pub(crate) fn check_wanted(&self) -> Result<()> {
        let job = self.0.job.borrow();
        let is_cancelled = |job: &Arc<Job>| job.is_cancelled.load(Ordering::Relaxed);
        ensure!(!job.as_ref().is_some_and(is_cancelled), "it was cancelled");
        Ok(())
    }
}

impl<T> Background<T> {
    pub fn is_finished(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    /// The work fails at its next upload or pipeline.
    pub fn cancel(&self) {
        self.job.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// The name of the image, buffer or pipeline that was made last.
    pub fn latest_object(&self) -> String {
        lock(&self.job.latest_object).clone()
    }

    pub fn finish(mut self) -> Result<T> {
        match self.thread.take().map(JoinHandle::join) {
            Some(Ok(Parcel(result))) => result,
            _ => Err(anyhow!("its thread crashed")),
        }
    }
}

impl<T> Drop for Background<T> {
    fn drop(&mut self) {
        self.cancel();
        drop(self.thread.take().map(JoinHandle::join));
    }
}
