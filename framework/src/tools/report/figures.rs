//! Tables of figures, with a column for each run and its change from the first.

use super::{
    chart::share,
    study::{Case, Study, run_letter},
};
use crate::tools::{
    gallery::html::escape,
    measure::{
        figures::{change, significant},
        results::{Measurement, Times, plain},
        statistics::mean,
    },
};

const ABSENT: &str = "<td class=\"number weak\">–</td>";

pub fn run_badge(run: usize) -> String {
    format!("<b class=\"badge\">{}</b>", run_letter(run))
}

pub fn case_name(case: &Case) -> String {
    let settings = match case.settings.as_str() {
        "" => "defaults",
        settings => settings,
    };
    format!("{} <small>{}</small>", escape(settings), case.size())
}

fn ratio_of(first: Option<&Times>, other: Option<&Times>) -> Option<f64> {
    let ratio = other?.median / first?.median;
    (ratio.is_finite() && ratio > 0.0).then_some(ratio)
}

/// A bar that grows left for faster and right for slower, half-way at twice or half the time.
fn ratio_cell(ratio: f64, stands_out: bool) -> String {
    let class = match (stands_out, ratio > 1.0) {
        (false, _) => "same",
        (true, true) => "slower",
        (true, false) => "faster",
    };
    let doublings = ratio.log2().abs();
    let width = 50.0 * share(doublings, doublings + 1.0);
    let left = if ratio > 1.0 { 50.0 } else { 50.0 - width };
    let text = if (0.5..2.0).contains(&ratio) {
        change(ratio)
    } else {
        format!("×{}", significant(ratio))
    };
    format!(
        "<td class=\"change {class}\"><div><span>{text}</span>\
         <s><i style=\"left:{left:.1}%;width:{width:.1}%\"></i></s></div></td>"
    )
}

fn change_cell(first: Option<&Times>, other: Option<&Times>) -> String {
    const LEAST_CHANGE: f64 = 0.02;
    let (Some(ratio), Some(first), Some(other)) = (ratio_of(first, other), first, other) else {
        return "<td></td>".into();
    };
    let noise_ms = (first.spread + other.spread) / 2.0;
    let gap_ms = (other.median - first.median).abs();
    ratio_cell(ratio, gap_ms > noise_ms.max(LEAST_CHANGE * first.median))
}

/// Each run's median, and after all but the first, its change.
fn time_cells<'a>(case: &Case<'a>, pick: impl Fn(&'a Measurement) -> Option<&'a Times>) -> String {
    let first = case.by_run[0].and_then(&pick);
    let mut cells = String::new();
    for (run, result) in case.by_run.iter().enumerate() {
        let times = result.and_then(&pick);
        cells += &times.map_or(ABSENT.into(), |times| {
            format!("<td class=\"number\">{} ms</td>", significant(times.median))
        });
        if run > 0 {
            cells += &change_cell(first, times);
        }
    }
    cells
}

fn text_cells(case: &Case, text: impl Fn(&Measurement) -> String) -> String {
    let mut cells = String::new();
    for (run, result) in case.by_run.iter().enumerate() {
        cells += &result.map_or(ABSENT.into(), |result| {
            format!("<td class=\"number\">{}</td>", escape(&text(result)))
        });
        if run > 0 {
            cells += "<td></td>";
        }
    }
    cells
}

fn run_headings(runs: usize) -> String {
    if runs == 1 {
        return "<th class=\"number\">Median</th>".into();
    }
    let mut cells = String::new();
    for run in 0..runs {
        cells += &format!("<th class=\"number\">{}</th>", run_badge(run));
        if run > 0 {
            cells += &format!("<th class=\"change\">{} against A</th>", run_letter(run));
        }
    }
    cells
}

/// The geometric mean of each run's ratio to the first, over the cases that both have.
fn mean_row(cases: &[&Case], runs: usize) -> String {
    let mut cells = String::from("<td></td>");
    for run in 1..runs {
        let log_ratio = |case: &&Case| {
            let times = |run: usize| case.by_run[run].map(|result| &result.gpu_ms);
            ratio_of(times(0), times(run)).map(f64::ln)
        };
        let logs: Vec<f64> = cases.iter().filter_map(log_ratio).collect();
        cells += &format!("<td class=\"number weak\">{} in common</td>", logs.len());
        if logs.is_empty() {
            cells += "<td></td>";
        } else {
            cells += &ratio_cell(mean(&logs).exp(), false);
        }
    }
    format!("<tfoot><tr><th colspan=\"2\">Geometric mean</th>{cells}</tr></tfoot>")
}

