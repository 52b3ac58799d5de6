//! In place of the live picture: an attachment as it was just after the picked step.

use super::{
    stage::Stage,
    texels::{self, Look},
    theme,
};
use crate::{
    gpu::Pixels,
    runner::Picture,
    tools::frame::stepper::{Stop, Target},
};
use anyhow::{Context, Result};
use egui::{Align2, FontId, Rect, RichText, TextureHandle, Ui, UiBuilder};

const OUTLINE: [u8; 3] = [255, 214, 0];

#[derive(Default)]
pub struct StepPicture {
    /// The label of the target that the user prefers, wherever a step has it.
    preferred: String,
    hides_outline: bool,
    /// With the stage's version that it shows.
    texture: Option<(u64, Result<TextureHandle, String>)>,
}

/// Marks the covered pixels that lie near an uncovered one, or near the picture's edge.
fn outline(picture: &mut Picture, coverage: &Pixels) {
    let width = (picture.width.max(picture.height) / 700 + 1).min(3);
    let is_covered =
        |x: u32, y: u32| x < coverage.width && y < coverage.height && coverage.at(x, y).x != 0.0;
    for y in 0..picture.height {
        for x in (0..picture.width).filter(|&x| is_covered(x, y)) {
            let around = [
                (x.wrapping_sub(width), y),
                (x + width, y),
                (x, y.wrapping_sub(width)),
                (x, y + width),
            ];
            if !around.into_iter().all(|(x, y)| is_covered(x, y)) {
                picture.pixels[(y * picture.width + x) as usize] = OUTLINE;
            }
        }
    }
}

impl StepPicture {
    fn target<'a>(&self, stop: &'a Stop) -> Option<&'a Target> {
        let preferred = stop
            .targets
            .iter()
            .find(|target| target.label() == self.preferred);
        preferred.or(stop.targets.first())
    }

    pub fn picture(&self, stage: &Stage, stop: &Stop) -> Result<Picture> {
        let Target { image, slice } = self.target(stop).context("this step draws to no image")?;
        let pixels = texels::read(stage, image, *slice, u32::MAX)?;
        let mut picture = Look::default()
            .show(&pixels, image.desc.format, slice.stencil)
            .picture;
        if let Some(Ok(coverage)) = stop.coverage.as_ref().filter(|_| !self.hides_outline) {
            outline(&mut picture, coverage);
        }
        Ok(picture)
    }

    fn choose(&mut self, ui: &mut Ui, stop: &Stop) {
        let shown = self.target(stop);
        for target in &stop.targets {
            let button = ui.selectable_label(shown == Some(target), target.label());
            if button.on_hover_text(target.image.describe()).clicked() {
                (self.preferred, self.texture) = (target.label(), None);
            }
        }
        if let Some(Target { image, slice }) = shown {
            let desc = &image.desc;
            let parts = [
                ("mip", slice.level, desc.mip_levels),
                ("layer", slice.layer, desc.layers.max(desc.extent.depth)),
                ("sample", slice.sample, desc.samples.as_raw()),
            ];
            for (name, index, _) in parts.into_iter().filter(|&(.., count)| count > 1) {
                ui.weak(format!("{name} {index}"))
                    .on_hover_text("The Images tab has the others");
            }
        }
        match &stop.coverage {
            Some(Ok(_)) => {
                let mut is_on = !self.hides_outline;
                let hint = "All that the draw's primitives cover, hidden or not";
                if ui
                    .checkbox(&mut is_on, "outline")
                    .on_hover_text(hint)
                    .changed()
                {
                    (self.hides_outline, self.texture) = (!is_on, None);
                }
            }
            Some(Err(error)) => {
                ui.label(RichText::new("no outline").color(theme::NOTE))
                    .on_hover_text(format!("{error:#}"));
            }
            None => {}
        }
    }

    pub fn show(&mut self, ui: &mut Ui, area: Rect, stage: &Stage, stop: &Stop) {
        let bar = &mut ui.new_child(UiBuilder::new().max_rect(area.shrink(8.0)));
        ui.painter().rect_filled(area, 0.0, theme::SUNKEN);
        self.texture
            .take_if(|(version, _)| *version != stage.version);
        if self.texture.is_none() {
            let texture = self
                .picture(stage, stop)
                .map(|picture| texels::texture(ui.ctx(), &picture));
            self.texture = Some((stage.version, texture.map_err(|error| format!("{error:#}"))));
        }
        match self.texture.as_ref().map(|(_, texture)| texture) {
            Some(Ok(texture)) => {
                texels::paint(ui, texture, texels::fitted(texture.size_vec2(), area))
            }
            Some(Err(error)) => {
                let font = FontId::proportional(14.0);
                ui.painter().text(
                    area.center(),
                    Align2::CENTER_CENTER,
                    error,
                    font,
                    theme::FAINT,
                );
            }
            None => {}
        }
        if !stop.targets.is_empty() {
            let frame = egui::Frame::popup(bar.style()).inner_margin(4.0);
            frame.show(bar, |ui| ui.horizontal_wrapped(|ui| self.choose(ui, stop)));
        }
    }
}
