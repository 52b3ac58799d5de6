//! The parts of Vulkan past 1.0, by way of the demos in `boards/`.

use crate::{
    allocations,
    boards::{self, SIDE, color_of},
    driver::{Bench, Printed, ROOT, validating},
};
use std::{fs, process::Command};
use vkfx_framework::{gpu::Subresource, prelude::*, runner::Session};

const CELL_PIXELS: u32 = 8;
const SIZE: vk::Extent2D = vk::Extent2D {
    width: SIDE * CELL_PIXELS,
    height: SIDE * CELL_PIXELS,
};

/// A demo, its settings, and words that its frame's log must hold.
const CASES: [(&str, &[&str], &str); 15] = [
    ("tessellation", &[], "PATCH_LIST of 1 control points"),
    ("mesh", &["call=direct"], "draw 4×1×1 mesh tasks"),
    (
        "mesh",
        &["call=indirect"],
        "1 draws of mesh tasks from `arguments`",
    ),
    ("mesh", &["call=counted"], "counted in `arguments`"),
    (
        "indirect",
        &["indexed=false", "counted=false"],
        "8 draws from `draws`",
    ),
    (
        "indirect",
        &["indexed=true", "counted=false"],
        "dispatch from `groups`",
    ),
    (
        "indirect",
        &["indexed=false", "counted=true"],
        "up to 16 draws from `draws`, counted in `counts`",
    ),
    (
        "indirect",
        &["indexed=true", "counted=true"],
        "up to 16 indexed draws",
    ),
    ("arrays", &[], "partially bound SAMPLED_IMAGE[48]"),
    ("addresses", &[], "push 8 bytes"),
    ("multiview", &[], "draws the views 0b1111"),
    ("own-feature", &[], "dispatch 16×1×1"),
    ("rays", &["top=kept"], "ACCELERATION_STRUCTURE_KHR `board`"),
    (
        "rays",
        &["top=rebuilt"],
        "build TOP_LEVEL acceleration structure `board`",
    ),
    (
        "rays",
        &["top=updated"],
        "update TOP_LEVEL acceleration structure `board`",
    ),
];

fn for_every_board(check: impl Fn(&mut Session) -> Result<()>) -> Result<()> {
    let catalogue = boards::catalogue();
    let run = |id: &str, settings: &[&str], logged: &str| {
        let entry = catalogue.find(id)?;
        // A device for each, so that none gets by on another's features.
        let mut options = validating();
        entry.info.request_features(&mut options);
        let gpu = Gpu::new(&options)?;
        let mut config = entry.config(SIZE);
        config.format = vk::Format::R16G16B16A16_SFLOAT;
        for setting in settings {
            config.set(setting)?;
        }
        let mut session = Session::new(&gpu, config)?;
        ensure!(session.notes().is_empty(), "{:?}", session.notes());
        for _ in 0..FRAMES_IN_FLIGHT {
            session.render(0.0)?;
        }
        let log = session.capture(0.0)?.to_string();
        ensure!(log.contains(logged), "the log lacks \"{logged}\":\n{log}");
        let (rendered, allocations) = allocations::count(|| session.render(0.0));
        ensure!(
            allocations == 0,
            "a steady frame allocated {allocations} times"
        );
        let outcome = rendered.and_then(|()| check(&mut session));
        drop(session);
        gpu.wait_idle()?;
        gpu.check_validation().and(outcome)?;
        ensure!(gpu.usage() == (0, 0), "leaked: {:?}", gpu.usage());
        Ok(())
    };
    for (id, settings, logged) in CASES {
        run(id, settings, logged).with_context(|| format!("{id} {settings:?}"))?;
    }
    Ok(())
}

pub fn every_board_is_valid() -> Result<()> {
    for_every_board(|session| session.finish())
}

pub fn every_board_is_drawn() -> Result<()> {
    for_every_board(|session| {
        for (x, y, found) in session.read_image("output", Subresource::default())?.iter() {
            let expected = color_of(y / CELL_PIXELS * SIDE + x / CELL_PIXELS);
            ensure!(
                found.xyz().abs_diff_eq(expected.xyz(), 1e-3),
                "pixel {x}, {y} is {found} and not {expected}"
            );
        }
        Ok(())
    })
}

fn boards_program(bench: &Bench, arguments: &str) -> Result<Printed> {
    Printed::of(&mut bench.myself("boards", &format!("{arguments} --size {0}x{0}", SIZE.width))?)
}

