//! "Did you mean" errors.

use anyhow::{Error, anyhow};

/// The error for a `word` that is not among the `known` names of some `kind`.
pub(crate) fn unknown<'a>(
    kind: &str,
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Error {
    let known: Vec<_> = known.into_iter().collect();
    let lower = word.to_lowercase();
    let likeness = |name: &str| {
        let name = &name.to_lowercase();
        let bonus = if name.contains(&lower) || lower.contains(name) {
            0.5
        } else {
            0.0
        };
        strsim::normalized_damerau_levenshtein(&lower, name) + bonus
    };
    let Some(nearest) = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
    else {
        return anyhow!("unknown {kind} `{word}`; there are none");
    };
    let all = if (2..=16).contains(&known.len()) {
        format!(" (one of: {})", known.join(", "))
    } else {
        String::new()
    };
    anyhow!("unknown {kind} `{word}`; did you mean `{nearest}`?{all}")
}
