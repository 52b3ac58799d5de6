//! Records the frames again, at other sizes and cameras. Most of them are never drawn.

use super::{
    super::{
        capture::{self, Capture},
        data::Holder,
        plan::{Plan, Style},
    },
    Obstacle,
    numbers::{Changes, Numbers},
};
use crate::{
    demo::{Camera, View},
    gpu::{MemoryLocation, log::Command},
    runner::{Config, Session},
    tools::progress::Progress,
};
use anyhow::Result;
use ash::vk;
use glam::{Mat4, Vec3};

/// Of the sizes that are not tiny.
pub const LEAST_USUAL_SIDE: u32 = 16;
/// Odd and even, tall and wide, and far enough apart to tell one divisor from the next.
const SIZES: [[u32; 2]; 10] = [
    [LEAST_USUAL_SIDE, 23],
    [29, LEAST_USUAL_SIDE],
    [97, 311],
    [640, 121],
    [358, 359],
    [1283, 541],
    [1102, 719],
    [725, 1298],
    [1543, 1447],
    [2563, 901],
];
const TINY_SIZES: [[u32; 2]; 2] = [[1, 1], [7, 2]];
/// A turn from the demo's own yaw, a pitch, and a multiple of its distance.
const CAMERAS: [[f32; 3]; 6] = [
    [37.3, 41.7, 0.71],
    [101.9, -23.3, 1.63],
    [187.1, 8.9, 0.37],
    [-83.7, 77.3, 2.9],
    [-29.3, -58.1, 1.13],
    [143.3, 15.7, 7.7],
];
const CHECKED_SIZES: [[u32; 2]; 2] = [[811, 503], [377, 614]];
const CHECKED_CAMERAS: [[f32; 3]; 2] = [[229.7, 33.1, 0.87], [-11.9, 5.3, 1.31]];

/// Those above, a repeat, three checks, and five with the identity.
const MOST_RECORDINGS: u64 = (SIZES.len() + TINY_SIZES.len() + CAMERAS.len() + 9) as u64;

/// A size and a camera.
#[derive(Clone, Copy)]
pub struct Viewing {
    pub size: vk::Extent2D,
    pub camera: Camera,
}

impl Viewing {
    pub fn view(&self) -> View {
        self.camera.view(self.size)
    }

    fn sized(self, [width, height]: [u32; 2]) -> Self {
        Self {
            size: vk::Extent2D { width, height },
            ..self
        }
    }

    /// Never the size that it has.
    fn resized(self, [width, height]: [u32; 2]) -> Self {
        self.sized([width + u32::from(width == self.size.width), height])
    }

    fn moved(mut self, [turn, pitch, farther]: [f32; 3]) -> Self {
        self.camera.yaw += turn;
        self.camera.pitch = pitch;
        self.camera.distance *= farther;
        self
    }
}

pub struct Probe {
    pub viewing: Viewing,
    pub changes: Changes,
    /// Formulas are not found from it, but tested on it.
    pub is_check: bool,
}

pub type Set = Result<Vec<Probe>, Obstacle>;

pub struct Probes {
    /// Of the export itself.
    pub exported: Viewing,
    pub cameras: Set,
    pub sizes: Set,
    pub tiny_sizes: Set,
    /// At another size and camera at once.
    pub both: Set,
    /// With the identity for each of the camera's matrices, so that a product shows its other factor.
    pub identity: Option<Changes>,
    /// The same, with the eye at 1 along each axis, and then at the origin.
    pub eyes: Option<Vec<Changes>>,
}

struct Prober<'a> {
    capture: &'a Capture,
    plan: &'a Plan,
    style: &'a Style,
    numbers: &'a Numbers,
    session: Option<Session>,
    /// Whether a session records the same frames a second time, and so can serve many cameras.
    repeats: bool,
    /// Whether the CPU may read what the GPU made of the frames, which must then be drawn.
    reads_results: bool,
    /// Whether buffers may hold addresses, which the plan is made from.
    has_addresses: bool,
    progress: Progress,
    recordings: u64,
}

