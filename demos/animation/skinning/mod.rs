//! One skinned character, three ways: on the CPU, in batches of a few bones, and from one indexed
//! palette.
//!
//! Nothing in the commands changes from frame to frame, only the buffers that they read, so they
//! can be recorded once. `skinned-bump` skins a tangent frame too, and `dawn` adds morph targets.

mod batches;
mod skinner;

use crate::kit::{
    inputs::{character::Character, subject},
    stages::circus::Circus,
};
use skinner::Skinner;
use vkfx_framework::{gpu::SecondaryCommands, prelude::*};

choices! {
    enum Method { Cpu = "cpu", Batches = "batches", Palette = "palette" }
}

choices! {
    enum Coloring { Lit = "lit", Bones = "bones", Draws = "draws" }
}

params! {
    struct Params {
        /// Where the vertices are moved, and how the bones reach the GPU.
        method: Method = Method::Palette, key('m'), rebuild();
        /// Replays secondary command buffers, in place of recording the draws every frame.
        recorded: bool = true, key('r');
        /// The model's own colours, a colour for each bone, or one for each draw.
        view: Coloring = Coloring::Lit, key('v'), rebuild();
        /// How many bones a batch may gather. A triangle that needs more gets them.
        batch_bones: u32 = 6, range(1, 12), rebuild(), when("method", "batches");
        /// Which of the model's animations plays, counted from its walk.
        clip: u32 = 0, range(0, 99), rebuild();
        /// How fast it plays.
        speed: f32 = 1.0, range(0.0, 3.0);
    }
}

/// Both passes, for one frame in flight.
struct Recording {
    shadow: SecondaryCommands,
    scene: SecondaryCommands,
}

pub struct Skinning {
    gpu: Gpu,
    circus: Circus,
    character: Character,
    skinner: Skinner,
    recordings: [Option<Recording>; FRAMES_IN_FLIGHT],
    /// How fast the floor passes, in units a second.
    pace: f32,
}

impl Skinning {
    fn draw_shadow(&self, cmd: &Commands, slot: usize, ring: u32) {
        self.skinner.draw(
            cmd,
            &self.skinner.pipelines.caster,
            slot,
            (&self.circus.set, ring),
        );
    }

    fn draw_scene(&self, cmd: &Commands, slot: usize, ring: u32) {
        let pipeline = &self.skinner.pipelines.lit;
        cmd.scope("character", || {
            self.skinner
                .draw(cmd, pipeline, slot, (&self.circus.set, ring))
        });
        self.circus.draw(cmd, ring);
    }

    fn record_once(&self, slot: usize, ring: u32) -> Result<Recording> {
        let shadow = &self.circus.shadow.framebuffer;
        let scene = &self.circus.pass.framebuffer;
        Ok(Recording {
            shadow: self
                .gpu
                .record_secondary("shadow", shadow, 0, |cmd| self.draw_shadow(cmd, slot, ring))?,
            scene: self
                .gpu
                .record_secondary("scene", scene, 0, |cmd| self.draw_scene(cmd, slot, ring))?,
        })
    }
}

impl Demo for Skinning {
    const INFO: Info = Info {
        id: "skinning",
        title: "Mesh skinning",
        summary: "A walking character skinned on the CPU, in batches by bone set, or from one indexed palette.",
        classic: &["Mesh Skinning with Vertex Programs"],
        inputs: &[Input::Model],
        targets: &["shadow-map", "depth"],
        camera: Camera::orbit(42.0, 9.0, 3.55).target(0.0, 0.92, 0.0),
        preview_time: 1.33,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let circus = Circus::new(setup)?;
        let character = Character::skinned(setup, params.clip)?;
        let walks = character
            .playback
            .clip()
            .is_some_and(|clip| clip.name.to_lowercase().contains("walk"));
        Ok(Self {
            gpu: setup.gpu.clone(),
            skinner: Skinner::new(
                setup,
                &circus,
                &character,
                params,
                subject::cull_mode(setup),
            )?,
            recordings: Default::default(),
            pace: if walks { 1.3 } else { 0.0 },
            circus,
            character,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let slot = frame.slot;
        let time = frame.time * params.speed;
        // The frame's first block, so its offset is the one that this slot's recording holds.
        let ring = self.circus.uniform(frame, time * self.pace);
        self.character.animate(time);
        let uploaded = self.skinner.upload(&self.character, slot);
        frame.report("skin bytes uploaded", uploaded as f64);
        frame.report("skin draws per pass", self.skinner.draw_count() as f64);

        if params.recorded && self.recordings[slot].is_none() {
            self.recordings[slot] = Some(self.record_once(slot, ring)?);
        }
        if let Some(recording) = self.recordings[slot].as_ref().filter(|_| params.recorded) {
            let black = Clear::Color([0.0, 0.0, 0.0, 1.0]);
            let far = Clear::DepthStencil(1.0, 0);
            cmd.begin_render_pass_secondary("shadow map", &self.circus.shadow.framebuffer, &[far]);
            cmd.execute_commands(&recording.shadow);
            cmd.end_render_pass();
            cmd.begin_render_pass_secondary("scene", &self.circus.pass.framebuffer, &[black, far]);
            cmd.execute_commands(&recording.scene);
        } else {
            self.circus
                .shadow
                .record(cmd, || self.draw_shadow(cmd, slot, ring));
            self.circus.pass.begin(cmd, "scene");
            self.draw_scene(cmd, slot, ring);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
