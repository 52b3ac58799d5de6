//! The index, the reading order, and the page of one demo.

use super::{
    Run, SIZE, TIMED_FRAMES,
    html::{code, escape, readme},
};
use crate::{
    demo::Param,
    gpu::Adapter,
    runner::{Entry, Lesson},
    tools::{
        frame::usage::Usage,
        listing::accepted_values,
        measure::{figures::significant, passes::Pass, statistics::Summary},
        output::program_name,
        rust_sources,
        search::Document,
    },
};
use anyhow::Result;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

/// The demos that the gallery has.
pub struct Site<'a> {
    pub entries: &'a [&'a Entry],
    pub order: &'a [(Lesson, &'a Entry)],
}

fn page(title: &str, root: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n\
         <link rel=\"stylesheet\" href=\"{root}style.css\">\n{body}\n</html>\n",
        escape(title)
    )
}

/// The style sheet uses the address, so it starts at the top of the site.
fn loop_style(entry: &Entry) -> String {
    format!("style=\"--loop:url(loops/{}.jpg)\"", escape(entry.info.id))
}

pub fn card(entry: &Entry, usage: &Usage, has_loop: bool) -> String {
    let info = &entry.info;
    let Document {
        names,
        vulkan,
        readme,
    } = Document::new(entry, usage);
    let [id, title, summary, names, vulkan, readme] =
        [info.id, info.title, info.summary, &names, &vulkan, &readme].map(escape);
    let film = if has_loop {
        loop_style(entry)
    } else {
        String::new()
    };
    format!(
        "<a class=\"card\" href=\"demos/{id}.html\" data-words=\"{names}\" data-vulkan=\"{vulkan}\" \
         data-readme=\"{readme}\"><div class=\"film\" {film}>\
         <img src=\"thumbnails/{id}.jpg\" alt=\"\" loading=\"lazy\" width=\"384\" height=\"216\"></div>\
         <h3>{title}</h3><p>{summary}</p><small></small></a>\n"
    )
}

