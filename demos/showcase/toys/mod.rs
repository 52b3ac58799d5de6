//! Depth of field five ways, from one mipmapped look-up to a particle for every pixel; then a
//! colour matrix.
//!
//! Read `layer` first, which draws colour, depth and the circle of confusion, and then `gather`.
//! `mips` and `splat` hold the two costlier ideas. `depth-of-field` is the short introduction.

mod art;
mod gather;
mod grade;
mod layer;
mod lens;
mod mips;
mod splat;

use crate::kit::vulkan::texture_pass::TexturePass;
use art::playroom::{self, Playroom, Toy};
use gather::Gather;
use grade::Grade;
use layer::Layer;
use lens::Lens;
use mips::BlurAwareMips;
use splat::Splats;
use vkfx_framework::prelude::*;

choices! {
    enum Method {
        Simple = "simple",
        Impostors = "impostors",
        Layered = "layered",
        BlurAware = "blur-aware",
        Splatting = "splatting",
    }
}

choices! {
    enum Sampling { OneTap = "one-tap", RotatedGrid = "rotated-grid", Jittered = "jittered" }
}

choices! {
    enum Shown { Picture = "picture", Circle = "circle" }
}

params! {
    struct Params {
        /// One look-up; near toys on cards; three layers; mips that leave out sharp texels; or
        /// particles.
        method: Method = Method::Splatting, key('m'), rebuild();
        /// How the mip chain is read.
        sampling: Sampling = Sampling::Jittered, key('s'), rebuild(),
            when("method", "simple|impostors|layered|blur-aware");
        /// Pixels along the side of the square that each particle stands for.
        splat_size: u32 = 2, range(1, 4), rebuild(), when("method", "splatting");
        /// The picture, or the circle of confusion: orange in front of the focus and blue behind.
        view: Shown = Shown::Picture, key('v');
        /// The distance that is sharp, in metres.
        focus: f32 = 0.5, range(0.25, 1.6), key('u');
        /// In millimetres, on 35 mm film. It sets the field of view too.
        focal_length: f32 = 40.0, range(24.0, 70.0), key('i');
        /// The focal length over the aperture: less is blurrier.
        f_stop: f32 = 2.8, range(1.4, 22.0), key('k');
        /// Turns the colours about grey, in degrees.
        hue: f32 = 0.0, range(-180.0, 170.0), key('e');
        /// 0 is black and white.
        saturation: f32 = 1.0, range(0.0, 2.0), key('a');
        /// Scales about black.
        brightness: f32 = 1.0, range(0.0, 2.0), key('b');
        /// Scales about mid-grey.
        contrast: f32 = 1.0, range(0.0, 2.0), key('c');
    }
}

/// A toy whose middle has a circle smaller than this, in heights of the picture, counts as in
/// focus.
const IN_FOCUS: f32 = 0.014;
const MOST_IMPOSTORS: usize = 2;

pub struct Toys {
    playroom: Playroom,
    /// The first has the room, and every toy that is in no other.
    layers: Vec<Layer>,
    blur_aware_mips: Option<BlurAwareMips>,
    blur: Blur,
    blurred: TexturePass,
    grade: Grade,
}

enum Blur {
    Gather(Gather),
    Splat(Box<Splats>),
}

/// The layer that each toy is drawn to. Layers go from back to front.
fn assign_layers(
    toys: &[Toy; playroom::TOYS],
    method: Method,
    lens: &Lens,
) -> [usize; playroom::TOYS] {
    let circles = toys
        .each_ref()
        .map(|toy| lens.circle_at(toy.center) / lens.size.y);
    circles.map(|circle| match method {
        Method::Layered => usize::from(circle < IN_FOCUS) + usize::from(circle < -IN_FOCUS),
        // Each of the nearest toys has a layer to itself.
        Method::Impostors if circle < -IN_FOCUS => {
            MOST_IMPOSTORS.saturating_sub(circles.iter().filter(|&&other| other < circle).count())
        }
        _ => 0,
    })
}

impl Demo for Toys {
    const INFO: Info = Info {
        id: "toys",
        title: "Toys",
        summary: "A table of toys through a real lens: five methods of depth of field, and a colour matrix.",
        classic: &["Toys"],
        inputs: &[Input::Model, Input::Texture],
        targets: &[
            "color",
            "depth",
            "circle",
            "far-splats",
            "near-splats",
            "blurred",
            "shadow-map",
        ],
        camera: Camera::orbit(0.0, 7.0, 0.52)
            .target(0.0, 0.1, 0.0)
            .planes(0.05, 10.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let size = UVec2::new(setup.size.width, setup.size.height);
        let prefixes: &[_] = match params.method {
            Method::Layered => &["", "middle-", "near-"],
            Method::Impostors => &["", "impostor-1-", "impostor-2-"],
            _ => &[""],
        };
        let layers = prefixes
            .iter()
            .map(|prefix| Layer::new(setup, prefix))
            .collect::<Result<Vec<_>>>()?;
        let blurred =
            TexturePass::new(setup.gpu, "blurred", layer::FORMAT, size, LoadOp::DONT_CARE)?;
        let blur = match params.method {
            Method::Splatting => Blur::Splat(
                Splats::new(setup, &layers[0], &blurred.render_pass, params.splat_size)?.into(),
            ),
            _ => Blur::Gather(Gather::new(setup, &layers, &blurred.render_pass, params)?),
        };
        let is_blur_aware = params.method == Method::BlurAware;
        Ok(Self {
            playroom: Playroom::new(setup, layers[0].render_pass())?,
            blur_aware_mips: is_blur_aware
                .then(|| BlurAwareMips::new(setup, &layers[0]))
                .transpose()?,
            grade: Grade::new(setup, &blurred.view, &layers[0].circle.view)?,
            layers,
            blur,
            blurred,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let lens = Lens::new(frame, params);
        let toys = self.playroom.pose(frame.time);
        let assigned = assign_layers(&toys, params.method, &lens);
        let in_layer = |layer: usize| {
            toys.iter()
                .zip(assigned)
                .filter(move |(_, its_layer)| *its_layer == layer)
                .map(|(toy, _)| toy)
        };
        let cards: [_; 3] = std::array::from_fn(|layer| lens.card(in_layer(layer)));

        self.playroom.draw_shadows(cmd, &toys);
        for (index, layer) in self.layers.iter().enumerate() {
            if index > 0 && cards[index].is_none() {
                continue;
            }
            layer.begin(
                cmd,
                ["scene", "second layer", "third layer"][index],
                index == 0,
            );
            self.playroom
                .draw(frame, &lens.view, in_layer(index), index == 0);
            cmd.end_render_pass();
            layer.find_circles(
                cmd,
                &lens,
                cards[index].filter(|_| index > 0).map(|card| card.circle),
            );
            match (&self.blur, &self.blur_aware_mips) {
                (Blur::Gather(_), Some(mips)) => mips.record(cmd),
                (Blur::Gather(_), None) => mips::blit(cmd, &layer.color),
                (Blur::Splat(_), _) => {}
            }
        }

        match &self.blur {
            Blur::Gather(gather) => {
                self.blurred.begin(cmd, "gather");
                gather.draw_background(cmd);
                for (layer, card) in cards.iter().enumerate().skip(1) {
                    if let Some(card) = card {
                        gather.draw_over(cmd, layer, card, params.method == Method::Impostors);
                    }
                }
                cmd.end_render_pass();
            }
            Blur::Splat(splats) => splats.record(cmd, &self.blurred),
        }
        self.grade.record(cmd, params, &lens);
        Ok(())
    }
}
