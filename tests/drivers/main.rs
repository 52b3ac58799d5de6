//! What only another driver can show: the real drivers of imitated chips, a current lavapipe, and
//! devices that a layer imitates. `docs/drivers.md` says what each is good for.
//!
//! A process has one driver, so this program starts itself again on each, in one of two roles.

#[path = "../every_demo/allocations.rs"]
mod allocations;
mod boards;
mod catalogue;
mod coverage;
mod driver;
mod hazards;
mod memory;
mod misuse;
mod modern;
mod program;

use driver::{Bench, Driver, Printed};
use libtest_mimic::{Arguments, Trial};
use std::process::ExitCode;
use vkfx_framework::prelude::*;

/// The variable that names the role: `boards`, or one of [`INSIDE`].
const ROLE: &str = "VKFX_TEST_ROLE";

type Inside = fn() -> Result<()>;
type Outside = fn(&Bench) -> Result<()>;

const SYSTEM: Driver = Driver::System;
const LAVAPIPE: Driver = Driver::Chip("lavapipe");
const AMD: Driver = Driver::Chip("navi21");
/// The first to add floats atomically in a buffer, as one of the boards does.
const NEWER_AMD: Driver = Driver::Chip("navi31");
const ADRENO: Driver = Driver::Chip("adreno750");
const APPLE: Driver = Driver::Chip("apple");
const OTHER_CHIPS: [&str; 6] = [
    "polaris10",
    "navi31",
    "gfx1201",
    "adreno630",
    "apple",
    "nvidia",
];

/// Each function with its name, and the drivers that it runs on.
macro_rules! trials {
    ($($module:ident::$function:ident on $drivers:expr;)*) => {
        &[$((stringify!($function), $module::$function, &$drivers)),*]
    };
}

/// These call the framework, and so run in a process on the driver.
const INSIDE: &[(&str, Inside, &[Driver])] = trials! {
    catalogue::every_demo_is_valid_and_follows_best_practices on [AMD, ADRENO];
    catalogue::every_demo_runs_without_any_feature on [];
    catalogue::every_parameter_is_valid on [];
    coverage::any_conformant_coverage_matches_and_a_broken_effect_does_not on [SYSTEM];
    hazards::a_missing_barrier_between_shaders_is_caught on [SYSTEM, LAVAPIPE];
    memory::staging_stays_out_of_video_memory on [AMD];
    memory::transient_attachments_get_lazy_memory on [ADRENO];
    misuse::nothing_reaches_outside_an_object on [SYSTEM];
    misuse::what_the_portability_subset_may_lack_is_named on [SYSTEM];
    modern::every_board_is_drawn on [LAVAPIPE];
    modern::every_board_is_valid on [NEWER_AMD];
};

/// These start programs.
const OUTSIDE: &[(&str, Outside, &[Driver])] = trials! {
    catalogue::every_demo_runs_on_the_least_portable_device on [AMD];
    memory::a_wish_for_dedicated_memory_is_granted on [SYSTEM];
    modern::every_board_is_exported on [LAVAPIPE];
    modern::every_board_is_measured on [LAVAPIPE];
    modern::every_stage_can_be_edited on [LAVAPIPE];
    modern::a_missing_feature_is_named on [LAVAPIPE];
    program::features_are_listed_and_can_be_hidden on [SYSTEM];
    program::the_a_buffer_centres_its_samples on [ADRENO, APPLE];
    program::the_a_buffer_has_eight_centred_samples on [LAVAPIPE, AMD];
    program::renderdoc_is_given_each_frame on [SYSTEM];
    program::an_old_renderdoc_is_blamed_and_not_the_driver on [SYSTEM];
    program::the_window_presents_as_it_is_asked on [SYSTEM];
};

fn trial(
    name: &str,
    driver: Driver,
    run: impl FnOnce(&Bench) -> Result<()> + Send + 'static,
) -> Trial {
    let place = match driver {
        Driver::System => "system".into(),
        Driver::Chip(chip) => format!("on_chip::{chip}"),
    };
    Trial::test(format!("drivers::{place}::{name}"), move || {
        Bench::new(driver)
            .and_then(|bench| run(&bench))
            .map_err(|error| format!("{error:#}").into())
    })
}

fn inside(name: &'static str, driver: Driver) -> Trial {
    trial(name, driver, move |bench| {
        Printed::of(&mut bench.myself(name, "")?)?
            .succeeds()
            .map(drop)
    })
}

fn play(role: &str) -> ExitCode {
    if role == "boards" {
        return vkfx_framework::run(&boards::catalogue());
    }
    let (_, run, _) = INSIDE
        .iter()
        .find(|(name, ..)| *name == role)
        .expect("a known role");
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error:#}");
            ExitCode::FAILURE
        }
    }
}

fn main() -> ExitCode {
    if let Ok(role) = std::env::var(ROLE) {
        return play(&role);
    }
    let mut trials = Vec::new();
    for &(name, _, drivers) in INSIDE {
        trials.extend(drivers.iter().map(|&driver| inside(name, driver)));
    }
    for &(name, run, drivers) in OUTSIDE {
        trials.extend(drivers.iter().map(|&driver| trial(name, driver, run)));
    }
    // For `scripts/test --full`.
    let every_demo = OTHER_CHIPS.map(|chip| {
        inside(
            "every_demo_is_valid_and_follows_best_practices",
            Driver::Chip(chip),
        )
    });
    let every_parameter = [AMD, ADRENO].map(|driver| inside("every_parameter_is_valid", driver));
    trials.extend(
        every_demo
            .into_iter()
            .chain(every_parameter)
            .map(|slow| slow.with_ignored_flag(true)),
    );

    let mut arguments = Arguments::from_args();
    arguments.test_threads.get_or_insert(1);
    libtest_mimic::run(&arguments, trials).exit_code()
}
