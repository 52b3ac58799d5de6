//! Reads the demo's images back, and turns them into textures that the panels can show.

use super::stage::Stage;
use crate::{
    gpu::{Image, Pixels, Subresource},
    runner::Picture,
    tools::visualize,
};
use anyhow::{Context, Result};
use ash::vk;
use egui::{
    Color32, ColorImage, Rect, Response, Sense, TextureFilter, TextureHandle, TextureOptions, Ui,
    Vec2,
};
use glam::Vec4;
use std::time::{Duration, Instant};

pub const NAN_COLOR: [u8; 3] = [255, 0, 255];
pub const INFINITY_COLOR: [u8; 3] = [0, 255, 255];
/// Reading back stalls the GPU, so a running demo's images are read only this often.
const REFRESH: Duration = Duration::from_millis(250);

/// How values become colours.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Look {
    /// One channel as grey, or else red, green and blue.
    pub channel: Option<usize>,
    /// The values shown as black and white; `None` picks them from the image.
    pub range: Option<(f32, f32)>,
}

pub struct Shown {
    pub picture: Picture,
    pub range: (f32, f32),
    /// The places in the picture of the texels that have such a value.
    pub nans: Vec<usize>,
    pub infinities: Vec<usize>,
}

impl Look {
    pub fn show(self, pixels: &Pixels, format: vk::Format, stencil: bool) -> Shown {
        let single = self.channel.map(|channel| Pixels {
            data: pixels
                .data
                .iter()
                .map(|texel| Vec4::splat(texel[channel]))
                .collect(),
            ..*pixels
        });
        let (values, like) = match &single {
            Some(single) if format!("{format:?}").contains("INT") => (single, vk::Format::R8_UINT),
            Some(single) if format!("{format:?}").contains("FLOAT") => {
                (single, vk::Format::R32_SFLOAT)
            }
            Some(single) => (single, vk::Format::R8_UNORM),
            None => (pixels, format),
        };
        let range = self
            .range
            .unwrap_or_else(|| visualize::natural_range(values, like, stencil));
        let mut shown = Shown {
            picture: visualize::to_picture(values, like, range),
            range,
            nans: Vec::new(),
            infinities: Vec::new(),
        };
        for (place, texel) in values
            .data
            .iter()
            .enumerate()
            .filter(|(_, texel)| !texel.is_finite())
        {
            let (list, color) = match texel.is_nan() {
                true => (&mut shown.nans, NAN_COLOR),
                false => (&mut shown.infinities, INFINITY_COLOR),
            };
            list.push(place);
            shown.picture.pixels[place] = color;
        }
        shown
    }
}

pub fn read(stage: &Stage, image: &Image, slice: Subresource, longest_side: u32) -> Result<Pixels> {
    let session = stage.session.as_ref().context("no demo is running")?;
    session.gpu().read_image_within(image, slice, longest_side)
}

/// Magnified, it shows its texels.
pub fn texture(ctx: &egui::Context, picture: &Picture) -> TextureHandle {
    let size = [picture.width as usize, picture.height as usize];
    let options = TextureOptions {
        minification: TextureFilter::Linear,
        ..TextureOptions::NEAREST
    };
    ctx.load_texture(
        "inspected",
        ColorImage::from_rgb(size, picture.pixels.as_flattened()),
        options,
    )
}

/// The largest rectangle of that shape in the middle of `area`. A table of one row is made thicker.
pub fn fitted(size: Vec2, area: Rect) -> Rect {
    let size = size * (area.size() / size).min_elem();
    Rect::from_center_size(area.center(), size.max(area.size() / 8.0))
}

pub fn paint(ui: &Ui, texture: &TextureHandle, area: Rect) {
    let whole = Rect::from_min_max(egui::Pos2::ZERO, egui::pos2(1.0, 1.0));
    ui.painter()
        .image(texture.id(), area, whole, Color32::WHITE);
}

/// When something was read back.
#[derive(Clone, Copy)]
pub struct Reading {
    version: u64,
    at: Instant,
}

impl Reading {
    pub fn now(stage: &Stage) -> Self {
        Self {
            version: stage.version,
            at: Instant::now(),
        }
    }

