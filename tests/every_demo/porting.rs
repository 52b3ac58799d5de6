//! Exports as someone who ports them meets them.

use crate::{
    export::follows,
    workbench::{STRICT_C, Workbench, run},
};
use libtest_mimic::Trial;
use std::fs;
use vkfx_framework::prelude::*;

pub fn trials() -> Vec<Trial> {
    let trial = |name: &str, test: fn(&Workbench) -> Result<()>| {
        let run = move || {
            Workbench::new()
                .and_then(|bench| test(&bench))
                .map_err(|error| format!("{error:#}").into())
        };
        Trial::test(format!("every_demo::porting::exports_plain_c::{name}"), run)
    };
    vec![
        trial(
            "two_techniques_draw_in_one_host",
            two_techniques_draw_in_one_host,
        ),
        trial("a_simulation_is_one_loop", a_simulation_is_one_loop),
        trial("the_guides_example_holds", the_guides_example_holds),
        trial(
            "the_program_says_what_it_refuses",
            the_program_says_what_it_refuses,
        ),
        trial("a_users_text_stays_text", a_users_text_stays_text),
        // It exports every demo.
        trial("most_demos_follow_both", most_demos_follow_both).with_ignored_flag(true),
    ]
}

fn two_techniques_draw_in_one_host(bench: &Workbench) -> Result<()> {
    bench.export(
        "minnaert --size 64x36 --frames 4 --dynamic-rendering",
        "minnaert",
    )?;
    bench.export(
        "water-bump --size 64x36 --time 0.5 --frames 4",
        "water-bump",
    )?;
    fs::write(bench.path("host.c"), include_str!("porting_host.c"))?;
    let sources = "host.c minnaert/minnaert.c water-bump/water_bump.c";
    run(&mut bench.command("cc", &format!("{STRICT_C} {sources} -lvulkan -o host")))?;

    bench.validated("host", "")?;
    let view = "--size 120x90 --camera 30,25,3.5";
    let with_scenery = bench.rendered(&format!("minnaert {view}"), 3)?;
    bench.is_exactly("minnaert.ppm", &with_scenery)?;
    bench.is_exactly(
        "water-bump.ppm",
        &bench.rendered(&format!("water-bump --time 0.5 {view}"), 3)?,
    )?;

    // With scenery of its own, which here is none, the host needs no file of the demo's.
    fs::remove_file(bench.path("minnaert/data/floor_shadow_image.bin"))?;
    fs::remove_file(bench.path("minnaert/shaders/studio.frag.spv"))?;
    let printed = bench.validated("host", "own-scenery")?;
    ensure!(
        printed.matches("the host draws setting").count() == 8,
        "{printed}"
    );
    let alone = fs::read(bench.path("minnaert.ppm"))?;
    let pixel = |x: usize, y: usize| &alone[alone.len() - 3 * (120 * (90 - y) - x)..][..3];
    ensure!(
        pixel(2, 2) == [0; 3] && with_scenery[(2, 2)].0 != [0; 3],
        "the studio is still there"
    );
    ensure!(
        pixel(60, 45) == with_scenery[(60, 45)].0,
        "the cloth is not there"
    );
    Ok(())
}

fn a_simulation_is_one_loop(bench: &Workbench) -> Result<()> {
    let code = |frames: u32| {
        let folder = format!("of-{frames}");
        bench.export(
            &format!("water-reflection --size 64x36 --time 0.2 --frames {frames}"),
            &folder,
        )?;
        bench.text(&format!("{folder}/water_reflection.c"))
    };
    let long = code(40)?;
    ensure!(
        long.matches("vkCmd").count() == code(4)?.matches("vkCmd").count(),
        "the code grows with the frames"
    );
    ensure!(
        long.contains("frame % 2 == 0 ? self->height_"),
        "there is no ping-pong"
    );
    bench.compile("of-40")?;
    run(&mut bench.command(bench.path("of-40/demo"), "last.ppm --frame 39"))?;
    bench.is_exactly(
        "last.ppm",
        &bench.rendered("water-reflection --size 64x36 --time 0.2", 39)?,
    )
}

