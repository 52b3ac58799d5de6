//! What a reader must know before trusting the figures. Each function gives its note only where it
//! applies.

use super::{
    figures::{change, significant},
    series::{Drift, Series},
    statistics::{median, resolution},
    warm_up::Warmed,
};
use crate::{
    gpu::{Adapter, FrameLog, Gpu, log::Command},
    tools::{listing::device_json, output::note},
};

/// Says on standard error what makes all figures untypical, and returns the device for JSON.
pub fn describe_device(gpu: &Gpu, without: &[String]) -> serde_json::Value {
    if gpu.adapter().is_cpu() {
        note(&format!(
            "note: {} runs on the CPU; its times say little about a real GPU's",
            gpu.adapter().name
        ));
    }
    if gpu.is_validating() {
        note("note: validation is on, which inflates CPU times");
    }
    let mut device = device_json(gpu.adapter());
    device["validation"] = gpu.is_validating().into();
    device["without"] = without.into();
    device
}

/// Whether the GPU draws a render pass tile by tile. Vulkan has no such query, so this goes by the
/// maker.
fn is_tiler(adapter: &Adapter) -> bool {
    const APPLE: u32 = 0x106b;
    const ARM: u32 = 0x13b5;
    const BROADCOM: u32 = 0x14e4;
    const IMAGINATION: u32 = 0x1010;
    const QUALCOMM: u32 = 0x5143;
    [APPLE, ARM, BROADCOM, IMAGINATION, QUALCOMM].contains(&adapter.properties.vendor_id)
        // Mesa's driver for Apple's chips gives Mesa's own id, and Adreno has another on Windows.
        || ["Apple M", "Adreno"].iter().any(|name| adapter.name.contains(name))
}

pub fn scopes_on_a_tiler(adapter: &Adapter, log: &FrameLog) -> Option<String> {
    let mut names = Vec::new();
    let mut is_in_pass = false;
    for command in &log.commands {
        match command {
            Command::BeginRenderPass(..) => is_in_pass = true,
            Command::EndRenderPass => is_in_pass = false,
            Command::BeginScope(name) if is_in_pass && !names.contains(name) => names.push(*name),
            _ => {}
        }
    }
    (is_tiler(adapter) && !names.is_empty()).then(|| {
        format!(
            "this GPU is a tiler, so the times of scopes within a render pass mean little: {}",
            names.join(", ")
        )
    })
}

pub fn unsettled(warmed: Warmed) -> Option<String> {
    (!warmed.settled).then(|| {
        format!(
            "the times never settled in {} s of warm-up; try a longer --warmup",
            significant(warmed.took_ms / 1e3)
        )
    })
}

pub fn drifted(drift: Drift) -> Option<String> {
    let causes = if drift.same_pictures {
        "the clocks changed, or other work got in the way"
    } else {
        "the clocks changed, other work got in the way, or the animation's cost varies"
    };
    drift.matters.then(|| {
        format!(
            "the GPU time drifted by {} during the run: {causes}",
            change(1.0 + drift.change)
        )
    })
}

pub fn coarse_clock(gpu_ms: &[f64]) -> Option<String> {
    const FEW_TICKS: f64 = 100.0;
    let tick = resolution(gpu_ms);
    (median(gpu_ms) < FEW_TICKS * tick).then(|| {
        format!(
            "timestamps come in steps of {} ms, and so do the median and the minimum; `steady` is finer",
            significant(tick)
        )
    })
}

/// `stalls` is whether the demo waits for the GPU on purpose.
pub fn cpu_in_the_way(adapter: &Adapter, series: &Series, stalls: bool) -> Option<String> {
    if stalls || adapter.is_cpu() {
        return None;
    }
    let busy = median(&series.gpu.samples) / median(&series.throughput_ms);
    (busy < 0.5).then(|| {
        format!(
            "the CPU kept the GPU only {:.0}% busy, so its clocks may have stayed low; try a larger --size",
            100.0 * busy
        )
    })
}