/// Every case of every demo. A single run gets a bar in place of changes.
pub fn overview(studies: &[Study], runs: usize) -> String {
    let cases: Vec<&Case> = studies.iter().flat_map(|study| &study.cases).collect();
    let medians = cases.iter().map(|case| case.like.gpu_ms.median);
    let longest_ms = medians.fold(0.0, f64::max);
    let bar_heading = if runs == 1 {
        "<th class=\"wide\"></th>"
    } else {
        ""
    };
    let mut html = format!(
        "<div class=\"scroll\"><table class=\"figures\"><thead><tr><th>Demo</th><th>Case</th>{}{bar_heading}</tr></thead>\n",
        run_headings(runs)
    );
    for (number, study) in studies.iter().enumerate() {
        let mut link = format!("<a href=\"#demo-{number}\">{}</a>", escape(study.demo));
        for case in &study.cases {
            html += &format!(
                "<tr><th>{}</th><td>{}</td>{}",
                std::mem::take(&mut link),
                case_name(case),
                time_cells(case, |result| Some(&result.gpu_ms))
            );
            if runs == 1 {
                let width = 100.0 * share(case.like.gpu_ms.median, longest_ms);
                html +=
                    &format!("<td><div class=\"plain\" style=\"width:{width:.2}%\"></div></td>");
            }
            html += "</tr>\n";
        }
    }
    if runs > 1 {
        html += &mean_row(&cases, runs);
    }
    html + "</table></div>\n"
}

/// The paths of the passes that any run has, each after the one that it lies in.
fn pass_paths<'a>(case: &Case<'a>) -> Vec<Vec<&'a str>> {
    let mut paths: Vec<Vec<&str>> = Vec::new();
    for nested in case
        .results()
        .flat_map(|(_, result)| result.nested_passes())
    {
        if !paths.contains(&nested.path) {
            let outer = &nested.path[..nested.path.len() - 1];
            let last_relative = paths.iter().rposition(|path| path.starts_with(outer));
            paths.insert(last_relative.map_or(0, |index| index + 1), nested.path);
        }
    }
    paths
}

/// One case, pass by pass.
pub fn details(case: &Case, is_open: bool) -> String {
    let row = |name: &str, depth: usize, cells: String| {
        let name = escape(name);
        format!("<tr><td style=\"padding-left:{depth}em\">{name}</td>{cells}</tr>\n")
    };
    let mut rows = row("GPU", 0, time_cells(case, |result| Some(&result.gpu_ms)));
    for path in pass_paths(case) {
        let cells = time_cells(case, |result| {
            let mut passes = result.nested_passes().into_iter();
            let found = passes.find(|nested| nested.path == path)?;
            Some(&found.pass.gpu_ms)
        });
        rows += &row(path[path.len() - 1], path.len(), cells);
    }
    let mebibytes = |bytes: u64| format!("{:.1} MiB", bytes as f64 / f64::from(1 << 20));
    for (name, cells) in [
        (
            "CPU recording",
            time_cells(case, |result| result.cpu_ms.as_ref()),
        ),
        (
            "Throughput",
            time_cells(case, |result| result.throughput_ms.as_ref()),
        ),
        (
            "Whole frame, alone",
            time_cells(case, |result| result.frame_ms.as_ref()),
        ),
        (
            "Draws",
            text_cells(case, |result| plain(&result.counters["draws"])),
        ),
        (
            "Memory",
            text_cells(case, |result| mebibytes(result.memory_bytes)),
        ),
    ] {
        rows += &row(name, 0, cells);
    }
    format!(
        "<details{}><summary>{}</summary><div class=\"scroll\"><table class=\"figures\">\
         <thead><tr><th></th>{}</tr></thead>\n{rows}</table></div></details>\n",
        if is_open { " open" } else { "" },
        case_name(case),
        run_headings(case.by_run.len())
    )
}