    /// The more images are on show, the longer each may wait.
    pub fn is_current(self, stage: &Stage, images: usize) -> bool {
        self.version == stage.version
            || !stage.paused && self.at.elapsed() < REFRESH * images.max(1) as u32
    }
}

struct Thumbnail {
    /// By its handle, so that no image is kept alive.
    of: (vk::Image, Subresource),
    reading: Reading,
    /// With whether a NaN or an infinity was seen.
    content: Result<(TextureHandle, bool), String>,
    is_in_use: bool,
}

/// Small pictures of images. Only one is read in each frame of the window, the stalest first.
#[derive(Default)]
pub struct Thumbnails {
    known: Vec<Thumbnail>,
    due: Vec<(Option<Instant>, Image, Subresource)>,
}

impl Thumbnails {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        stage: &Stage,
        image: &Image,
        slice: Subresource,
        size: Vec2,
    ) -> Response {
        let (area, response) = ui.allocate_exact_size(size, Sense::click());
        if !ui.is_rect_visible(area) {
            return response;
        }
        ui.painter().rect_filled(area, 3.0, super::theme::SUNKEN);
        let on_show = self.known.len();
        let known = self
            .known
            .iter_mut()
            .find(|known| known.of == (image.handle, slice));
        if !known
            .as_ref()
            .is_some_and(|known| known.reading.is_current(stage, on_show))
        {
            self.due.push((
                known.as_ref().map(|known| known.reading.at),
                image.clone(),
                slice,
            ));
        }
        let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
        let Some(known) = known else {
            return response;
        };
        known.is_in_use = true;
        let font = egui::FontId::proportional(11.0);
        match &known.content {
            Ok((texture, is_faulty)) => {
                paint(ui, texture, fitted(texture.size_vec2(), area));
                if *is_faulty {
                    let stroke = (2.0, super::theme::ERROR);
                    ui.painter()
                        .rect_stroke(area, 3.0, stroke, egui::StrokeKind::Inside);
                }
                response
            }
            Err(error) => {
                let color = super::theme::FAINT;
                ui.painter().text(
                    area.center(),
                    egui::Align2::CENTER_CENTER,
                    "no picture",
                    font,
                    color,
                );
                response.on_hover_text(error)
            }
        }
    }

    /// Call it after all panels are shown.
    pub fn refresh(&mut self, ctx: &egui::Context, stage: &Stage) {
        const LONGEST_SIDE: u32 = 256;
        self.known
            .retain_mut(|known| std::mem::take(&mut known.is_in_use));
        let Some((_, image, slice)) = self.due.drain(..).min_by_key(|(read_at, ..)| *read_at)
        else {
            return;
        };
        let show = |pixels: Pixels| {
            let shown = Look::default().show(&pixels, image.desc.format, slice.stencil);
            let is_faulty = shown.nans.len() + shown.infinities.len() > 0;
            (texture(ctx, &shown.picture), is_faulty)
        };
        let content = read(stage, &image, slice, LONGEST_SIDE).map(show);
        self.known.retain(|known| known.of != (image.handle, slice));
        self.known.push(Thumbnail {
            of: (image.handle, slice),
            reading: Reading::now(stage),
            content: content.map_err(|error| format!("{error:#}")),
            is_in_use: false,
        });
        ctx.request_repaint();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nan_and_infinity_are_marked_in_the_chosen_channels_and_spoil_no_range() {
        let reds = [2.0, 4.0, f32::NAN, f32::NEG_INFINITY];
        let data = reds.map(|red| Vec4::new(red, 0.5, 0.5, 1.0)).into();
        let pixels = Pixels {
            width: 4,
            height: 1,
            data,
        };
        let show = |channel| {
            Look {
                channel,
                range: None,
            }
            .show(&pixels, vk::Format::R32G32B32A32_SFLOAT, false)
        };
        let red = show(Some(0));
        assert_eq!(red.range, (2.0, 4.0));
        assert_eq!(
            red.picture.pixels,
            [[0; 3], [255; 3], NAN_COLOR, INFINITY_COLOR]
        );
        assert_eq!((show(None).nans, show(None).infinities), (vec![2], vec![3]));
        assert!(show(Some(1)).nans.is_empty());
    }
}