fn export_and_run(bench: &Bench, scene: &str) -> Result<()> {
    boards_program(bench, &format!("export {scene} -o export --force"))?.succeeds()?;
    let mut compiler = Command::new("cc");
    compiler.args("-std=c99 -Wall -Wextra -pedantic -Werror main.c -lvulkan -o demo".split(' '));
    Printed::of(compiler.current_dir(bench.path("export")))?.succeeds()?;

    let mut demo = bench.command(bench.path("export/demo"), "frame.ppm");
    demo.envs([
        ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"),
        ("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true"),
        (
            "VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC",
            "true",
        ),
        ("VK_LOADER_DEBUG", "layer"),
    ]);
    let printed = Printed::of(&mut demo)?.succeeds()?;
    ensure!(
        printed
            .err
            .contains("Insert instance layer \"VK_LAYER_KHRONOS_validation\""),
        "the layer was not loaded"
    );
    ensure!(
        printed.out.is_empty(),
        "validation printed: {:.2000}",
        printed.out
    );

    let ppm = fs::read(bench.path("frame.ppm"))?;
    let expected = image::open(bench.path("export/expected.png"))?.into_rgb8();
    ensure!(
        expected.get_pixel(0, 0).0 == [0, 0, 255],
        "vkfx drew no board"
    );
    ensure!(
        ppm.ends_with(expected.as_raw()),
        "the export draws another picture"
    );
    Ok(())
}

pub fn every_board_is_exported(bench: &Bench) -> Result<()> {
    for (id, settings, _) in CASES {
        let scene = [&[id], settings].concat().join(" --set ");
        export_and_run(bench, &scene).context(scene)?;
    }
    Ok(())
}

/// Statistics queries must keep away from mesh shaders, and timestamps from multiview.
pub fn every_board_is_measured(bench: &Bench) -> Result<()> {
    let report =
        boards_program(bench, "bench --all --frames 2 --warmup 0 --validate --json")?.json()?;
    let results = report["results"].as_array().context("no results")?;
    ensure!(
        results.len() == boards::catalogue().entries().len(),
        "{report}"
    );
    Ok(())
}

pub fn every_stage_can_be_edited(bench: &Bench) -> Result<()> {
    let edits = [
        ("tessellation", "patch.tesc", "? 3.0 : 0.0", "? 0.0 : 3.0"),
        (
            "tessellation",
            "patch.tese",
            "gl_TessCoord.xy",
            "gl_TessCoord.xy * 0.5",
        ),
        ("mesh", "row.task", "if (isFilled", "if (!isFilled"),
        ("mesh", "cell.mesh", "(4, 2)", "(4, 1)"),
        ("rays", "rays.frag", "VISIBLE = 1", "VISIBLE = 2"),
    ];
    for (id, shader, old, new) in edits {
        let original = fs::read_to_string(format!("{ROOT}/tests/drivers/boards/shaders/{shader}"))?;
        fs::create_dir(bench.path(shader))?;
        let picture_with = |text: &str| -> Result<Vec<u8>> {
            fs::write(bench.path(shader).join(shader), text)?;
            boards_program(
                bench,
                &format!("render {id} --shaders {shader} --validate -o x.png"),
            )?
            .succeeds()?;
            Ok(fs::read(bench.path("x.png"))?)
        };
        ensure!(
            picture_with(&original)? != picture_with(&original.replace(old, new))?,
            "editing {shader} changes nothing"
        );
    }
    Ok(())
}

pub fn a_missing_feature_is_named(bench: &Bench) -> Result<()> {
    for (id, hidden, named) in [
        ("tessellation", "tessellationShader", "tessellationShader"),
        ("mesh", "VK_EXT_mesh_shader", "meshShader"),
        ("mesh", "taskShader", "taskShader"),
        (
            "arrays",
            "descriptorBindingPartiallyBound",
            "descriptorBindingPartiallyBound",
        ),
        ("arrays", "runtimeDescriptorArray", "runtimeDescriptorArray"),
        ("addresses", "bufferDeviceAddress", "bufferDeviceAddress"),
        ("multiview", "multiview", "multiview"),
        ("rays", "bufferDeviceAddress", "rayQuery"),
        (
            "own-feature",
            "VK_EXT_shader_atomic_float",
            "shaderBufferFloat32AtomicAdd",
        ),
    ] {
        boards_program(bench, &format!("render {id} --without {hidden} -o x.png"))?
            .fails(1, &format!("needs `{named}`"))?;
    }
    Ok(())
}
