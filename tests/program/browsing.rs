//! What the browser keeps, and where it keeps it, while its user moves about.

use crate::{
    desktop::{Desktop, wait_for},
    sandbox::{Outcome, ROOT, Sandbox},
    stepping::is_as_rendered,
};
use image::{RgbImage, imageops::crop_imm};

#[test]
fn a_stirred_simulation_survives_the_images_tab_and_an_edit_and_is_exported() {
    const SHADER: &str = "shaders/simulation/game-of-life/show.frag";
    let sandbox = Sandbox::new();
    let original = std::fs::read_to_string(format!("{ROOT}/{SHADER}")).unwrap();
    sandbox.write(SHADER, &original);
    let arguments = "game-of-life --set start=glider --shaders shaders";
    let desktop = Desktop::start(
        &sandbox,
        &format!("{arguments} --size 1000x640 --validate"),
        [],
    );
    let shows =
        |is_wanted: &dyn Fn(&RgbImage) -> bool| desktop.screenshot("game-of-life", is_wanted);
    desktop.wait_for_title("game-of-life:start=glider");
    desktop.input("key Home space");
    desktop.wait_for_title("game-of-life:start=glider (paused)");
    shows(&|picture| is_as_rendered(&sandbox, arguments, 0, picture));
    desktop.input("key period period period period period");
    shows(&|picture| is_as_rendered(&sandbox, arguments, 5, picture));
    desktop.input("mousemove 300 100 mousedown 1 sleep 0.3 key period");
    let stirred = shows(&|picture| {
        ![5, 6]
            .iter()
            .any(|&ticks| is_as_rendered(&sandbox, arguments, ticks, picture))
    });
    desktop.input("mouseup 1 key ctrl+k");
    desktop.wait_for_log("leaves out what the pointer");

    // Each of these makes the demo anew. The edit is there to show when that has happened.
    desktop.input("key ctrl+5");
    sandbox.write(
        SHADER,
        original.replace("void main()", "void shown()")
            + "void main() { shown(); color = color.bgra; }",
    );
    shows(&|picture| *picture != stirred);
    desktop.input("key ctrl+1");
    sandbox.write(SHADER, &original);
    shows(&|picture| *picture == stirred);

    desktop.input("key ctrl+e sleep 1 key Return");
    let expected = sandbox.path("game-of-life-export/expected.png");
    wait_for("the export", || expected.exists().then_some(()));
    assert!(image::open(expected).unwrap().into_rgb8() == stirred);

    // A generation takes four steps, and the demo counts them on the CPU.
    desktop.input("key period period");
    shows(&|picture| *picture != stirred);
    desktop.quit().succeeds();
}

#[test]
fn side_b_keeps_its_camera_unless_the_two_are_linked() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "spinning-quad --size 640x400 --validate", []);
    desktop.wait_for_title("spinning-quad");
    desktop.input("key space F11");
    let pinned = desktop.screenshot("spinning-quad", |picture| {
        picture.dimensions() == (640, 400)
    });
    let side_b_shows = |picture: &RgbImage| {
        let right = |picture: &RgbImage| crop_imm(picture, 340, 60, 280, 260).to_image();
        let is_near = |(a, b): (&u8, &u8)| a.abs_diff(*b) <= 1;
        let is_shown = || {
            right(&desktop.screen())
                .iter()
                .zip(right(picture).iter())
                .all(is_near)
        };
        wait_for("side B", || is_shown().then_some(()));
    };
    desktop.input("key ctrl+b mousemove 100 200 sleep 0.3 click 4 click 4 sleep 1");
    let moved = desktop.screenshot("spinning-quad", |picture| *picture != pinned);
    side_b_shows(&pinned);
    desktop.input("key ctrl+l");
    side_b_shows(&desktop.screenshot("spinning-quad", |picture| {
        picture.dimensions() == moved.dimensions()
    }));
    desktop.quit().succeeds();
}

#[test]
fn the_tabs_stay_where_they_are_and_a_narrow_window_has_them_too() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "spinning-quad --size 1000x640", []);
    desktop.wait_for_title("spinning-quad");
    desktop.input("key space");
    let size = desktop.screenshot("spinning-quad", |_| true).dimensions();
    for tab in 2..=5 {
        desktop.input(&format!("key ctrl+{tab} sleep 0.5"));
        assert_eq!(
            desktop.screenshot("spinning-quad", |_| true).dimensions(),
            size
        );
    }
    desktop.input("key ctrl+1 windowsize %1 700 600");
    desktop.screenshot("spinning-quad", |picture| picture.dimensions() != size);
    wait_for("the Frame tab", || {
        desktop.input("mousemove 460 335 click 1 sleep 0.5 key Down sleep 0.5");
        desktop.title().contains("(after draw").then_some(())
    });
    desktop.quit().succeeds();
}

#[test]
fn a_minimised_window_draws_nothing() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "spinning-quad --size 640x400", []);
    desktop.wait_for_title("spinning-quad");
    // There is no window manager, so this says what one would.
    let set_state = |state: &str| {
        let mut xprop = desktop.command(
            "xprop",
            &format!("-f _NET_WM_STATE 32a -set _NET_WM_STATE {state}"),
        );
        Outcome::of(xprop.args(["-name", &desktop.title()])).succeeds();
    };
    set_state("_NET_WM_STATE_HIDDEN");
    desktop.input("sleep 1");
    let before = desktop.screen();
    desktop.input("sleep 1");
    assert!(desktop.screen() == before);
    set_state("_NET_WM_STATE_FOCUSED");
    wait_for("the next frame", || {
        (desktop.screen() != before).then_some(())
    });
    desktop.quit().succeeds();
}

#[test]
fn a_demo_that_is_starting_leaves_the_window_alive_and_can_be_given_up() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "spinning-quad --size 640x400 --validate", []);
    desktop.wait_for_title("spinning-quad");
    // The list wraps around to the showcases, which take seconds to sculpt.
    desktop.input("key space Prior");
    let last = vkfx::catalogue().entries().last().unwrap().info.id;
    desktop.wait_for_title(&format!("{last} (starting)"));
    desktop.input("key Next ctrl+Next");
    desktop.wait_for_title("shading-steps (paused)");
    // The reading order leaves the list here.
    desktop.input("key ctrl+Next");
    desktop.wait_for_title("quaternion-transform (paused)");
    desktop.screenshot("quaternion-transform", |_| true);
    desktop.quit().succeeds();
}
