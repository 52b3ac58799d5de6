//! The search of the browser and of `list`. `gallery/search.js` follows the same rules.

use super::frame::usage::Usage;
use crate::runner::Entry;

/// Where the words were found, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Names,
    Vulkan,
    Readme,
}

impl Place {
    pub fn name(self) -> &'static str {
        match self {
            Self::Names => "names",
            Self::Vulkan => "vulkan",
            Self::Readme => "readme",
        }
    }
}

/// All that can be found of one demo.
pub struct Document {
    pub names: String,
    pub vulkan: String,
    pub readme: String,
}

/// In lower case and with single spaces, which also stand for underscores.
fn plain(text: &str) -> String {
    let text = text.to_lowercase().replace('_', " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Document {
    pub fn new(entry: &Entry, usage: &Usage) -> Self {
        let info = &entry.info;
        let names = [
            &[info.id, info.title, info.summary, entry.category],
            info.classic,
        ]
        .concat();
        // The optional features count too: the device that made the log may have lacked them.
        let used = usage.0.iter().map(String::as_str);
        let vulkan: Vec<_> = used.chain(info.features.iter().copied()).collect();
        Self {
            names: plain(&names.join(" ")),
            vulkan: plain(&vulkan.join(", ")),
            readme: plain(entry.readme().unwrap_or_default()),
        }
    }
}

/// The index of each document that has every word, by place and then in the order given.
///
/// Words that together name a Vulkan feature, as `input attachment` does, must stand together.
pub fn find(documents: &[Document], query: &str) -> Vec<(usize, Place)> {
    let phrase = plain(query);
    let is_feature = phrase.contains(' ') && documents.iter().any(|it| it.vulkan.contains(&phrase));
    let has_words = |texts: &[&String]| {
        phrase
            .split(' ')
            .all(|word| texts.iter().any(|text| text.contains(word)))
    };
    let has = |text: &String, others: &[&String]| match is_feature {
        true => text.contains(&phrase),
        false => has_words(&[&[text], others].concat()),
    };
    let place = |Document {
                     names,
                     vulkan,
                     readme,
                 }: &Document| match () {
        () if has_words(&[names]) => Some(Place::Names),
        () if has(vulkan, &[names]) => Some(Place::Vulkan),
        () => has(readme, &[names, vulkan]).then_some(Place::Readme),
    };
    let numbered = documents.iter().enumerate();
    let mut found: Vec<_> = numbered
        .filter_map(|(index, it)| Some((index, place(it)?)))
        .collect();
    found.sort_by_key(|&(_, place)| place);
    found
}
