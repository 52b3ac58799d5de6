//! Text, code and Markdown as HTML.

use super::pictures::{LOOP_FRAMES, LOOP_FRAMES_PER_SECOND};
use crate::tools::highlight::{Class, pieces};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub fn style_sheet() -> String {
    use Class::*;
    let rule = |class: Class| {
        let [red, green, blue] = class.color();
        format!(".{class:?} {{ color: rgb({red} {green} {blue}); }}\n")
    };
    let seconds = LOOP_FRAMES as f64 / LOOP_FRAMES_PER_SECOND;
    include_str!("style.css").to_owned()
        + &format!(":root {{ --frames: {LOOP_FRAMES}; --seconds: {seconds}s; }}\n")
        + &[Comment, Keyword, Type, Number, Text, Call, Directive]
            .map(rule)
            .concat()
}

pub fn code(text: &str) -> String {
    let span = |(piece, class)| match class {
        Class::Plain => escape(piece),
        _ => format!("<span class=\"{class:?}\">{}</span>", escape(piece)),
    };
    format!(
        "<pre><code>{}</code></pre>",
        pieces(text).map(span).collect::<String>()
    )
}

/// A README without its title and pictures, which the page has already. Raw HTML is shown as text. A
/// mention of one of `ids` becomes a link, and links into the repository become their text.
pub fn readme(markdown: &str, ids: &[&str]) -> String {
    let (mut is_hidden, mut keeps_link) = (false, false);
    let events =
        Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(|event| match event {
            Event::Start(
                Tag::Image { .. }
                | Tag::Heading {
                    level: pulldown_cmark::HeadingLevel::H1,
                    ..
                },
            ) => {
                is_hidden = true;
                None
            }
            Event::End(TagEnd::Image | TagEnd::Heading(pulldown_cmark::HeadingLevel::H1)) => {
                is_hidden = false;
                None
            }
            _ if is_hidden => None,
            Event::Start(Tag::Link { ref dest_url, .. }) => {
                keeps_link = dest_url.starts_with("https://") || dest_url.starts_with("http://");
                keeps_link.then_some(event)
            }
            Event::End(TagEnd::Link) => keeps_link.then_some(event),
            Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
            Event::Code(id) if ids.contains(&&*id) => Some(Event::InlineHtml(
                format!("<a href=\"{0}.html\"><code>{0}</code></a>", escape(&id)).into(),
            )),
            other => Some(other),
        });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_readme_cannot_add_markup() {
        let html = super::readme(
            "# T\n\n![p](p.png)\n\n<script>x</script>\n\n[a](javascript:b) <i> `toon`",
            &["toon"],
        );
        assert!(
            ["<script", "javascript", "<i>", "<h1", "<img"]
                .iter()
                .all(|markup| !html.contains(markup)),
            "{html}"
        );
        assert!(
            html.contains("&lt;script&gt;") && html.contains("href=\"toon.html\""),
            "{html}"
        );
    }
}
