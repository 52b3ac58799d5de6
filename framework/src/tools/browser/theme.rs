//! Colours, spacing and type.

use egui::{Color32, CornerRadius, FontId, Frame, Margin, RichText, Stroke, TextStyle, Ui, vec2};

pub const BACKGROUND: Color32 = Color32::from_rgb(0x16, 0x19, 0x20);
pub const SUNKEN: Color32 = Color32::from_rgb(0x0e, 0x10, 0x15);
pub const RAISED: Color32 = Color32::from_rgb(0x25, 0x2a, 0x35);
pub const TEXT: Color32 = Color32::from_rgb(0xc4, 0xcb, 0xd8);
pub const BRIGHT: Color32 = Color32::from_rgb(0xf2, 0xf5, 0xfa);
pub const FAINT: Color32 = Color32::from_rgb(0x84, 0x8e, 0xa1);
pub const ACCENT: Color32 = Color32::from_rgb(0x5e, 0xa8, 0xff);
pub const SELECTED: Color32 = Color32::from_rgb(0x22, 0x42, 0x6e);
pub const NOTE: Color32 = Color32::from_rgb(0xe8, 0xb8, 0x6a);
pub const ERROR: Color32 = Color32::from_rgb(0xff, 0x80, 0x78);

/// The colour of the `index`th pass, the same in every chart.
pub fn series(index: usize) -> Color32 {
    let [_, red, green, blue] = [
        0x4f93e8u32,
        0xe8a04f,
        0x58bf8c,
        0xc678dd,
        0xe06c75,
        0x4fc1d0,
        0xc9c25a,
    ][index % 7]
        .to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub fn install(ctx: &egui::Context) {
    // egui's own fonts lack the arrows, subscripts and mathematical signs of the demos' formulas.
    let mut fonts = egui::FontDefinitions::default();
    fonts.font_data.insert(
        "signs".into(),
        egui::FontData::from_static(dejavu::sans::regular()).into(),
    );
    for family in fonts.families.values_mut() {
        family.insert(1, "signs".into());
    }
    ctx.set_fonts(fonts);
    ctx.set_theme(egui::Theme::Dark);
    ctx.global_style_mut(|style| {
        for (text, size) in [
            (TextStyle::Body, 13.5),
            (TextStyle::Button, 13.5),
            (TextStyle::Small, 11.0),
            (TextStyle::Heading, 20.0),
        ] {
            style.text_styles.insert(text, FontId::proportional(size));
        }
        style
            .text_styles
            .insert(TextStyle::Monospace, FontId::monospace(11.5));
        style.spacing.item_spacing = vec2(8.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = 21.0;
        style.spacing.slider_rail_height = 4.0;
        let visuals = &mut style.visuals;
        visuals.panel_fill = BACKGROUND;
        visuals.window_fill = BACKGROUND;
        visuals.extreme_bg_color = SUNKEN;
        visuals.hyperlink_color = ACCENT;
        visuals.weak_text_color = Some(FAINT);
        visuals.slider_trailing_fill = true;
        visuals.selection.bg_fill = SELECTED;
        visuals.selection.stroke = Stroke::new(1.0, BRIGHT);
        visuals.widgets.noninteractive.fg_stroke.color = TEXT;
        visuals.widgets.noninteractive.bg_stroke.color = RAISED;
        let hovered = Color32::from_rgb(0x34, 0x3b, 0x4b);
        let widgets = &mut visuals.widgets;
        for (widget, fill) in [
            (&mut widgets.inactive, RAISED),
            (&mut widgets.hovered, hovered),
            (&mut widgets.active, SELECTED),
            (&mut widgets.open, hovered),
        ] {
            widget.bg_fill = fill;
            widget.weak_bg_fill = fill;
            widget.corner_radius = CornerRadius::same(4);
        }
        widgets.inactive.fg_stroke.color = TEXT;
    });
}

/// Panels show the window's clear colour: on a software driver, filling them would cost more than most demos.
pub fn panel() -> Frame {
    Frame::new().inner_margin(Margin::symmetric(12, 8))
}

pub fn caption(ui: &mut Ui, text: &str) {
    ui.label(
        RichText::new(text.to_uppercase())
            .small()
            .color(FAINT)
            .extra_letter_spacing(1.0),
    );
}
