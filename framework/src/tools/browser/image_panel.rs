//! All of the demo's images, and any one of them by mip, layer, sample, aspect and channel.

use super::{
    stage::Stage,
    texel_view::TexelView,
    texels::{self, Look, Reading, Shown, Thumbnails},
    theme,
};
use crate::{
    gpu::{Image, Pixels, Subresource, aspects_of},
    tools::visualize,
};
use ash::vk;
use egui::{Color32, DragValue, Label, RichText, ScrollArea, Slider, TextureHandle, Ui, vec2};

/// Names an image so that it is found again when the demo is made anew.
#[derive(Clone, PartialEq)]
pub struct ImageName {
    demo: &'static str,
    name: String,
    /// How many of the same name come before it.
    earlier: usize,
}

impl ImageName {
    pub fn of(stage: &Stage, image: &Image) -> Self {
        let all = stage.session.iter().flat_map(|session| session.images());
        Self {
            demo: stage.config.entry.info.id,
            name: image.name.clone(),
            earlier: all
                .take_while(|other| other != image)
                .filter(|other| other.name == image.name)
                .count(),
        }
    }

    fn find<'a>(&self, stage: &Stage, images: &'a [Image]) -> Option<&'a Image> {
        let mut namesakes = images.iter().filter(|image| image.name == self.name);
        namesakes
            .nth(self.earlier)
            .filter(|_| self.demo == stage.config.entry.info.id)
    }
}

struct Snapshot {
    of: (vk::Image, Subresource),
    reading: Reading,
    pixels: Result<Pixels, String>,
    shown: Option<(Look, Shown, TextureHandle)>,
}

#[derive(Default)]
pub struct ImagePanel {
    /// `None` shows them all.
    chosen: Option<ImageName>,
    slice: Subresource,
    look: Look,
    view: TexelView,
    snapshot: Option<Snapshot>,
}

impl ImagePanel {
    pub fn open(&mut self, name: ImageName, slice: Subresource) {
        *self = Self {
            chosen: Some(name),
            slice,
            ..Self::default()
        };
    }

