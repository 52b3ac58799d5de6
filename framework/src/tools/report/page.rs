//! The page: the runs, an overview, and a section for each demo.

use super::{
    bars, curves,
    figures::{details, overview, run_badge},
    study::{Run, Study, run_letter},
};
use crate::{
    runner::{Catalogue, Entry},
    tools::{gallery::html::escape, measure::results::plain},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use image::codecs::jpeg::JpegEncoder;

fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

fn list(class: &str, items: &[String]) -> String {
    let item = |text: &String| format!("<li>{}</li>", escape(text));
    let items: String = items.iter().map(item).collect();
    format!("<ul class=\"{class}\">{items}</ul>\n")
}

/// What makes a run's figures untypical.
fn caveats(run: &Run) -> Vec<String> {
    let device = &run.saved.device;
    let mut results = run.saved.results.iter();
    let has_edits = results.any(|result| result.inputs.contains_key("shaders"));
    let caveats = [
        (device["type"] == "cpu", "a CPU: says little about a GPU"),
        (device["validation"] == true, "validation on"),
        (run.saved.isolated, "passes isolated"),
        (has_edits, "edited shaders"),
    ];
    let holding = caveats.into_iter().filter(|(holds, _)| *holds);
    let hidden = device["without"].as_array().into_iter().flatten();
    holding
        .map(|(_, text)| text.into())
        .chain(hidden.map(|feature| format!("without {}", plain(feature))))
        .collect()
}

fn run_card(index: usize, run: &Run) -> String {
    let [name, driver] = ["name", "driver"].map(|key| escape(&plain(&run.saved.device[key])));
    let failures: Vec<_> = (run.saved.failures.iter())
        .map(|failure| format!("{} failed: {}", failure.demo, failure.error))
        .collect();
    format!(
        "<div class=\"card\"><h3>{}{name}</h3><p>{driver}</p><p><code>{}</code> · {}</p>{}{}</div>\n",
        run_badge(index),
        escape(&run.file),
        count(run.saved.results.len(), "result"),
        list("caveats", &caveats(run)),
        list("failures", &failures)
    )
}

/// The demo's preview, small enough that a hundred of them make a page that can be mailed.
fn thumbnail(entry: &Entry) -> Option<String> {
    let preview = image::load_from_memory(entry.preview_png()?).ok()?;
    let small = preview.thumbnail(256, 144).into_rgb8();
    let mut jpeg = Vec::new();
    let encoder = JpegEncoder::new_with_quality(&mut jpeg, 80);
    small.write_with_encoder(encoder).ok()?;
    let data = STANDARD.encode(jpeg);
    Some(format!(
        "<img alt=\"\" src=\"data:image/jpeg;base64,{data}\">"
    ))
}

/// Each note, after the results that have it, unless all do.
fn notes(study: &Study) -> Vec<String> {
    let mut notes = Vec::new();
    for case in &study.cases {
        for (run, result) in case.results() {
            let mut whose = Vec::new();
            whose.extend(study.has_several_runs().then(|| run_letter(run)));
            whose.extend(
                (study.cases.len() > 1).then(|| format!("{} {}", case.settings, case.size())),
            );
            for note in &result.notes {
                let is_general = study.results().all(|(_, other)| other.notes.contains(note));
                let text = if is_general {
                    note.clone()
                } else {
                    format!("{}: {note}", whose.join(" · ").trim())
                };
                if !notes.contains(&text) {
                    notes.push(text);
                }
            }
        }
    }
    notes
}

fn section(number: usize, study: &Study) -> String {
    let entry = study.entry;
    let is_open = study.has_several_runs() && study.cases.len() == 1;
    let tables: String = (study.cases.iter())
        .map(|case| details(case, is_open))
        .collect();
    format!(
        "<section id=\"demo-{number}\"><header>{}<div><h2>{}</h2><p><code>{}</code> {}</p></div></header>\n\
         {}{}{}<h4>Figures by pass</h4>{tables}</section>\n",
        entry.and_then(thumbnail).unwrap_or_default(),
        escape(entry.map_or(study.demo, |entry| entry.info.title)),
        escape(study.demo),
        escape(entry.map_or("", |entry| entry.info.summary)),
        bars::rows(study),
        list("notes", &notes(study)),
        curves::charts(study)
    )
}

pub fn page(runs: &[Run], catalogue: &Catalogue) -> String {
    let studies = Study::all_of(runs, catalogue);
    let cases: usize = studies.iter().map(|study| study.cases.len()).sum();
    let cards: String = (0..)
        .zip(runs)
        .map(|(index, run)| run_card(index, run))
        .collect();
    let mut body = format!(
        "<h1>Benchmark report</h1>\n<p class=\"lead\">{} in {}, from {}. Times are medians.</p>\n\
         <div class=\"cards\">{cards}</div>\n",
        count(studies.len(), "demo"),
        count(cases, "case"),
        count(runs.len(), "run")
    );
    if runs.len() > 1 || studies.len() > 1 {
        let heading = if runs.len() > 1 {
            "GPU time, side by side"
        } else {
            "GPU time"
        };
        let table = overview(&studies, runs.len());
        body += &format!("<section><h2>{heading}</h2>{table}</section>\n");
    }
    for (number, study) in studies.iter().enumerate() {
        body += &section(number, study);
    }
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" \
         content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n\
         <title>vkfx benchmark report</title>\n<style>\n{style}</style>\n</head>\n<body>\n{body}\
         <footer>The line under <i>Frames</i> runs from the fastest frame to the 95th percentile, around the \
         median. Histograms need <code>bench --samples</code>, and their end bars hold all that lies beyond. \
         A change is coloured if it is over 2% and over the two runs' mean interquartile range. Runs are not \
         paired: <code>vkfx compare</code> gives a verdict. Made by vkfx {version}.</footer>\n</body>\n</html>\n",
        style = include_str!("style.css"),
        version = env!("CARGO_PKG_VERSION")
    )
}