/// The guide's command is run, and its C is compiled against what that writes.
fn the_guides_example_holds(bench: &Workbench) -> Result<()> {
    let guide = include_str!("../../docs/porting.md");
    let command = guide
        .lines()
        .find_map(|line| line.strip_prefix("vkfx export "));
    run(&mut bench.vkfx(&format!(
        "export {} --size 64x36",
        command.context("the guide exports nothing")?
    )))?;
    let blocks = guide
        .split("```c\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    fs::write(bench.path("engine.c"), blocks.collect::<String>())?;
    ensure!(bench.text("engine.c")?.contains("shadow_map_record("));
    run(&mut bench.command("cc", &format!("{STRICT_C} -c engine.c")))?;
    // Most engines are C++.
    run(&mut bench.command(
        "c++",
        "-Wall -Wextra -Werror -fsyntax-only -x c++ shadow-map/shadow_map.h",
    ))?;

    let technique = bench.text("shadow-map/shadow_map.c")?;
    let rust = include_str!("../../demos/shadows/shadow-map/mod.rs");
    let (pass, _) = rust
        .split_once("create_render_pass(")
        .context("the demo has no pass")?;
    let comment = pass
        .lines()
        .map(str::trim)
        .rfind(|line| line.starts_with("// "));
    let comment = comment.context("the demo has no comment to carry")?;
    ensure!(technique.contains(comment), "the C lacks `{comment}`");
    for formula in [
        "camera->view_projection",
        ".width = width",
        "vkCmdBeginRendering",
    ] {
        ensure!(technique.contains(formula), "the C lacks `{formula}`");
    }
    Ok(())
}

fn the_program_says_what_it_refuses(bench: &Workbench) -> Result<()> {
    let recipe = bench.export("point-lights --size 64x36 --frames 2", "lights")?;
    ensure!(
        recipe["follows"] == serde_json::json!(["size"]),
        "{}",
        recipe["follows"]
    );
    bench.compile("lights")?;
    let cases = [
        (
            "--camera 1,2,3",
            "what to draw, or in which order (see demos/lighting/point-lights/mod.rs:",
        ),
        ("--size 0x5", "1280x720"),
        ("--size 5", "1280x720"),
        ("--size 5.5x5", "1280x720"),
        ("--size", "needs a value"),
        ("--frame 2", "frames 0 to 1"),
        ("--frame=-1", "frames 0 to 1"),
        ("--sizes 5x5", "no such flag"),
        ("second.ppm", "only one picture"),
    ];
    for (arguments, cause) in cases {
        bench.refuses("lights/demo", arguments, cause)?;
    }
    bench.validated("lights/demo", "--size=1X1 tiny.ppm")?;
    bench.is_exactly("tiny.ppm", &bench.rendered("point-lights --size 1x1", 0)?)
}

fn a_users_text_stays_text(bench: &Workbench) -> Result<()> {
    let name = "a\"*/@stem@??\n#error b\\.png";
    fs::create_dir(bench.path("a\"*"))?;
    image::RgbImage::from_fn(9, 2, |x, _| [if x == 3 { 255 } else { 0 }; 3].into())
        .save(bench.path(name))?;
    let mut export = bench.vkfx("export game-of-life --time 0.1 --size 32x18 -o life --set");
    run(export.arg(format!("rules_image={name}")))?;
    bench.compile("life")?;
    ensure!(
        bench
            .text("life/main.c")?
            .contains(r#"a\"*/@stem@\?\?\012#error b\\.png"#)
    );
    Ok(())
}

fn most_demos_follow_both(bench: &Workbench) -> Result<()> {
    let catalogue = vkfx::catalogue();
    let mut others = Vec::new();
    for entry in catalogue.entries() {
        let recipe = bench.export(&format!("{} --size 64x36", entry.info.id), "export")?;
        fs::remove_dir_all(bench.path("export"))?;
        others.extend(
            (!follows(&recipe, "size") || !follows(&recipe, "camera")).then_some(entry.info.id),
        );
    }
    let all = catalogue.entries().len();
    println!(
        "{} of {all} demos follow both. The others: {others:?}",
        all - others.len()
    );
    ensure!(others.len() * 5 <= all, "under 80% follow both");
    Ok(())
}
