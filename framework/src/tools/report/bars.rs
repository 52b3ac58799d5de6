//! A row for each result of a demo: its passes as a stacked bar, and how its frames were
//! distributed.

use super::{
    chart::{color, legend, round_up, share},
    figures::{case_name, run_badge},
    study::Study,
};
use crate::tools::{
    gallery::html::escape,
    measure::{
        figures::significant,
        results::{Measurement, NestedPass, Times},
    },
};

/// The colour of the time that no pass accounts for.
const UNACCOUNTED: &str = "#4a5263";

/// The part of a frame that lies in one scope and in none within it.
struct Segment {
    name: String,
    ms: f64,
}

fn segments(result: &Measurement) -> Vec<Segment> {
    /// What is left of a pass around its inner ones is often only the rounding of their medians.
    const LEAST_SHARE_OF_A_REST: f64 = 0.01;
    let mut segments = Vec::new();
    for NestedPass { path, pass } in result.nested_passes() {
        let inner_ms: f64 = pass.passes.iter().map(|inner| inner.gpu_ms.median).sum();
        let ms = (pass.gpu_ms.median - inner_ms).max(0.0);
        let name = path.join(" / ");
        if pass.passes.is_empty() {
            segments.push(Segment { name, ms });
        } else if share(ms, result.gpu_ms.median) >= LEAST_SHARE_OF_A_REST {
            let name = format!("{name}, the rest");
            segments.push(Segment { name, ms });
        }
    }
    segments
}

/// `names` has every segment of the demo, so that each keeps its colour from row to row.
fn stacked_bar(result: &Measurement, names: &[String], longest_ms: f64) -> String {
    let segments = segments(result);
    let frame_ms = result.gpu_ms.median;
    // Medians need not add up, and the bar's length must stay the frame's.
    let whole_ms = frame_ms.max(segments.iter().map(|segment| segment.ms).sum());
    let mut pieces = String::new();
    for Segment { name, ms } in &segments {
        let index = names.iter().position(|known| known == name);
        pieces += &format!(
            "<i style=\"width:{:.2}%;background:{}\" title=\"{}: {} ms\"></i>",
            100.0 * share(*ms, whole_ms),
            color(index.unwrap_or_default()),
            escape(name),
            significant(*ms)
        );
    }
    let width = 100.0 * share(frame_ms, longest_ms);
    format!(
        "<div class=\"stack\" style=\"width:{width:.2}%;background:{UNACCOUNTED}\">{pieces}</div>"
    )
}

/// How far from the median the distributions reach on each side, as a share of it.
fn common_reach(study: &Study) -> f64 {
    let reach_of = |times: &Times| {
        let furthest = (times.p95 - times.median).max(times.median - times.min);
        share(furthest, times.median)
    };
    let reaches = study.results().map(|(_, result)| reach_of(&result.gpu_ms));
    round_up(reaches.fold(0.02, f64::max))
}

/// A line from the minimum to the 95th percentile, under a histogram if the file has samples.
fn distribution(times: &Times, reach: f64) -> String {
    const BINS: usize = 41;
    const FLOOR: f64 = 24.0;
    let position = |ms: f64| {
        let left_ms = times.median * (1.0 - reach);
        share(ms - left_ms, 2.0 * reach * times.median)
    };
    let mut counts = [0.0; BINS];
    for &ms in &times.samples {
        let bin = (position(ms) * BINS as f64) as usize;
        counts[bin.min(BINS - 1)] += 1.0;
    }
    let most = counts.into_iter().fold(0.0, f64::max);
    let mut svg = String::new();
    for (bin, count) in counts.into_iter().enumerate() {
        if count > 0.0 {
            let height = (FLOOR * share(count, most)).max(1.0);
            svg += &format!(
                "<rect x=\"{:.2}%\" y=\"{:.1}\" width=\"2%\" height=\"{height:.1}\"/>",
                100.0 * bin as f64 / BINS as f64,
                FLOOR - height
            );
        }
    }
    let y = if times.samples.is_empty() { 16 } else { 28 };
    format!(
        "<svg class=\"distribution\" role=\"img\"><title>min {} ms, median {} ms, p95 {} ms</title>{svg}\
         <line x1=\"{:.1}%\" x2=\"{:.1}%\" y1=\"{y}\" y2=\"{y}\"/><circle cx=\"50%\" cy=\"{y}\" r=\"3\"/></svg>",
        significant(times.min),
        significant(times.median),
        significant(times.p95),
        100.0 * position(times.min),
        100.0 * position(times.p95)
    )
}

pub fn rows(study: &Study) -> String {
    let mut names = Vec::new();
    for segment in study.results().flat_map(|(_, result)| segments(result)) {
        if !names.contains(&segment.name) {
            names.push(segment.name);
        }
    }
    let medians = study.results().map(|(_, result)| result.gpu_ms.median);
    let longest_ms = medians.fold(0.0, f64::max);
    let reach = common_reach(study);

    let mut html = format!(
        "<div class=\"scroll\"><table class=\"bars\"><thead><tr><th>Case</th><th></th>\
         <th class=\"wide\">GPU time by pass</th><th class=\"number\">Median</th>\
         <th class=\"axis\"><div><span>−{0:.0}%</span>Frames<span>+{0:.0}%</span></div></th></tr></thead>\n",
        100.0 * reach
    );
    for case in &study.cases {
        html += "<tbody>";
        let mut heading = format!(
            "<th rowspan=\"{}\">{}</th>",
            case.results().count(),
            case_name(case)
        );
        for (run, result) in case.results() {
            let badge = study.has_several_runs().then(|| run_badge(run));
            html += &format!(
                "<tr>{}<td class=\"run\">{}</td><td>{}</td><td class=\"number\">{} ms</td><td>{}</td></tr>\n",
                std::mem::take(&mut heading),
                badge.unwrap_or_default(),
                stacked_bar(result, &names, longest_ms),
                significant(result.gpu_ms.median),
                distribution(&result.gpu_ms, reach)
            );
        }
        html += "</tbody>";
    }
    let numbered = names.iter().enumerate();
    let entries = numbered.map(|(index, name)| (color(index), name.as_str()));
    html + "</table></div>\n" + &legend(entries.chain([(UNACCOUNTED, "unaccounted")]))
}