impl Prober<'_> {
    fn session_for(&mut self, viewing: Viewing, reads_contents: bool) -> Result<&mut Session> {
        let kept = self.session.take();
        let session = match kept {
            Some(mut session) if !self.capture.moment.is_from_start => {
                if session.config().size != viewing.size {
                    session.resize(viewing.size)?;
                }
                session
            }
            Some(session)
                if self.repeats && !reads_contents && session.config().size == viewing.size =>
            {
                session
            }
            _ => {
                anyhow::ensure!(
                    self.capture.moment.is_from_start,
                    "the running demo was lost"
                );
                drop(kept);
                let config = Config {
                    size: viewing.size,
                    ..self.capture.config.clone()
                };
                capture::start(&self.capture.gpu, config)?
            }
        };
        Ok(self.session.insert(session))
    }

    fn record(
        &mut self,
        viewing: Viewing,
        view: Option<View>,
        reads_contents: bool,
    ) -> Result<Plan> {
        let moment = self.capture.moment;
        let style = self.style;
        let is_dry = !self.reads_results;
        let session = self.session_for(viewing, reads_contents)?;
        session.set_camera(viewing.camera);
        session.rehearsal.view = view;
        session.rehearsal.is_dry = is_dry && !reads_contents;
        moment.lead_up(session)?;
        let mut capture = Capture::begin(session, moment, reads_contents)?;
        session.rehearsal.is_dry = is_dry;
        capture.record_until(session, moment.frames)?;
        self.recordings += 1;
        self.progress.reach(self.recordings.min(MOST_RECORDINGS));
        Plan::of(&capture, style)
    }

    /// The first file of `data/` that `other` would fill differently.
    fn check_data(&self, other: &Plan, has_contents: bool) -> Result<(), Obstacle> {
        for (path, file) in self.plan.data.iter().chain(&other.data) {
            let [own, others] =
                [self.plan, other].map(|plan| plan.data.get(path).map(|file| &file.bytes));
            let (name, site, is_known) = match &file.holder {
                Holder::Buffer(buffer) => (
                    format!("the buffer `{}`", buffer.name),
                    buffer.last_write.get().map(|write| write.site),
                    has_contents || buffer.location == MemoryLocation::CpuToGpu,
                ),
                Holder::Image(image) => (format!("the image `{}`", image.name), None, has_contents),
                Holder::Block(block) => (format!("the block `{}`", block.name), None, true),
            };
            if is_known && own != others {
                let what = format!("what the demo puts in {name} depends on it");
                return Err(Obstacle { what, site });
            }
        }
        Ok(())
    }

    fn probe(
        &mut self,
        viewing: Viewing,
        is_check: bool,
        reads_contents: bool,
    ) -> Result<Probe, Obstacle> {
        let reads_contents = reads_contents || self.has_addresses;
        let mut plan = self
            .record(viewing, None, reads_contents)
            .map_err(|error| Obstacle {
                what: format!(
                    "it could not be checked at {}x{}: {error:#}",
                    viewing.size.width, viewing.size.height
                ),
                site: None,
            })?;
        self.check_data(&plan, reads_contents)?;
        Ok(Probe {
            viewing,
            changes: self.numbers.changes_in(Numbers::of(&mut plan.code))?,
            is_check,
        })
    }

    fn set(
        &mut self,
        viewings: &[Viewing],
        check: Option<Viewing>,
        check_reads_contents: bool,
    ) -> Set {
        let mut probes = Vec::new();
        for &viewing in viewings {
            probes.push(self.probe(viewing, false, false)?);
        }
        if let Some(check) = check {
            probes.push(self.probe(check, true, check_reads_contents)?);
        }
        Ok(probes)
    }

    fn with_identity(&mut self, viewing: Viewing, eye: Vec3) -> Option<Changes> {
        let mut view = View::new(Mat4::IDENTITY, Mat4::IDENTITY);
        view.eye = eye;
        let mut plan = self.record(viewing, Some(view), self.has_addresses).ok()?;
        self.numbers.changes_in(Numbers::of(&mut plan.code)).ok()
    }
}

/// Whether some vector moves with the camera, and is not just the eye.
fn may_transform_the_eye(cameras: &[Probe]) -> bool {
    cameras.iter().any(|probe| {
        let eye = probe.viewing.view().eye.to_array();
        let mut vectors = probe.changes.values().map(|value| value.floats());
        vectors.any(|floats| (3..=4).contains(&floats.len()) && floats[..3] != eye)
    })
}

impl Probes {
    pub fn take(
        session: Session,
        capture: &Capture,
        plan: &Plan,
        style: &Style,
        numbers: &Numbers,
    ) -> Self {
        let config = &capture.config;
        let simulates = config.entry.info.simulates;
        let exported = Viewing {
            size: config.size,
            camera: config.camera,
        };
        let mut prober = Prober {
            capture,
            plan,
            style,
            numbers,
            session: Some(session),
            progress: Progress::new("Trying other sizes and cameras", MOST_RECORDINGS),
            recordings: 0,
            repeats: !simulates,
            reads_results: capture
                .commands()
                .any(|command| matches!(command, Command::SubmitAndWait | Command::BeginQuery(..))),
            has_addresses: plan.features.contains("bufferDeviceAddress"),
        };
        prober.repeats = prober.repeats
            && prober
                .probe(exported, false, false)
                .is_ok_and(|again| again.changes.is_empty());

        // Only a simulation's steps see the camera before the first frame.
        let checks_state = simulates && capture.moment.is_from_start;
        let cameras = prober.set(
            &CAMERAS.map(|camera| exported.moved(camera)),
            Some(exported.moved(CHECKED_CAMERAS[0])),
            checks_state,
        );
        let identity = prober.with_identity(exported, exported.view().eye);
        let eyes = [Vec3::X, Vec3::Y, Vec3::Z, Vec3::ZERO].into_iter();
        let eyes = match &cameras {
            Ok(cameras) if may_transform_the_eye(cameras) => eyes
                .map(|eye| prober.with_identity(exported, eye))
                .collect(),
            _ => None,
        };
        let sizes = prober.set(
            &SIZES.map(|size| exported.sized(size)),
            Some(exported.resized(CHECKED_SIZES[0])),
            true,
        );
        let failure = |set: &Set| set.as_ref().map(drop).map_err(Obstacle::clone);
        let tiny_sizes = failure(&sizes)
            .and_then(|()| prober.set(&TINY_SIZES.map(|size| exported.sized(size)), None, false));
        let other = exported.resized(CHECKED_SIZES[1]).moved(CHECKED_CAMERAS[1]);
        let both = failure(&sizes)
            .and(failure(&cameras))
            .and_then(|()| prober.set(&[], Some(other), false));
        Self {
            exported,
            cameras,
            sizes,
            tiny_sizes,
            both,
            identity,
            eyes,
        }
    }
}
