//! The index, and the page of one demo.

use super::{
    Run, SIZE, TIMED_FRAMES,
    html::{code, escape, readme},
};
use crate::{
    demo::Param,
    gpu::Adapter,
    runner::Entry,
    tools::{
        listing::accepted_values,
        measure::{figures::significant, passes::Pass, statistics::Summary},
        output::program_name,
        rust_sources,
    },
};
use anyhow::Result;

fn page(title: &str, root: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n\
         <link rel=\"stylesheet\" href=\"{root}style.css\">\n{body}\n</html>\n",
        escape(title)
    )
}

fn card(entry: &&Entry) -> String {
    let info = &entry.info;
    let [id, title, summary, words] =
        [info.id, info.title, info.summary, &entry.search_text()].map(escape);
    format!(
        "<a class=\"card\" href=\"demos/{id}.html\" data-words=\"{words}\">\
         <img src=\"thumbnails/{id}.png\" alt=\"\" loading=\"lazy\" width=\"480\" height=\"270\">\
         <h3>{title}</h3><p>{summary}</p></a>\n"
    )
}

pub fn index(entries: &[&Entry]) -> String {
    let (mut links, mut sections) = (String::new(), String::new());
    for group in entries.chunk_by(|a, b| a.category == b.category) {
        let (category, cards) = (
            escape(group[0].category),
            group.iter().map(card).collect::<String>(),
        );
        links += &format!("<a href=\"#{category}\">{category}</a>\n");
        sections += &format!(
            "<section id=\"{category}\"><h2>{category}</h2>\n<div class=\"grid\">\n{cards}</div></section>\n"
        );
    }
    let (program, count) = (escape(&program_name()), entries.len());
    let body = format!(
        "<header><h1>{program}</h1><p>{count} real-time effects in explicit Vulkan</p>\n\
         <input id=\"search\" type=\"search\" aria-label=\"Search\" placeholder=\"Search titles, techniques and classic names\">\
         </header>\n<nav class=\"categories\">\n{links}</nav>\n<main>\n{sections}<p id=\"nothing\" hidden>No demo matches.</p></main>\n\
         <script src=\"search.js\"></script>"
    );
    page(&program_name(), "", &body)
}

fn param_row(param: &Param) -> String {
    let [name, default, values, help] = [
        param.name,
        &param.default.to_string(),
        &accepted_values(param),
        param.help,
    ]
    .map(escape);
    format!(
        "<tr><td><code>{name}</code></td><td>{help}<br><small>{values}</small></td><td>{default}</td></tr>\n"
    )
}

fn time_rows(pass: &Pass, depth: usize, frame_ms: f64) -> String {
    let ms = Summary::of(&pass.samples).median;
    let (name, share) = (
        escape(if depth == 0 { "frame" } else { pass.name }),
        100.0 * ms / frame_ms.max(1e-9),
    );
    let row = format!(
        "<tr><td style=\"padding-left:{depth}em\">{name}</td><td class=\"number\">{} ms</td>\
         <td class=\"bar\"><div style=\"width:{:.1}%\"></div></td></tr>\n",
        significant(ms),
        share.min(100.0)
    );
    pass.children.iter().fold(row, |rows, child| {
        rows + &time_rows(child, depth + 1, frame_ms)
    })
}

fn times(run: &Result<Run>, adapter: &Adapter) -> String {
    let device = escape(&adapter.name);
    match run {
        Err(error) => {
            format!(
                "<p class=\"error\">It did not run on {device}: {}</p>",
                escape(&format!("{error:#}"))
            )
        }
        Ok(run) if run.times.samples.is_empty() => format!("<p>{device} gives no times.</p>"),
        Ok(run) => format!(
            "<table>{}</table>\n<p><small>GPU time, the median of {TIMED_FRAMES} frames at {}×{} on {device}.{}</small></p>",
            time_rows(&run.times, 0, Summary::of(&run.times.samples).median),
            SIZE.width,
            SIZE.height,
            if adapter.is_cpu() {
                " That device is a CPU: its times say little about a real GPU's."
            } else {
                ""
            }
        ),
    }
}

fn listing(path: &str, text: &str, is_open: bool) -> String {
    format!(
        "<details{}><summary>{}</summary>{}</details>\n",
        if is_open { " open" } else { "" },
        escape(path),
        code(text)
    )
}

pub fn demo(entry: &Entry, all: &[&Entry], run: &Result<Run>, adapter: &Adapter) -> String {
    let info = &entry.info;
    let [id, title, summary, category, classic, program] = [
        info.id,
        info.title,
        info.summary,
        entry.category,
        &info.classic.join("; "),
        &program_name(),
    ]
    .map(escape);
    let ids: Vec<_> = all.iter().map(|entry| entry.info.id).collect();
    let at = ids
        .iter()
        .position(|&other| other == info.id)
        .unwrap_or_default();
    let neighbour = |index: usize, word| {
        ids.get(index)
            .map(|id| format!("<a href=\"{}.html\">{word}</a>", escape(id)))
    };
    let neighbours: String = [
        neighbour(at.wrapping_sub(1), "Previous"),
        neighbour(at + 1, "Next"),
    ]
    .into_iter()
    .flatten()
    .collect();
    let shaders = run.iter().flat_map(|run| &run.shaders);
    let shaders: String = shaders
        .map(|(path, text)| listing(path, text, path.starts_with(&entry.folder())))
        .collect();
    let rust: String = rust_sources::of(entry)
        .iter()
        .map(|source| listing(source.path, source.text, false))
        .collect();
    let covers = if classic.is_empty() {
        classic
    } else {
        format!("<p><small>Covers: {classic}</small></p>")
    };
    let body = format!(
        "<nav class=\"trail\"><a href=\"../index.html\">{program}</a><a href=\"../index.html#{category}\">{category}</a>\
         <span></span>{neighbours}</nav>\n<main class=\"demo\">\n<h1>{title}</h1><p class=\"lead\">{summary}</p>\n\
         <img src=\"../pictures/{id}.png\" alt=\"{summary}\" width=\"{}\" height=\"{}\">\n\
         <div class=\"columns\"><article>{}{covers}</article>\n<aside><h2>Run it</h2><pre><code>{program} {id}\n\
         {program} export {id} -o DIR</code></pre>\n<h2>Pass times</h2>{}\n<h2>Parameters</h2><table>{}</table></aside></div>\n\
         <h2>Shaders</h2>\n{shaders}<h2>Rust</h2>\n{rust}</main>",
        SIZE.width,
        SIZE.height,
        readme(entry.readme().unwrap_or_default(), &ids),
        times(run, adapter),
        entry.params.iter().map(param_row).collect::<String>(),
    );
    page(
        &format!("{} - {}", info.title, program_name()),
        "../",
        &body,
    )
}
