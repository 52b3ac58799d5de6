//! A demo's charts: its GPU time over each thing that was swept, and over the course of a run.

use super::{
    chart::{Chart, Line, Point, Tick, share},
    study::{Study, run_letter},
};
use crate::tools::measure::{
    figures::significant,
    results::{Measurement, plain},
    statistics::{median, split_evenly},
};

/// Something in which a demo's results can differ.
#[derive(Clone, Copy, PartialEq)]
enum Axis<'a> {
    Param(&'a str),
    Size,
    Input(&'static str),
}

/// Where a result lies on an axis.
#[derive(Clone, PartialEq)]
struct Stop {
    text: String,
    number: Option<f64>,
}

impl Axis<'_> {
    fn stop_of(self, result: &Measurement) -> Stop {
        let value = match self {
            Self::Param(name) => result.params.get(name),
            Self::Input(flag) => result.inputs.get(flag),
            Self::Size => {
                let [width, height] = result.size;
                return Stop {
                    text: format!("{width}×{height}"),
                    number: Some(f64::from(width) * f64::from(height)),
                };
            }
        };
        let number = value.and_then(|value| value.as_f64());
        let as_written = || value.map_or("built-in".into(), plain);
        Stop {
            text: number.map_or_else(as_written, |number| number.to_string()),
            number,
        }
    }

    fn name(&self) -> &str {
        match self {
            Self::Param(name) => name,
            Self::Input(flag) => flag,
            Self::Size => "size",
        }
    }

    fn describe(self, result: &Measurement) -> String {
        let text = self.stop_of(result).text;
        match self {
            Self::Size => text,
            _ => format!("{}={text}", self.name()),
        }
    }

    /// The places that the results have on this axis: numbers in order, and names as they come.
    fn stops(self, study: &Study) -> Vec<Stop> {
        let mut stops = Vec::new();
        for case in &study.cases {
            let stop = self.stop_of(case.like);
            if !stops.contains(&stop) {
                stops.push(stop);
            }
        }
        let order = |stop: &Stop| stop.number.unwrap_or_default();
        stops.sort_by(|a, b| order(a).total_cmp(&order(b)));
        stops
    }
}

fn varied_axes<'a>(study: &Study<'a>) -> Vec<Axis<'a>> {
    let params = study.cases[0].like.params.keys();
    let mut axes: Vec<_> = params.map(|name| Axis::Param(name)).collect();
    axes.push(Axis::Size);
    axes.extend(["model", "texture", "env"].map(Axis::Input));
    axes.retain(|axis| axis.stops(study).len() > 1);
    axes
}

/// Tells a result from the others by its run and by `axes`.
fn line_name(study: &Study, run: usize, result: &Measurement, axes: &[Axis]) -> String {
    let letter = study.has_several_runs().then(|| run_letter(run));
    let settings = axes.iter().map(|axis| axis.describe(result));
    let parts: Vec<_> = letter.into_iter().chain(settings).collect();
    parts.join(" · ")
}

/// Numbers lie to scale, so that a cost which grows in proportion is a straight line. Names are
/// spread evenly.
fn positions(stops: &[Stop]) -> Vec<f64> {
    let numbers: Option<Vec<f64>> = stops.iter().map(|stop| stop.number).collect();
    match numbers.as_deref() {
        Some(all @ [first, .., last]) => {
            let position = |number: &f64| share(number - first, last - first);
            all.iter().map(position).collect()
        }
        _ => {
            let position = |index: usize| (index as f64 + 0.5) / stops.len() as f64;
            (0..stops.len()).map(position).collect()
        }
    }
}

fn sweep_chart(study: &Study, axis: Axis, others: &[Axis]) -> Option<Chart> {
    let stops = axis.stops(study);
    let positions = positions(&stops);
    let mut lines: Vec<Line> = Vec::new();
    for (run, result) in study.results() {
        let stop = axis.stop_of(result);
        let index = stops.iter().position(|known| *known == stop)?;
        let ms = result.gpu_ms.median;
        let point = Point {
            x: positions[index],
            ms,
            tip: Some(format!("{}: {} ms", axis.describe(result), significant(ms))),
        };
        let name = line_name(study, run, result, others);
        match lines.iter_mut().find(|line| line.name == name) {
            Some(line) => line.points.push(point),
            None => lines.push(Line {
                name,
                points: vec![point],
            }),
        }
    }
    for line in &mut lines {
        line.points.sort_by(|a, b| a.x.total_cmp(&b.x));
    }
    let ticks = stops.into_iter().zip(positions);
    let has_a_curve = lines.iter().any(|line| line.points.len() > 1);
    has_a_curve.then(|| Chart {
        title: format!("GPU time in ms, by {}", axis.name()),
        x_name: match axis {
            Axis::Size => "size, spaced by pixel count".into(),
            _ => axis.name().into(),
        },
        x_ticks: ticks.map(|(stop, x)| Tick { x, text: stop.text }).collect(),
        lines,
    })
}

/// Shows drift and throttling, where a file has every frame's time.
fn course_chart(study: &Study, axes: &[Axis]) -> Option<Chart> {
    const MOST_POINTS: usize = 120;
    let mut lines = Vec::new();
    for (run, result) in study.results() {
        let samples = &result.gpu_ms.samples;
        let count = samples.len().min(MOST_POINTS);
        if count < 2 {
            continue;
        }
        let point = |(index, part): (usize, &[f64])| Point {
            x: index as f64 / (count - 1) as f64,
            ms: median(part),
            tip: None,
        };
        let parts = split_evenly(samples, count, 1).enumerate();
        lines.push(Line {
            name: line_name(study, run, result, axes),
            points: parts.map(point).collect(),
        });
    }
    let tick = |percent: u32| Tick {
        x: f64::from(percent) / 100.0,
        text: format!("{percent}%"),
    };
    (!lines.is_empty()).then(|| Chart {
        title: "GPU time in ms, from the first frame to the last".into(),
        x_name: "share of the frames measured".into(),
        x_ticks: [0, 25, 50, 75, 100].map(tick).into(),
        lines,
    })
}

pub fn charts(study: &Study) -> String {
    let axes = varied_axes(study);
    let mut charts = Vec::new();
    for &axis in &axes {
        let mut others = axes.clone();
        others.retain(|&other| other != axis);
        charts.extend(sweep_chart(study, axis, &others));
    }
    charts.extend(course_chart(study, &axes));
    let figures: String = charts.iter().map(Chart::html).collect();
    format!("<div class=\"charts\">{figures}</div>\n")
}
