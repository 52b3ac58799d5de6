//! The real window, driven with keys and the mouse.

use crate::{
    commands::{QUAD_SHADER, flat_shader},
    desktop::{Desktop, wait_for},
    faults::fault,
    sandbox::Sandbox,
};
use vkfx_framework::prelude::vk;

#[test]
fn keys_and_the_mouse_drive_it_through_resizes_under_validation() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "spinning-quad --size 1000x640 --validate", []);
    desktop.wait_for_title("spinning-quad");
    desktop.input("key space s Home F11 windowsize %1 320 200");
    desktop.wait_for_title("spinning-quad:specular=false (paused)");
    sandbox
        .run("render spinning-quad --set specular=false --time 0 --size 320x200 -o render.png")
        .succeeds();
    let rendered = image::open(sandbox.path("render.png")).unwrap().into_rgb8();
    desktop.screenshot("spinning-quad", |picture| *picture == rendered);

    for gesture in [
        "mousedown 1 sleep 0.3 mousemove 200 120 sleep 0.3 mouseup 1",
        "click 4 click 4",
        "key period",
        "key w",
    ] {
        desktop.input(&format!("mousemove 100 100 sleep 0.3 {gesture}"));
        let mut moved = desktop.screenshot("spinning-quad", |picture| *picture != rendered);
        // A turn of the wheel is spread over several frames, and must end before the reset.
        wait_for(&format!("the picture to settle after `{gesture}`"), || {
            desktop.input("sleep 0.2");
            let next = desktop.screenshot("spinning-quad", |_| true);
            (std::mem::replace(&mut moved, next) == moved).then_some(())
        });
        desktop.input(if gesture == "key w" {
            "key w Home"
        } else {
            "key Home"
        });
        desktop.screenshot("spinning-quad", |picture| *picture == rendered);
    }
    desktop.input("windowsize %1 1 1");
    desktop.screenshot("spinning-quad", |picture| picture.width() == 1);
    desktop.input(
        "key F11 F1 sleep 0.3 windowsize %1 1000 640 sleep 0.3 key Escape sleep 0.3 key Next",
    );
    desktop.wait_for_title("shading-steps (paused)");
    desktop.screenshot("shading-steps", |picture| picture.width() > 300);
    desktop.input("key ctrl+b ctrl+f sleep 0.5 type --args 1 stencil-routed sleep 0.5 key Return");
    desktop.wait_for_title("a-buffer (paused)");
    desktop.screenshot("a-buffer", |_| true);
    desktop.quit().succeeds();
}

#[test]
fn a_saved_shader_is_followed_and_a_broken_one_is_survived() {
    let sandbox = Sandbox::new();
    sandbox.write(QUAD_SHADER, "nonsense");
    let scale = [("WINIT_X11_SCALE_FACTOR", "2".into())];
    let desktop = Desktop::start(
        &sandbox,
        "spinning-quad --size 1300x900 --shaders shaders --validate",
        scale,
    );
    desktop.wait_for_title("spinning-quad");
    let shows = |color: [u8; 3]| {
        desktop.screenshot("spinning-quad", |p| {
            p[(p.width() / 2, p.height() / 2)].0 == color
        })
    };
    sandbox.write(QUAD_SHADER, flat_shader("1, 0, 1"));
    shows([255, 0, 255]);
    sandbox.write(QUAD_SHADER, flat_shader("missing"));
    desktop.input("sleep 1");
    shows([255, 0, 255]);
    sandbox.write(QUAD_SHADER, flat_shader("0, 1, 0"));
    shows([0, 255, 0]);
    desktop.quit().succeeds();
}

#[test]
fn an_old_swapchain_and_an_empty_window_are_survived() {
    for (function, call) in [
        ("vkAcquireNextImageKHR", 3),
        ("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", 1),
    ] {
        let sandbox = Sandbox::new();
        let desktop = Desktop::start(
            &sandbox,
            "spinning-quad --size 640x400",
            fault(function, call, vk::Result::ERROR_OUT_OF_DATE_KHR),
        );
        wait_for("the fault", || {
            desktop.log().contains("injected").then_some(())
        });
        desktop.wait_for_title("spinning-quad");
        desktop.screenshot("spinning-quad", |_| true);
        desktop.quit().succeeds();
    }
}

#[test]
fn a_lost_surface_ends_it_with_a_message() {
    let (sandbox, lost) = (
        Sandbox::new(),
        fault(
            "vkAcquireNextImageKHR",
            3,
            vk::Result::ERROR_SURFACE_LOST_KHR,
        ),
    );
    Desktop::start(&sandbox, "--size 640x400", lost)
        .wait_for_exit()
        .fails(1, "took the window away");
}