/// Each leads to the other demos that use it.
fn uses(usage: &Usage) -> String {
    let link = |name: &String| {
        let query = utf8_percent_encode(name, NON_ALPHANUMERIC);
        format!("<a href=\"../index.html?q={query}\">{}</a> ", escape(name))
    };
    usage.0.iter().map(link).collect()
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

impl Site<'_> {
    /// `cards` has one for each entry.
    pub fn index(&self, cards: &[String]) -> String {
        let (mut links, mut sections) = (String::new(), String::new());
        if !self.order.is_empty() {
            links += "<a class=\"order\" href=\"reading-order.html\">Reading order</a>\n";
        }
        let mut cards = cards.iter().map(String::as_str);
        for group in self.entries.chunk_by(|a, b| a.category == b.category) {
            let category = escape(group[0].category);
            let cards: String = cards.by_ref().take(group.len()).collect();
            links += &format!("<a href=\"#{category}\">{category}</a>\n");
            sections += &format!(
                "<section id=\"{category}\"><h2>{category}</h2>\n<div class=\"grid\">\n{cards}</div></section>\n"
            );
        }
        let (program, count) = (escape(&program_name()), self.entries.len());
        let body = format!(
            "<header><h1>{program}</h1><p>{count} real-time effects in explicit Vulkan</p>\n\
             <input id=\"search\" type=\"search\" aria-label=\"Search\" \
             placeholder=\"Search names, techniques and Vulkan features\"></header>\n\
             <nav class=\"categories\">\n{links}</nav>\n\
             <main>\n{sections}<p id=\"nothing\" hidden>No demo matches.</p></main>\n\
             <script src=\"search.js\"></script>"
        );
        page(&program_name(), "", &body)
    }

    pub fn reading_order(&self) -> String {
        let row = |(lesson, entry): &(Lesson, &Entry)| {
            let [id, title] = [entry.info.id, entry.info.title].map(escape);
            format!(
                "<tr><td><a href=\"demos/{id}.html\"><img src=\"thumbnails/{id}.jpg\" alt=\"\" loading=\"lazy\" \
                 width=\"384\" height=\"216\"></a></td><td><a href=\"demos/{id}.html\">{title}</a></td><td>{}</td></tr>\n",
                readme(lesson.idea, &[])
            )
        };
        let chapter = |lessons: &[(Lesson, &Entry)]| {
            let rows: String = lessons.iter().map(row).collect();
            format!(
                "<h2>{}</h2>\n<table class=\"order-list\">{rows}</table>\n",
                escape(lessons[0].0.chapter)
            )
        };
        let chapters: String = self
            .order
            .chunk_by(|a, b| a.0.chapter == b.0.chapter)
            .map(chapter)
            .collect();
        let body = format!(
            "<nav class=\"trail\"><a href=\"index.html\">{}</a></nav>\n<main class=\"demo\"><h1>Reading order</h1>\n\
             <p class=\"lead\">Each demo adds one Vulkan idea to those before it.</p>\n{chapters}</main>",
            escape(&program_name())
        );
        page(&format!("Reading order - {}", program_name()), "", &body)
    }

    /// The demo's place in the reading order, between its neighbours there.
    fn lesson(&self, id: &str) -> Option<String> {
        let place = self.order.iter().position(|(lesson, _)| lesson.id == id)?;
        let (lesson, _) = self.order[place];
        let link = |place: usize, relation: &str, word: &str| {
            let (_, other) = self.order.get(place)?;
            let [id, title] = [other.info.id, other.info.title].map(escape);
            Some(format!(
                "<a rel=\"{relation}\" href=\"{id}.html\">{word}: {title}</a>"
            ))
        };
        Some(format!(
            "<nav class=\"lesson\"><span><a href=\"../reading-order.html\">Reading order</a>, {} of {}. \
             It adds: {}</span>{}{}</nav>",
            place + 1,
            self.order.len(),
            readme(lesson.idea, &[]),
            link(place.wrapping_sub(1), "prev", "Previous").unwrap_or_default(),
            link(place + 1, "next", "Next").unwrap_or_default(),
        ))
    }

    pub fn demo(
        &self,
        entry: &Entry,
        run: &Result<Run>,
        usage: &Usage,
        adapter: &Adapter,
    ) -> String {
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
        let ids: Vec<_> = self.entries.iter().map(|entry| entry.info.id).collect();
        let at = ids
            .iter()
            .position(|&other| other == info.id)
            .unwrap_or_default();
        let neighbour = |index: usize, word| {
            ids.get(index)
                .map(|id| format!("<a href=\"{}.html\">{word}</a>", escape(id)))
        };
        let neighbours: String = [
            neighbour(at.wrapping_sub(1), "Previous in the list"),
            neighbour(at + 1, "Next in the list"),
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
        let (film, frame) = run.as_ref().map_or_else(|_| Default::default(), |run| {
        (
            format!("<div class=\"film playing\" role=\"img\" aria-label=\"A loop\" {}></div>", loop_style(entry)),
            format!(
                "<h2>The frame</h2>\n<p><small>Time runs down, and each line is an image or a buffer. \
                 Point at a barrier for its accesses.</small></p>\n<div class=\"diagram\">{}</div>\n",
                run.diagram
            ),
        )
    });
        let (lesson, uses) = (self.lesson(info.id).unwrap_or_default(), uses(usage));
        let flags = entry.outside.map_or("", |_| " --effects DIR");
        let body = format!(
            "<nav class=\"trail\"><a href=\"../index.html\">{program}</a><a href=\"../index.html#{category}\">{category}</a>\
         <span></span>{neighbours}</nav>\n<main class=\"demo\">\n<h1>{title}</h1><p class=\"lead\">{summary}</p>\n\
         <img src=\"../pictures/{id}.jpg\" alt=\"{summary}\" width=\"{}\" height=\"{}\">\n{lesson}\n\
         <div class=\"columns\"><article>{}{covers}</article>\n<aside>{film}<h2>Run it</h2><pre><code>{program} {id}{flags}\n\
         {program} export {id}{flags} -o DIR</code></pre>\n<h2>Pass times</h2>{}\n<h2>Parameters</h2><table>{}</table>\n\
         <h2>Vulkan features</h2><p class=\"uses\">{uses}</p></aside></div>\n{frame}\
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
}
