//! The lines and numbers of Wavefront's text formats, OBJ and MTL.

use anyhow::{Result, anyhow};
use std::borrow::Cow;

fn without_comment(line: &str) -> &str {
    let line = line.trim();
    // Within a word, as in `Material#2.png`, and anywhere in a material's name, a hash starts no comment.
    if line.starts_with("usemtl") || line.starts_with("newmtl") {
        return line;
    }
    let starts_word = |&at: &usize| at == 0 || line.as_bytes()[at - 1].is_ascii_whitespace();
    match line.match_indices('#').map(|(at, _)| at).find(starts_word) {
        Some(at) => line[..at].trim_end(),
        None => line,
    }
}

/// Each statement with the number of its first line: continued lines joined, comments cut off.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (number, line) = lines.next()?;
        let mut statement = Cow::Borrowed(without_comment(line));
        while statement.ends_with('\\') {
            let next = lines.next().map_or("", |(_, line)| without_comment(line));
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", next]);
        }
        Some((number, statement))
    })
}

/// A statement's keyword, and the rest of it.
pub(super) fn split_keyword(statement: &str) -> (&str, &str) {
    match statement.split_once([' ', '\t']) {
        Some((keyword, rest)) => (keyword, rest.trim_start()),
        None => (statement, ""),
    }
}

/// Also reads a decimal comma, which exporters write in some locales and which can mean nothing else here.
pub(super) fn number(word: &str) -> Result<f64> {
    word.parse()
        .or_else(|_| word.replace(',', ".").parse())
        .map_err(|_| anyhow!("`{word}` is not a number"))
}
