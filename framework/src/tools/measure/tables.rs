//! A benchmark as tables for people, and as CSV.

use super::{
    figures::{change, significant},
    results::{Measurement, NestedPass, PassTimes, Results, Times, plain},
};
use crate::{gpu::STATISTIC_NAMES, tools::output::table};
use anyhow::Result;
use serde_json::{Map, Value};

/// The pipeline statistics that the table has room for: the heading, and the name in the JSON.
const SHOWN_STATISTICS: [(&str, &str); 3] = [
    ("vertices", "vertex_invocations"),
    ("fragments", "fragment_invocations"),
    ("compute", "compute_invocations"),
];

fn columns(times: &Times) -> [f64; 4] {
    [times.median, times.min, times.p95, times.spread]
}

fn settings(values: &Map<String, Value>) -> String {
    let settings: Vec<_> = values
        .iter()
        .map(|(name, value)| format!("{name}={}", plain(value)))
        .collect();
    settings.join(" ")
}

fn statistic(pass: &PassTimes, name: &str) -> String {
    let count = pass.statistics.as_ref().and_then(|counts| counts.get(name));
    count.map(plain).unwrap_or_default()
}

fn times_row(name: String, times: &Times) -> Vec<String> {
    let mut row = vec![name];
    row.extend(columns(times).map(significant));
    row.push(times.steady.map(significant).unwrap_or_default());
    row
}

fn times_table(result: &Measurement) -> String {
    let mut header = vec!["ms", "median", "min", "p95", "spread", "steady"];
    if result.passes.iter().any(|pass| pass.statistics.is_some()) {
        header.extend(SHOWN_STATISTICS.map(|(heading, _)| heading));
    }
    let mut rows = vec![header.into_iter().map(String::from).collect()];
    rows.push(times_row("GPU".into(), &result.gpu_ms));
    for NestedPass { path, pass } in result.nested_passes() {
        let mut name = "  ".repeat(path.len()) + &pass.name;
        if pass.runs > 1 {
            name += &format!(" ×{}", pass.runs);
        }
        let mut row = times_row(name, &pass.gpu_ms);
        row.extend(SHOWN_STATISTICS.map(|(_, name)| statistic(pass, name)));
        rows.push(row);
    }
    for (name, times) in [
        ("CPU recording", &result.cpu_ms),
        ("throughput", &result.throughput_ms),
        ("whole frame, alone", &result.frame_ms),
    ] {
        rows.extend(times.iter().map(|times| times_row(name.into(), times)));
    }
    table(&rows, 1..usize::MAX)
}

fn result_text(result: &Measurement) -> String {
    let [width, height] = result.size;
    let title = format!(
        "{} at {width}×{height}: {} {}",
        result.demo,
        settings(&result.params),
        settings(&result.inputs)
    );
    let mut lines = vec![title.trim_end().into(), times_table(result)];
    lines.push(format!(
        "{} frames after {} s of warm-up; drift {}",
        result.frames.unwrap_or_default(),
        significant(result.warmup_ms.unwrap_or_default() / 1e3),
        change(1.0 + result.drift.unwrap_or_default())
    ));
    lines.push(format!(
        "{} draws, {} dispatches, {} bytes uploaded, {:.1} MiB; set-up {} ms, first frame {} ms",
        result.counters["draws"],
        result.counters["dispatches"],
        result.counters["uploaded_bytes"],
        result.memory_bytes as f64 / f64::from(1 << 20),
        significant(result.setup_ms),
        significant(result.first_frame_ms)
    ));
    for (name, value) in &result.reports {
        lines.push(format!("{name}: {}", value.as_f64().unwrap_or(f64::NAN)));
    }
    lines.extend(result.notes.iter().map(|note| format!("note: {note}")));
    lines.join("\n")
}

pub fn text(results: &Results) -> String {
    let [name, kind, driver] = ["name", "type", "driver"].map(|key| plain(&results.device[key]));
    let mut heading = format!("{name} ({kind}), {driver}");
    if results.isolated {
        heading += "; passes isolated";
    }
    let mut sections = vec![heading];
    sections.extend(results.results.iter().map(result_text));
    sections.join("\n\n")
}

/// Scripts may go by position, so a new column goes at the end.
fn csv_header() -> Vec<&'static str> {
    let first = "demo params inputs width height device driver device_type validation pass gpu_median_ms \
                 gpu_min_ms gpu_p95_ms gpu_spread_ms cpu_median_ms frame_median_ms draws memory_bytes setup_ms";
    let last = ["throughput_median_ms", "gpu_steady_ms", "notes"];
    let names = first.split_whitespace().chain(STATISTIC_NAMES);
    names.chain(last).collect()
}

/// A row by its columns' names; the other cells are empty.
type CsvRow = Vec<(&'static str, String)>;

/// To the nanosecond, which is as fine as timestamps go.
fn csv_ms(ms: f64) -> String {
    format!("{ms:.6}")
}

fn csv_row(device: &Value, result: &Measurement, gpu_ms: &Times) -> CsvRow {
    let [width, height] = result.size;
    vec![
        ("demo", result.demo.clone()),
        ("params", settings(&result.params)),
        ("inputs", settings(&result.inputs)),
        ("width", width.to_string()),
        ("height", height.to_string()),
        ("device", plain(&device["name"])),
        ("driver", plain(&device["driver"])),
        ("device_type", plain(&device["type"])),
        ("validation", plain(&device["validation"])),
        ("gpu_median_ms", csv_ms(gpu_ms.median)),
        ("gpu_min_ms", csv_ms(gpu_ms.min)),
        ("gpu_p95_ms", csv_ms(gpu_ms.p95)),
        ("gpu_spread_ms", csv_ms(gpu_ms.spread)),
        (
            "gpu_steady_ms",
            gpu_ms.steady.map(csv_ms).unwrap_or_default(),
        ),
    ]
}

/// The row of the whole frame, which has an empty `pass`, and then one for each pass.
fn csv_rows(device: &Value, result: &Measurement) -> Vec<CsvRow> {
    let median = |times: &Option<Times>| {
        let cell = times.as_ref().map(|times| csv_ms(times.median));
        cell.unwrap_or_default()
    };
    let mut frame = csv_row(device, result, &result.gpu_ms);
    frame.extend([
        ("cpu_median_ms", median(&result.cpu_ms)),
        ("frame_median_ms", median(&result.frame_ms)),
        ("throughput_median_ms", median(&result.throughput_ms)),
        ("draws", plain(&result.counters["draws"])),
        ("memory_bytes", result.memory_bytes.to_string()),
        ("setup_ms", format!("{:.3}", result.setup_ms)),
        ("notes", result.notes.join("; ")),
    ]);
    let mut rows = vec![frame];
    for NestedPass { path, pass } in result.nested_passes() {
        let mut row = csv_row(device, result, &pass.gpu_ms);
        row.push(("pass", path.join("/")));
        row.extend(STATISTIC_NAMES.map(|name| (name, statistic(pass, name))));
        rows.push(row);
    }
    rows
}

/// A spreadsheet would run a cell that starts like a formula.
fn as_text(cell: &str) -> String {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{cell}")
    } else {
        cell.into()
    }
}

pub fn csv(results: &Results) -> Result<String> {
    let header = csv_header();
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(&header)?;
    for result in &results.results {
        for row in csv_rows(&results.device, result) {
            let cell = |column: &&str| {
                let found = row.iter().find(|(name, _)| name == column);
                found.map(|(_, text)| as_text(text)).unwrap_or_default()
            };
            writer.write_record(header.iter().map(cell))?;
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
