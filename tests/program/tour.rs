//! The window goes through every demo three times, with a resize at each.

use crate::{desktop::Desktop, faults::memory_report, sandbox::Sandbox};

const SIZES: [&str; 2] = ["windowsize %1 901 603", "windowsize %1 860 561"];

/// Bytes held at one frame. The sum of the allocations would not do: whether the same buffers and
/// images lie in one of the allocator's blocks or in two depends on the order of their making.
#[derive(Debug)]
struct Memory {
    in_buffers_and_images: u64,
    in_allocations_that_hold_neither: u64,
    heap: u64,
}

impl Memory {
    fn last_in(report: &str) -> Self {
        // The very last line may be half written.
        let line = report.lines().nth_back(1).unwrap();
        let mut bytes = line.split(' ').map(|number| number.parse().unwrap());
        let mut next = || bytes.next().unwrap();
        Self {
            in_buffers_and_images: next(),
            in_allocations_that_hold_neither: next(),
            heap: next(),
        }
    }
}

/// Prints the memory that is held back at the first demo after each lap, and checks the device's.
fn tour(flags: &str) {
    let (sandbox, catalogue) = (Sandbox::new(), vkfx::catalogue());
    let desktop = Desktop::start(
        &sandbox,
        &format!("--size 1000x640 {flags}"),
        memory_report("memory"),
    );
    let first = catalogue.entries()[0].info.id;
    let resize = |id, size| {
        let before = desktop.screenshot(id, |_| true).dimensions();
        desktop.input(size);
        desktop.screenshot(id, |picture| picture.dimensions() != before);
    };
    let mut laps = Vec::new();
    for lap in 0..=3 {
        for (entry, size) in catalogue
            .entries()
            .iter()
            .zip(SIZES.iter().cycle())
            .filter(|_| lap > 0)
        {
            desktop.wait_for_title(entry.info.id);
            resize(entry.info.id, size);
            desktop.input("key Next");
        }
        desktop.wait_for_title(first);
        resize(first, "windowsize %1 950 620");
        desktop.input("sleep 1");
        let report = String::from_utf8(sandbox.read("memory")).unwrap();
        let memory = Memory::last_in(&report);
        println!(
            "after {lap} laps: {} KiB in buffers and images, {} MiB of heap",
            memory.in_buffers_and_images >> 10,
            memory.heap >> 20
        );
        laps.push(memory);
    }
    desktop.quit().succeeds();
    assert!(
        laps[3].in_buffers_and_images <= laps[1].in_buffers_and_images
            && laps[3].in_allocations_that_hold_neither <= laps[1].in_allocations_that_hold_neither,
        "device memory grows: {laps:#?}"
    );
}

/// Validation also reports any object that is left when the browser ends.
#[test]
#[ignore = "takes minutes; see docs/performance.md"]
fn under_validation() {
    tour("--validate");
}

#[test]
#[ignore = "takes minutes; see docs/performance.md"]
fn as_users_run_it() {
    tour("");
}
