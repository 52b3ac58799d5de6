//! The live picture, and what the mouse does to it.

use super::{loading::Load, stage::Stage, step_picture::StepPicture, theme};
use crate::demo::Motion;
use ash::vk;
use egui::{
    Align2, Color32, FontId, Key, PointerButton, Pos2, ProgressBar, Rect, Response, RichText,
    Sense, TextureId, Ui, UiBuilder, pos2, vec2,
};
use glam::{Vec2, Vec3};

fn badge(ui: &Ui, at: Pos2, anchor: Align2, text: String) {
    let galley = ui
        .painter()
        .layout_no_wrap(text, FontId::proportional(13.0), theme::BRIGHT);
    let rect = anchor.anchor_size(at, galley.size() + vec2(16.0, 8.0));
    ui.painter()
        .rect_filled(rect, 5.0, Color32::from_black_alpha(225));
    ui.painter()
        .galley(rect.min + vec2(8.0, 4.0), galley, theme::BRIGHT);
}

fn steer(ui: &Ui, response: &Response, stage: &mut Stage, has_arrow_keys: bool) {
    let before = stage.config.camera;
    let rect = response.rect;
    let camera = &mut stage.config.camera;
    let modifiers = ui.input(|input| input.modifiers);
    let drag = Vec2::from(<[f32; 2]>::from(
        response.drag_delta() / rect.height().max(1.0),
    ));
    let left_is_the_demos = stage.config.entry.info.pointer.is_some() && modifiers.is_none();
    let left_is_down =
        response.is_pointer_button_down_on() && ui.input(|input| input.pointer.primary_down());
    let held_at = response
        .interact_pointer_pos()
        .filter(|at| left_is_the_demos && left_is_down && rect.contains(*at));
    stage.pointer = held_at.map(|at| <[f32; 2]>::from((at - rect.min) / rect.size()).into());

    if response.dragged_by(PointerButton::Primary) && !modifiers.shift {
        if !left_is_the_demos {
            camera.turn(drag);
        }
    } else if response.dragged() {
        camera.pan(drag);
    }
    let zoom = ui.input(|input| input.smooth_scroll_delta.y / 400.0 + input.zoom_delta().ln());
    if response.hovered() && zoom != 0.0 {
        camera.zoom(zoom);
    }
    let axis = |less, more| {
        ui.input(|input| {
            (f32::from(input.key_down(more)) - f32::from(input.key_down(less)))
                * input.stable_dt.min(0.1)
        })
    };
    let right = axis(Key::ArrowLeft, Key::ArrowRight);
    let back = axis(Key::ArrowUp, Key::ArrowDown);
    if (right, back) != (0.0, 0.0) && has_arrow_keys && !ui.ctx().egui_wants_keyboard_input() {
        match camera.motion {
            Motion::Fly => camera.advance(Vec3::new(right, 0.0, back)),
            Motion::Orbit => camera.turn(Vec2::new(right, back) * -0.5),
        }
    }
    if *camera != before || stage.pointer.is_some() {
        stage.request_frame();
    }
}

/// While a demo is being made: what was made last, and a bar that keeps moving.
fn progress(ui: &Ui, area: Rect, stage: &Stage) {
    /// A quick change needs no word.
    const SILENT_SECONDS: f32 = 0.3;
    let making = stage.workshop.wanted.as_ref();
    let seconds = making.map_or(0.0, |making| making.began.elapsed().as_secs_f32());
    let title = stage.config.entry.info.title;
    let (at, mut text) = if stage.is_starting() {
        ui.painter()
            .rect_filled(area, 0.0, Color32::from_black_alpha(110));
        (area.center(), format!("Starting {title}…"))
    } else if seconds > SILENT_SECONDS {
        (area.center_bottom() - vec2(0.0, 56.0), "Updating…".into())
    } else {
        return;
    };
    if let Some(making) = making.filter(|_| seconds > SILENT_SECONDS) {
        text += &format!("  {seconds:.1} s  {}", making.work.latest_object());
    }
    badge(ui, at, Align2::CENTER_CENTER, text.trim_end().into());
    let track = Rect::from_center_size(at + vec2(0.0, 22.0), vec2(200.0, 4.0));
    let along = 0.5 - 0.5 * (ui.input(|input| input.time) * 3.0).cos() as f32;
    let runner = Rect::from_min_size(track.min + vec2(150.0 * along, 0.0), vec2(50.0, 4.0));
    ui.painter()
        .rect_filled(track, 2.0, Color32::from_black_alpha(225));
    ui.painter().rect_filled(runner, 2.0, theme::ACCENT);
}

