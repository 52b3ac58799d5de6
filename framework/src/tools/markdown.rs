//! Writes Markdown in which text stays text.

pub fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '&' | '#' | '~' => format!("\\{c}"),
        _ if c.is_control() => " ".into(),
        _ => c.into(),
    };
    // An underscore between two letters starts no emphasis, and identifiers read better without backslashes.
    let word = |word: &str| {
        let is_identifier = word
            .trim_end_matches(',')
            .split('_')
            .all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric));
        let word: String = word.chars().map(escaped).collect();
        if is_identifier {
            word
        } else {
            word.replace('_', "\\_")
        }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// Nothing, if there are no rows.
pub fn table<const N: usize>(
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let line = |cells: [String; N]| format!("| {} |\n", cells.join(" | "));
    let body: String = rows
        .into_iter()
        .map(|row| line(row.map(|cell| escape(&cell))))
        .collect();
    if body.is_empty() {
        body
    } else {
        line(header.map(Into::into)) + &line(header.map(|_| "---".into())) + &body
    }
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Options, Parser};

    #[test]
    fn a_cell_reads_back_as_its_text() {
        let text = r"<b>a|b</b> [x](y) *c* _d_ e_f `g` &amp; \";
        let table = super::table(["Name"], [[text.into()]]);
        let events = Parser::new_ext(&table, Options::ENABLE_TABLES);
        let read: String = events
            .filter_map(|event| {
                if let Event::Text(text) = event {
                    Some(text.into_string())
                } else {
                    None
                }
            })
            .collect();
        assert_eq!(read, format!("Name{text}"));
    }
}
