//! The window goes through every demo three times, with a resize at each.

use crate::{desktop::Desktop, faults::memory_report, sandbox::Sandbox};

const SIZES: [&str; 2] = ["windowsize %1 901 603", "windowsize %1 860 561"];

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
    let mut device_bytes = Vec::new();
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
        // The last line may be half written.
        let (device, heap) = report
            .lines()
            .nth_back(1)
            .and_then(|line| line.split_once(' '))
            .unwrap();
        let [device, heap] = [device, heap].map(|bytes| bytes.parse::<u64>().unwrap());
        println!(
            "after {lap} laps: {} MiB of device memory, {} MiB of heap",
            device >> 20,
            heap >> 20
        );
        device_bytes.push(device);
    }
    desktop.quit().succeeds();
    assert!(
        device_bytes[3] <= device_bytes[1],
        "device memory grows: {device_bytes:?}"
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
