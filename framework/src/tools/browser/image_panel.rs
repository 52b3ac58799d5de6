//! The inspector's view of any image: one mip, layer, sample or aspect, with the value under the cursor.

use super::{stage::Stage, theme};
use crate::{
    gpu::{Image, Pixels, Subresource, aspects_of},
    tools::visualize,
};
use ash::vk;
use egui::{
    ColorImage, ComboBox, DragValue, Sense, Slider, TextureHandle, TextureOptions, Ui, vec2,
};
use std::time::{Duration, Instant};

/// Reading back stalls the GPU, so a running demo is read only this often.
const REFRESH: Duration = Duration::from_millis(400);

#[derive(Clone, Default, PartialEq)]
struct Choice {
    demo: &'static str,
    image: usize,
    slice: Subresource,
    alpha: bool,
    /// The values shown as black and white; `None` picks them from the image.
    range: Option<(f32, f32)>,
}

struct Snapshot {
    choice: Choice,
    frame: u64,
    taken: Instant,
    content: Result<(Pixels, TextureHandle, (f32, f32)), String>,
}

#[derive(Default)]
pub struct ImagePanel {
    choice: Choice,
    snapshot: Option<Snapshot>,
}

impl ImagePanel {
    fn choose(&mut self, ui: &mut Ui, images: &[Image]) {
        let choice = &mut self.choice;
        let before = choice.image;
        ComboBox::from_id_salt("image")
            .width(200.0)
            .selected_text(&images[choice.image].name)
            .show_ui(ui, |ui| {
                for (index, image) in images.iter().enumerate() {
                    _ = ui.selectable_value(&mut choice.image, index, &image.name);
                }
            });
        if choice.image != before {
            *choice = Choice {
                demo: choice.demo,
                image: choice.image,
                ..Choice::default()
            };
        }
        let image = &images[choice.image];
        let slice = &mut choice.slice;
        ui.weak(image.describe());
        let layers = match image.desc.view_type {
            vk::ImageViewType::TYPE_3D => {
                ("slice", image.desc.mip_extent(slice.level.min(31)).depth)
            }
            vk::ImageViewType::CUBE => ("face (+X −X +Y −Y +Z −Z)", 6),
            _ => ("layer", image.desc.layers),
        };
        let sliders = [
            (&mut slice.level, ("mip", image.desc.mip_levels)),
            (&mut slice.layer, layers),
            (&mut slice.sample, ("sample", image.desc.samples.as_raw())),
        ];
        for (value, (name, count)) in sliders {
            *value = (*value).min(count - 1);
            if count > 1 {
                ui.add(Slider::new(value, 0..=count - 1).text(name));
            }
        }
        ui.horizontal(|ui| {
            if aspects_of(image.desc.format)
                .contains(vk::ImageAspectFlags::DEPTH | vk::ImageAspectFlags::STENCIL)
            {
                ui.checkbox(&mut slice.stencil, "stencil");
            } else if visualize::channels(image.desc.format) == 4 {
                ui.checkbox(&mut choice.alpha, "alpha");
            }
            let shown = self
                .snapshot
                .as_ref()
                .and_then(|snapshot| Some(snapshot.content.as_ref().ok()?.2))
                .unwrap_or((0.0, 1.0));
            let (mut low, mut high) = choice.range.unwrap_or(shown);
            let speed = (high - low).abs().max(1e-4) / 200.0;
            ui.label("range");
            if ui.add(DragValue::new(&mut low).speed(speed)).changed()
                | ui.add(DragValue::new(&mut high).speed(speed)).changed()
            {
                choice.range = Some((low, high));
            }
            if choice.range.is_some() && ui.button("auto").clicked() {
                choice.range = None;
            }
        });
    }

    fn read(&self, ui: &Ui, stage: &Stage, image: &Image) -> Snapshot {
        let show = |pixels: Pixels| {
            let alpha = |pixels: &Pixels| Pixels {
                data: pixels
                    .data
                    .iter()
                    .map(|texel| glam::Vec4::splat(texel.w))
                    .collect(),
                ..*pixels
            };
            let (shown, format) = if self.choice.alpha {
                (&alpha(&pixels), vk::Format::R8_UNORM)
            } else {
                (&pixels, image.desc.format)
            };
            let range = self.choice.range.unwrap_or_else(|| {
                visualize::natural_range(shown, format, self.choice.slice.stencil)
            });
            let picture = visualize::to_picture(shown, format, range);
            let colors = ColorImage::from_rgb(
                [picture.width as usize, picture.height as usize],
                picture.pixels.as_flattened(),
            );
            (
                pixels,
                ui.ctx()
                    .load_texture("inspected", colors, TextureOptions::NEAREST),
                range,
            )
        };
        let content = stage
            .gpu
            .read_image(image, self.choice.slice)
            .map(show)
            .map_err(|error| format!("{error:#}"));
        Snapshot {
            choice: self.choice.clone(),
            frame: stage.frames,
            taken: Instant::now(),
            content,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, stage: &Stage) {
        let Some(session) = stage
            .session
            .as_ref()
            .filter(|session| session.config().inspectable)
        else {
            return;
        };
        let (images, info): (Vec<_>, _) = (session.images().collect(), session.config().entry.info);
        if self.choice.demo != info.id || self.choice.image >= images.len() {
            let image = images
                .iter()
                .position(|image| info.targets.first() == Some(&image.name.as_str()))
                .unwrap_or_default();
            self.choice = Choice {
                demo: info.id,
                image,
                ..Choice::default()
            };
        }
        self.choose(ui, &images);
        let image = &images[self.choice.image];
        let is_current = |old: &Snapshot| {
            old.choice == self.choice
                && (old.frame == stage.frames || (!stage.paused && old.taken.elapsed() < REFRESH))
        };
        if !self.snapshot.as_ref().is_some_and(is_current) {
            self.snapshot = Some(self.read(ui, stage, image));
        }

        match self.snapshot.as_ref().map(|snapshot| &snapshot.content) {
            Some(Ok((pixels, texture, _))) => {
                let size = texture.size_vec2();
                let fitted = (size * ((ui.available_size() - vec2(0.0, 90.0)) / size).min_elem())
                    .max(vec2(24.0, 24.0));
                let response =
                    ui.add(egui::Image::new((texture.id(), fitted)).sense(Sense::hover()));
                let Some(at) = response.hover_pos() else {
                    ui.weak("Point at a texel to read its value.");
                    return;
                };
                let texel = ((at - response.rect.min) / response.rect.size() * size)
                    .min(size - vec2(1.0, 1.0));
                let (x, y) = (texel.x as u32, texel.y as u32);
                let values = pixels.at(x, y).to_array().map(|value| value.to_string());
                ui.monospace(format!(
                    "{x}, {y}:  {}",
                    values[..visualize::channels(image.desc.format)].join("  ")
                ));
            }
            Some(Err(error)) => _ = ui.colored_label(theme::ERROR, error),
            None => {}
        }
    }
}
