//! `analyze`, on a driver without the extension and on the real drivers of imitated chips.

use crate::sandbox::Sandbox;

#[test]
fn a_device_without_the_extension_is_pointed_to_the_script() {
    Sandbox::new()
        .run("analyze spinning-quad --without VK_KHR_pipeline_executable_properties")
        .fails(1, "has no VK_KHR_pipeline_executable_properties")
        .fails(1, "scripts/on-chip");
}

mod on_chip {
    use crate::{
        commands::{QUAD_SHADER, flat_shader},
        sandbox::{Outcome, PROGRAM, ROOT, Sandbox},
    };
    use serde_json::Value;

    fn analyze(sandbox: &Sandbox, chip: &str, flags: &str) -> Outcome {
        let mut command = sandbox.command(format!("{ROOT}/scripts/on-chip"), chip);
        command.args(["--exec", PROGRAM, "analyze", "spinning-quad", "--validate"]);
        Outcome::of(command.args(flags.split_whitespace())).succeeds()
    }

    fn stage<'a>(analysis: &'a Value, file: &str) -> &'a Value {
        let pipelines = analysis["pipelines"].as_array().unwrap().iter();
        let mut stages = pipelines.flat_map(|pipeline| pipeline["stages"].as_array().unwrap());
        let path = format!("basics/spinning-quad/{file}");
        stages.find(|stage| stage["shader"] == *path).unwrap()
    }

    #[test]
    fn amd_gives_registers_and_machine_code() {
        let sandbox = Sandbox::new();
        let analysis = analyze(&sandbox, "navi21", "--isa --json").json();
        let fragment = stage(&analysis, "quad.frag");
        assert!(fragment["statistics"]["VGPRs"].as_u64() > Some(0));
        let code = fragment["isa"].as_str().unwrap();
        assert!(
            code.contains("image_sample") && code.contains("s_endpgm"),
            "{code}"
        );
        let table = analyze(&sandbox, "navi21", "").out;
        for column in [
            "Instructions",
            "VGPRs",
            "Spilled VGPRs",
            "Subgroups per SIMD",
        ] {
            assert!(
                table.contains(column) && !table.contains("s_endpgm"),
                "{table}"
            );
        }
    }

    #[test]
    fn an_edit_shows_as_a_change_in_its_own_stage() {
        let sandbox = Sandbox::new();
        sandbox.write(QUAD_SHADER, flat_shader("1, 0, 1"));
        for (chip, instructions) in [
            ("navi21", "Instructions"),
            ("adreno750", "Instruction Count"),
        ] {
            let edited = analyze(&sandbox, chip, "--shaders shaders --json").json();
            let plain = analyze(&sandbox, chip, "--json").json();
            let fragment = stage(&edited, "quad.frag");
            let [now, before, change] = ["statistics", "built_in", "change"]
                .map(|field| fragment[field][instructions].as_f64().unwrap());
            assert!(now < before && change == now - before, "{fragment}");
            assert_eq!(
                fragment["built_in"],
                stage(&plain, "quad.frag")["statistics"]
            );
            let table = analyze(&sandbox, chip, "--shaders shaders").out;
            assert!(table.contains(&format!("{now} ({change})")), "{table}");
        }
    }
}