pub fn show(
    ui: &mut Ui,
    stage: &mut Stage,
    step_picture: &mut StepPicture,
    loads: &[Load],
    has_arrow_keys: bool,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(
        ui.available_size().max(vec2(1.0, 1.0)),
        Sense::click_and_drag(),
    );
    let pixels = (rect.size() * ui.pixels_per_point()).round();
    stage.set_view_size(vk::Extent2D {
        width: pixels.x as u32,
        height: pixels.y as u32,
    });
    steer(ui, &response, stage, has_arrow_keys);

    let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
    ui.painter()
        .image(TextureId::User(0), rect, whole, Color32::WHITE);
    if let Some(stop) = stage.stop() {
        step_picture.show(ui, rect, stage, stop);
    } else if let Some(rival) = &mut stage.rival {
        let x = rect.lerp_inside(vec2(rival.split, 0.0)).x;
        let grip = Rect::from_center_size(pos2(x, rect.center().y), vec2(16.0, rect.height()));
        let divider = ui
            .interact(grip, "divider".into(), Sense::drag())
            .on_hover_cursor(egui::CursorIcon::ResizeHorizontal);
        rival.split = (rival.split + divider.drag_delta().x / rect.width()).clamp(0.0, 1.0);
        ui.painter_at(rect.with_min_x(x))
            .image(TextureId::User(1), rect, whole, Color32::WHITE);
        ui.painter().vline(x, rect.y_range(), (1.5, theme::BRIGHT));
        ui.painter()
            .circle_filled(grip.center(), 7.0, theme::BRIGHT);
        badge(
            ui,
            rect.left_top() + vec2(10.0, 10.0),
            Align2::LEFT_TOP,
            format!("A  {}", stage.config.label()),
        );
        badge(
            ui,
            rect.right_top() + vec2(-10.0, 10.0),
            Align2::RIGHT_TOP,
            format!("B  {}", rival.session.config().label()),
        );
        let verdict = rival.pairs.ratio().map_or("Measuring…".into(), |ratio| {
            format!(
                "A/B = {:.3} (95%: {:.3} to {:.3}): {}",
                ratio.ratio,
                ratio.low,
                ratio.high,
                ratio.sentence()
            )
        });
        badge(
            ui,
            rect.center_bottom() - vec2(0.0, 10.0),
            Align2::CENTER_BOTTOM,
            verdict,
        );
    }
    progress(ui, rect, stage);

    let notices = &mut ui.new_child(UiBuilder::new().max_rect(rect.shrink(14.0)));
    if let Some(error) = &stage.error {
        egui::Frame::popup(notices.style())
            .inner_margin(12.0)
            .show(notices, |ui| {
                let heading = if stage.session.is_some() {
                    "That change failed, so the last good state goes on"
                } else {
                    "This demo failed"
                };
                ui.label(RichText::new(heading).color(theme::ERROR));
                ui.monospace(
                    format!("{error:#}")
                        .lines()
                        .take(8)
                        .collect::<Vec<_>>()
                        .join("\n"),
                );
            });
    }
    for load in loads {
        let (stage, share) = load.progress.get();
        let name = load.path.file_name().unwrap_or_default().display();
        notices.add(
            ProgressBar::new(share)
                .text(format!("{name}: {stage}"))
                .desired_width(360.0)
                .animate(true),
        );
    }
    response
}
