//! A benchmark as a table and as CSV.

use super::{
    bench::{Measurement, Report},
    passes::PassSummary,
    statistics::Summary,
};
use crate::{gpu::STATISTIC_NAMES, tools::output::table};
use anyhow::Result;
use serde_json::{Map, Value};

/// Each pass at any depth, after the names of those that it lies in.
fn flatten<'a>(
    passes: &'a [PassSummary],
    outer: &[&'a str],
) -> Vec<(Vec<&'a str>, &'a PassSummary)> {
    let with_inner = |pass: &'a PassSummary| {
        let path = [outer, &[pass.name]].concat();
        let inner = flatten(&pass.passes, &path);
        [(path, pass)].into_iter().chain(inner)
    };
    passes.iter().flat_map(with_inner).collect()
}

fn cells(summary: Summary, decimals: usize) -> Vec<String> {
    [summary.median, summary.min, summary.p95, summary.spread]
        .map(|ms| format!("{ms:.decimals$}"))
        .into()
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

fn settings(values: &Map<String, Value>) -> String {
    values
        .iter()
        .map(|(name, value)| format!("{name}={}", plain(value)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn statistic(pass: &PassSummary, name: &str) -> String {
    pass.statistics
        .as_ref()
        .and_then(|counts| counts.get(name))
        .map(plain)
        .unwrap_or_default()
}

fn result_text(result: &Measurement) -> String {
    let row = |name: String, summary| [vec![name], cells(summary, 3)].concat();
    let mut rows = vec![
        ["ms", "median", "min", "p95", "spread"]
            .map(String::from)
            .to_vec(),
        row("GPU".into(), result.gpu_ms),
    ];
    let shown = [
        "vertex_invocations",
        "fragment_invocations",
        "compute_invocations",
    ];
    if result.passes.iter().any(|pass| pass.statistics.is_some()) {
        rows[0].extend(["vertices", "fragments", "compute"].map(String::from));
    }
    for (path, pass) in flatten(&result.passes, &[]) {
        let runs = if pass.runs > 1 {
            format!(" ×{}", pass.runs)
        } else {
            String::new()
        };
        let times = row(
            format!("{}{}{runs}", "  ".repeat(path.len()), pass.name),
            pass.gpu_ms,
        );
        rows.push([times, shown.map(|name| statistic(pass, name)).into()].concat());
    }
    rows.extend([
        row("CPU recording".into(), result.cpu_ms),
        row("whole frame".into(), result.frame_ms),
    ]);
    let ([width, height], counters) = (result.size, &result.counters);
    let mut text = format!(
        "{} at {width}×{height}: {} {}",
        result.demo,
        settings(&result.params),
        settings(&result.inputs)
    );
    text = format!("{}\n{}\n", text.trim_end(), table(&rows, 1..8));
    text += &format!(
        "{} draws, {} dispatches, {} bytes uploaded, {:.1} MiB; set-up {:.0} ms, first frame {:.0} ms\n",
        counters.draws,
        counters.dispatches,
        counters.uploaded_bytes,
        result.memory_bytes as f64 / f64::from(1 << 20),
        result.setup_ms,
        result.first_frame_ms
    );
    text + &result
        .reports
        .iter()
        .map(|(name, value)| format!("{name}: {}\n", value.as_f64().unwrap_or(f64::NAN)))
        .collect::<String>()
}

pub(super) fn text(report: &Report) -> String {
    let [name, kind, driver] = ["name", "type", "driver"].map(|field| plain(&report.device[field]));
    let isolated = if report.isolated {
        ", passes isolated"
    } else {
        ""
    };
    let results: Vec<_> = report.results.iter().map(result_text).collect();
    format!(
        "{name} ({kind}), {driver}; {} frames{isolated}\n\n{}",
        report.frames,
        results.join("\n")
    )
}

/// A spreadsheet would run a cell that starts like a formula.
fn as_text(cell: String) -> String {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{cell}")
    } else {
        cell
    }
}

/// The row of a whole frame has an empty `pass`.
pub(super) fn csv(report: &Report) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let columns = "demo params inputs width height device driver device_type validation pass gpu_median_ms gpu_min_ms \
                   gpu_p95_ms gpu_spread_ms cpu_median_ms frame_median_ms draws memory_bytes setup_ms";
    writer.write_record(columns.split_whitespace().chain(STATISTIC_NAMES))?;
    for result in &report.results {
        let mut common = vec![
            result.demo.into(),
            settings(&result.params),
            settings(&result.inputs),
        ];
        common.extend(result.size.map(|side| side.to_string()));
        common.extend(
            ["name", "driver", "type", "validation"].map(|field| plain(&report.device[field])),
        );
        let mut write = |pass: String, gpu_ms, frame: [String; 5], statistics: [String; 5]| {
            writer.write_record(
                [
                    common.clone(),
                    vec![pass],
                    cells(gpu_ms, 6),
                    frame.into(),
                    statistics.into(),
                ]
                .concat()
                .into_iter()
                .map(as_text),
            )
        };
        let frame = [
            format!("{:.6}", result.cpu_ms.median),
            format!("{:.6}", result.frame_ms.median),
            result.counters.draws.to_string(),
            result.memory_bytes.to_string(),
            format!("{:.3}", result.setup_ms),
        ];
        write(String::new(), result.gpu_ms, frame, Default::default())?;
        for (path, pass) in flatten(&result.passes, &[]) {
            write(
                path.join("/"),
                pass.gpu_ms,
                Default::default(),
                STATISTIC_NAMES.map(|name| statistic(pass, name)),
            )?;
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
