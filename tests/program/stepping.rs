//! The frame debugger, in the real window.

use crate::{
    desktop::{Desktop, wait_for},
    effects::with_stored_effects,
    sandbox::Sandbox,
};
use image::{Rgb, RgbImage};

const OUTLINE: Rgb<u8> = Rgb([255, 214, 0]);

/// Opens the Frame tab, and picks the first draw.
fn start_stepping(desktop: &Desktop) {
    desktop.input("key ctrl+4 Down");
    wait_for("the first step", || {
        desktop.title().contains("(after").then_some(())
    });
}

/// Whether `render` draws the same after so many steps.
pub fn is_as_rendered(sandbox: &Sandbox, demo: &str, ticks: u32, picture: &RgbImage) -> bool {
    let (width, height) = picture.dimensions();
    let time = f64::from(ticks) / 60.0;
    sandbox
        .run(&format!(
            "render {demo} --time {time} --size {width}x{height} -o render.png"
        ))
        .succeeds();
    image::open(sandbox.path("render.png")).unwrap().into_rgb8() == *picture
}

#[test]
fn a_draw_is_outlined_where_it_meets_the_backdrop() {
    let sandbox = with_stored_effects();
    let desktop = Desktop::start(
        &sandbox,
        "swell --effects fx --size 1000x640 --validate",
        [],
    );
    desktop.wait_for_title("swell");
    desktop.input("key space");
    desktop.wait_for_title("swell (paused)");
    let whole = desktop.screenshot("swell", |_| true);
    start_stepping(&desktop);
    let stepped = desktop.screenshot("swell", |picture| *picture != whole);

    let backdrop = whole[(0, 0)];
    let around = |x: u32, y: u32| (0..25).map(move |index| (x + index % 5 - 2, y + index / 5 - 2));
    let mut outlined = 0;
    for (x, y, &pixel) in stepped.enumerate_pixels() {
        if pixel == OUTLINE {
            outlined += 1;
            let is_edge =
                around(x, y).any(|at| whole[at] == backdrop || whole[at][0] < whole[at][2]);
            // Only the cracks between the teapot's parts are thinner than a pixel.
            outlined -= 5 * i32::from(!is_edge);
        } else {
            assert_eq!(pixel, whole[(x, y)], "at {x}, {y}");
        }
    }
    assert!(outlined > 300, "{outlined}");
    desktop.input("key Escape");
    desktop.screenshot("swell", |picture| *picture == whole);
    desktop.quit().succeeds();
}

#[test]
fn a_step_shows_only_the_draws_up_to_it() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "multitexture --size 1000x640 --validate", []);
    desktop.wait_for_title("multitexture");
    desktop.input("key space");
    desktop.wait_for_title("multitexture (paused)");
    let whole = desktop.screenshot("multitexture", |_| true);
    let finished = |picture: &RgbImage| {
        let pairs = picture.pixels().zip(whole.pixels());
        pairs
            .filter(|&(step, whole)| step == whole || *step == OUTLINE)
            .count()
    };
    let all = whole.pixels().len();
    start_stepping(&desktop);
    let first = finished(&desktop.screenshot("multitexture", |picture| *picture != whole));
    assert!(0 < first && first < all / 2, "{first} of {all}");
    desktop.input("key Down");
    desktop.screenshot("multitexture", |picture| {
        (first + 1..all).contains(&finished(picture))
    });
    desktop.input("key Up");
    desktop.screenshot("multitexture", |picture| finished(picture) == first);
    // The pass, which is shown at its end.
    desktop.input("key Left");
    desktop.screenshot("multitexture", |picture| *picture == whole);
    assert!(desktop.title().contains("(after"));
    desktop.quit().succeeds();
}

#[test]
fn stepping_within_a_simulation_leaves_its_course_alone() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(
        &sandbox,
        "game-of-life --set rate=60 --size 1000x640 --validate",
        [],
    );
    let demo = "game-of-life --set rate=60";
    let reaches = |ticks| {
        desktop.screenshot("game-of-life", |picture| {
            is_as_rendered(&sandbox, demo, ticks, picture)
        })
    };
    desktop.wait_for_title("game-of-life:rate=60");
    desktop.input("key Home space ctrl+4");
    desktop.wait_for_title("game-of-life:rate=60 (paused)");
    reaches(0);
    desktop.input("key period");
    reaches(1);
    // The demo is made inspectable, and goes on to the next generation to have that draw again.
    desktop.input("key Down");
    let edges = desktop.screenshot("game-of-life", |picture| picture.dimensions() == (96, 54));
    desktop.input("key Down");
    let counts = desktop.screenshot("game-of-life", |picture| *picture != edges);
    desktop.input("key Down");
    desktop.screenshot("game-of-life", |picture| *picture != counts);
    desktop.input("key Up Up");
    desktop.screenshot("game-of-life", |picture| *picture == edges);
    desktop.input("key Escape");
    reaches(2);
    desktop.input("key period");
    reaches(3);
    desktop.quit().succeeds();
}

#[test]
#[ignore = "takes minutes: it stops every demo at its first draw, its next passes and its last draw"]
fn every_demo_can_be_stepped_through_under_validation() {
    let sandbox = Sandbox::new();
    let desktop = Desktop::start(&sandbox, "--size 820x480 --validate", []);
    let catalogue = vkfx::catalogue();
    desktop.wait_for_title(catalogue.entries()[0].info.id);
    desktop.input("key space ctrl+4");
    for id in catalogue.entries().iter().map(|entry| entry.info.id) {
        desktop.wait_for_title(&format!("{id} (paused)"));
        desktop.screenshot(id, |_| true);
        desktop.input("key Up");
        wait_for(id, || desktop.title().contains("(after").then_some(()));
        desktop.input(
            "key Left sleep 0.1 key Left sleep 0.1 key Up sleep 0.1 key Up sleep 0.1 key Next",
        );
    }
    let outcome = desktop.quit().succeeds();
    let complaints = outcome
        .err
        .lines()
        .filter(|line| !line.contains("no picture"));
    assert_eq!(complaints.collect::<Vec<_>>(), [""; 0]);
}
