//! Deferred shading of glass: the G-buffer has three layers, peeled by depth, and each light walks
//! them.
//!
//! Read `deferred` first. `layers.rs` has the images and render passes, and `passes.rs` what is
//! drawn in them.

mod art;
mod layers;
mod passes;

use crate::kit::{
    stages::{
        fountain::{Fountain, forward::Forward},
        textured::Part,
    },
    vulkan::finish_pass::FinishPass,
};
use art::screens;
use passes::Passes;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Deferred = "deferred", Forward = "forward" }
}

choices! {
    enum Shown { Lit = "lit", Count = "layer-count", First = "layer-1", Second = "layer-2", Third = "layer-3" }
}

params! {
    struct Params {
        /// Lights drawn over a deep G-buffer, or forward shading with the panes sorted and blended.
        method: Method = Method::Deferred, key('m'), rebuild();
        /// The lit hall, how many layers each pixel has (blue, green, red), or the albedo of one.
        view: Shown = Shown::Lit, key('v'), rebuild(), when("method", "deferred");
        /// The depth of the G-buffer. It has room for one pane fewer than this.
        layers: u32 = 3, range(1, 3), key('n'), rebuild(), when("method", "deferred");
        /// How much of what is behind it a pane hides.
        opacity: f32 = 0.4, range(0.05, 0.95), key('o'), rebuild();
        /// How many sparks there are.
        lights: u32 = 128, range(1, 4096), key('l'), rebuild();
        /// How far each light reaches.
        radius: f32 = 1.4, range(0.1, 3.0), key('r');
        /// Shows the sparks themselves.
        sparks: bool = true, key('s');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

pub struct DeepDeferred {
    fountain: Fountain,
    panes: [Part; 2],
    finish: FinishPass,
    shading: Shading,
}

enum Shading {
    Deferred(Passes),
    Forward(Forward),
}

/// Everything that depends on the size of the picture.
fn create_passes(
    setup: &Setup,
    params: &Params,
    fountain: &Fountain,
) -> Result<(FinishPass, Shading)> {
    let finish = FinishPass::new(setup, params.antialias)?;
    let shading = match params.method {
        Method::Deferred => Shading::Deferred(Passes::new(setup, params, fountain, &finish.light)?),
        Method::Forward => Shading::Forward(Forward::new(setup, fountain, &finish.light)?),
    };
    Ok((finish, shading))
}

impl Demo for DeepDeferred {
    const INFO: Info = Info {
        id: "deep-deferred",
        title: "Deep deferred shading",
        summary: "Three peeled G-buffer layers let glass be lit by the same deferred lights as everything else.",
        classic: &["Deep deferred shading"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["albedo", "normal", "depth", "light"],
        camera: Camera::fly(7.0, 1.0, 5.7).target(0.0, 1.75, 0.0),
        simulates: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let mut fountain = Fountain::new(setup, params.lights)?;
        fountain.parts.push(screens::stands(setup.gpu)?);
        let (finish, shading) = create_passes(setup, params, &fountain)?;
        Ok(Self {
            fountain,
            panes: screens::panes(setup.gpu, params.opacity)?,
            finish,
            shading,
        })
    }

    fn resize(&mut self, setup: &Setup, params: &Params) -> Result<()> {
        (self.finish, self.shading) = create_passes(setup, params, &self.fountain)?;
        Ok(())
    }

    fn simulate(&mut self, frame: &Frame, _: &Params) -> Result<()> {
        self.fountain.simulate(frame.cmd);
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let scene = self.fountain.prepare(frame, params.radius);
        match &self.shading {
            Shading::Deferred(passes) => {
                passes.record(frame, params, &self.fountain, &self.panes, scene)
            }
            Shading::Forward(forward) => {
                let [a, b] = &self.panes;
                let [to_a, to_b] =
                    screens::CENTERS.map(|center| (center.z - frame.view.eye.z).abs());
                let farthest_first = if to_a > to_b { [a, b] } else { [b, a] };
                forward.record(frame, &self.fountain, scene, &farthest_first, params.sparks);
            }
        }
        self.finish.record(frame.cmd);
        Ok(())
    }
}