    fn overview(
        &mut self,
        ui: &mut Ui,
        stage: &Stage,
        images: &[Image],
        thumbnails: &mut Thumbnails,
    ) {
        const LEAST_WIDTH: f32 = 140.0;
        let room = ui.available_width() - 12.0;
        let gap = ui.spacing().item_spacing.x;
        let columns = ((room + gap) / (LEAST_WIDTH + gap)).floor().max(1.0);
        let width = (room + gap) / columns - gap;
        let mut tile = |ui: &mut Ui, image: &Image| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing.y = 1.0;
            let slice = Subresource::default();
            if thumbnails
                .show(ui, stage, image, slice, vec2(width, width * 0.7))
                .clicked()
            {
                self.open(ImageName::of(stage, image), slice);
            }
            ui.add(Label::new(RichText::new(&image.name).color(theme::BRIGHT)).truncate());
            ui.add(Label::new(RichText::new(image.describe()).small().weak()).truncate());
        };
        ScrollArea::vertical()
            .id_salt("overview")
            .auto_shrink(false)
            .show(ui, |ui| {
                for row in images.chunks(columns as usize) {
                    ui.horizontal_top(|ui| {
                        for image in row {
                            ui.vertical(|ui| tile(ui, image));
                        }
                    });
                    ui.add_space(4.0);
                }
            });
    }

    fn choose_slice(&mut self, ui: &mut Ui, image: &Image) {
        let slice = &mut self.slice;
        let layers = match image.desc.view_type {
            vk::ImageViewType::TYPE_3D => ("slice", image.desc.mip_extent(slice.level).depth),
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
    }

    fn choose_look(&mut self, ui: &mut Ui, format: vk::Format) {
        if aspects_of(format) == vk::ImageAspectFlags::DEPTH | vk::ImageAspectFlags::STENCIL {
            ui.selectable_value(&mut self.slice.stencil, false, "depth");
            ui.selectable_value(&mut self.slice.stencil, true, "stencil");
        }
        let channels = visualize::channels(format);
        if channels > 1 {
            ui.selectable_value(&mut self.look.channel, None, &"RGB"[..channels.min(3)]);
            for (channel, name) in ["R", "G", "B", "A"].into_iter().enumerate().take(channels) {
                ui.selectable_value(&mut self.look.channel, Some(channel), name);
            }
        }
        let shown = self
            .snapshot
            .as_ref()
            .and_then(|snapshot| snapshot.shown.as_ref());
        let in_use = shown.map_or((0.0, 1.0), |(_, shown, _)| shown.range);
        let (mut low, mut high) = self.look.range.unwrap_or(in_use);
        let speed = (high - low).abs().max(1e-4) / 200.0;
        ui.label("range");
        let mut edit = |value| {
            ui.add(DragValue::new(value).speed(speed).max_decimals(5))
                .changed()
        };
        if edit(&mut low) | edit(&mut high) {
            self.look.range = Some((low, high));
        }
        if self.look.range.is_some() && ui.button("auto").clicked() {
            self.look.range = None;
        }
    }

    /// How many texels are NaN and infinite. A click goes to the first.
    fn faults(ui: &mut Ui, shown: &Shown, view: &mut TexelView) {
        let kinds = [
            (&shown.nans, "NaN", texels::NAN_COLOR),
            (&shown.infinities, "infinite", texels::INFINITY_COLOR),
        ];
        if kinds.iter().all(|(places, ..)| places.is_empty()) {
            ui.weak("No NaN or infinity");
        }
        for (places, name, [red, green, blue]) in kinds {
            let Some(&first) = places.first() else {
                continue;
            };
            let text = RichText::new(format!("■ {} {name}", places.len()))
                .color(Color32::from_rgb(red, green, blue));
            if ui.button(text).on_hover_text("Go to the first").clicked() {
                let width = shown.picture.width as usize;
                view.look_at((first % width) as u32, (first / width) as u32);
            }
        }
    }

    fn single(&mut self, ui: &mut Ui, stage: &Stage, image: &Image) {
        let format = image.desc.format;
        ui.horizontal_wrapped(|ui| {
            if ui.button("‹ All images").clicked() {
                self.chosen = None;
            }
            ui.label(RichText::new(&image.name).color(theme::BRIGHT));
            ui.weak(image.describe());
        });
        self.choose_slice(ui, image);
        ui.horizontal_wrapped(|ui| self.choose_look(ui, format));

        let of = (image.handle, self.slice);
        self.snapshot
            .take_if(|old| old.of != of || !old.reading.is_current(stage, 1));
        let snapshot = self.snapshot.get_or_insert_with(|| Snapshot {
            of,
            pixels: texels::read(stage, image, self.slice, u32::MAX)
                .map_err(|error| format!("{error:#}")),
            reading: Reading::now(stage),
            shown: None,
        });
        let pixels = match &snapshot.pixels {
            Ok(pixels) => pixels,
            Err(error) => return drop(ui.colored_label(theme::NOTE, error)),
        };
        snapshot.shown.take_if(|(look, ..)| *look != self.look);
        let (_, shown, texture) = snapshot.shown.get_or_insert_with(|| {
            let shown = self.look.show(pixels, format, self.slice.stencil);
            let texture = texels::texture(ui.ctx(), &shown.picture);
            ui.ctx().request_repaint();
            (self.look, shown, texture)
        });
        ui.horizontal_wrapped(|ui| {
            if ui.button("Fit").on_hover_text("Or double-click").clicked() {
                self.view.fit();
            }
            Self::faults(ui, shown, &mut self.view);
        });
        let channels = visualize::channels(format);
        let size = (ui.available_size() - vec2(0.0, 26.0)).max(vec2(24.0, 24.0));
        let text = match self.view.show(ui, size, pixels, channels, texture) {
            Some((x, y)) => {
                let values = pixels.at(x, y).to_array().map(|value| value.to_string());
                RichText::new(format!("{x}, {y}:  {}", values[..channels].join("  "))).monospace()
            }
            None => {
                RichText::new("Scroll to zoom, drag to pan, and point at a texel to read it").weak()
            }
        };
        ui.add(Label::new(text).truncate());
    }

    pub fn show(&mut self, ui: &mut Ui, stage: &Stage, thumbnails: &mut Thumbnails) {
        let Some(session) = stage
            .chosen_session()
            .filter(|session| session.config().inspectable)
        else {
            return;
        };
        if stage.stop().is_some() {
            ui.label(
                RichText::new("As they were just after the picked step")
                    .small()
                    .color(theme::NOTE),
            );
        }
        let images: Vec<_> = session.images().collect();
        match self
            .chosen
            .as_ref()
            .and_then(|name| name.find(stage, &images))
        {
            Some(image) => self.single(ui, stage, image),
            None => {
                self.snapshot = None;
                self.overview(ui, stage, &images, thumbnails);
            }
        }
    }
}
