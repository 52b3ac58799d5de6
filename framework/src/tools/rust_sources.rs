//! Finds all the Rust that a demo uses, by following its imports through the embedded sources.

use crate::{demo::Embedded, runner::Entry};
use std::collections::{BTreeMap, BTreeSet};

/// The names from the crate's root down to a module or an item.
type ModulePath = Vec<String>;

/// A file below `demos/`.
#[derive(Clone, Copy)]
pub struct Source {
    pub path: &'static str,
    pub text: &'static str,
}

/// Where a file stands in a demo's list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Demo,
    Technique,
    SharedVulkan,
    Art,
    SharedScenery,
}

/// The demo's own files and every module that they use, however indirectly, with the technique
/// first.
pub fn of(entry: &Entry) -> Vec<Source> {
    used_by(entry.files, &format!("demos/{}/", entry.folder()))
}

fn used_by(files: Embedded, folder: &str) -> Vec<Source> {
    let modules: BTreeMap<ModulePath, Source> = files
        .paths()
        .filter(|path| path.ends_with(".rs"))
        .filter_map(|path| {
            let text = files.text(path)?;
            Some((module_of(path), Source { path, text }))
        })
        .collect();

    let own = modules
        .iter()
        .filter(|(_, source)| source.path.starts_with(folder));
    let mut waiting: Vec<&ModulePath> = own.map(|(module, _)| module).collect();
    let mut used = BTreeSet::new();
    while let Some(module) = waiting.pop() {
        if !used.insert(module) {
            continue;
        }
        for path in named_paths(module, modules[module].text) {
            // The longest start of the path that is a module holds the item.
            let mut starts = (1..=path.len()).rev().map(|length| &path[..length]);
            let holder = starts.find_map(|start| modules.get_key_value(start));
            waiting.extend(holder.map(|(module, _)| module));
        }
    }

    let mut sources: Vec<Source> = used.into_iter().map(|module| modules[module]).collect();
    sources.sort_by_key(|source| rank(source.path, folder));
    sources
}

fn rank(path: &str, folder: &str) -> Rank {
    match path.strip_prefix(folder) {
        Some("mod.rs") => Rank::Demo,
        Some(own) if own.starts_with("art/") => Rank::Art,
        Some(_) => Rank::Technique,
        None if path.contains("/vulkan/") => Rank::SharedVulkan,
        None => Rank::SharedScenery,
    }
}

/// `demos/fur/lit-fur/mod.rs` is the module `fur::lit_fur`.
pub fn module_of(file: &str) -> ModulePath {
    let stem = file.trim_end_matches(".rs").trim_end_matches("/mod");
    let below_demos = stem.split('/').skip(1);
    below_demos.map(|name| name.replace('-', "_")).collect()
}

/// The modules that `text` declares, and each path in it that starts with `crate` or `super`.
fn named_paths(module: &[String], text: &str) -> Vec<ModulePath> {
    let tokens = tokens(text);
    let mut paths = Vec::new();
    let mut rest = tokens.as_slice();
    loop {
        rest = match rest {
            ["mod", child, ";", after @ ..] => {
                paths.push([module, &[child.to_string()]].concat());
                after
            }
            ["crate" | "super", ":", ":", ..] => read_tree(rest, module.to_vec(), &mut paths),
            [_, after @ ..] => after,
            [] => return paths,
        };
    }
}

/// Reads `a::b::{c, d::e}` as paths from `path` on, and returns the tokens that follow it.
fn read_tree<'a>(
    tokens: &'a [&'a str],
    mut path: ModulePath,
    paths: &mut Vec<ModulePath>,
) -> &'a [&'a str] {
    let [first, rest @ ..] = tokens else {
        return tokens;
    };
    let mut rest = rest;
    match *first {
        "{" => loop {
            rest = match rest {
                [] => return rest,
                ["}", after @ ..] => return after,
                [",", after @ ..] | ["as", _, after @ ..] => after,
                _ => read_tree(rest, path.clone(), paths),
            };
        },
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name.into()),
    }
    match rest {
        [":", ":", after @ ..] => read_tree(after, path, paths),
        _ => {
            paths.push(path);
            rest
        }
    }
}

/// Words and single signs, without comments.
fn tokens(text: &str) -> Vec<&str> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    for line in text.lines() {
        let mut code = line.split("//").next().unwrap_or_default().trim();
        while let Some(first) = code.chars().next() {
            let word_length = code.find(|c| !is_in_word(c)).unwrap_or(code.len());
            let (token, rest) = code.split_at(word_length.max(first.len_utf8()));
            tokens.push(token);
            code = rest.trim_start();
        }
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn imports_are_followed_to_the_end_and_the_technique_comes_first() {
        let files = Embedded(&[
            (
                "demos/fur/lit-fur/art/cub.rs",
                b"fn f() { crate::kit::models::noise::at(); }",
            ),
            (
                "demos/fur/lit-fur/mod.rs",
                b"use crate::kit::{stages::{studio::{self as s, Studio}}};",
            ),
            (
                "demos/fur/lit-fur/shells.rs",
                b"// Unlike crate::kit::models::unused.",
            ),
            ("demos/fur/mod.rs", b"mod lit_fur; mod other;"),
            ("demos/fur/other/mod.rs", b""),
            ("demos/kit/models/noise.rs", b""),
            ("demos/kit/models/unused.rs", b""),
            (
                "demos/kit/stages/floor.rs",
                b"use crate::kit::vulkan::pass::Pass;",
            ),
            (
                "demos/kit/stages/mod.rs",
                b"pub mod floor; pub mod studio; pub mod yard;",
            ),
            ("demos/kit/stages/studio/lamp.rs", b""),
            (
                "demos/kit/stages/studio/mod.rs",
                b"mod lamp; use super::floor::*;",
            ),
            ("demos/kit/stages/yard.rs", b""),
            ("demos/kit/vulkan/pass.rs", b""),
        ]);
        let sources = used_by(files, "demos/fur/lit-fur/");
        let paths: Vec<_> = sources.iter().map(|source| source.path).collect();
        assert_eq!(
            paths,
            [
                "demos/fur/lit-fur/mod.rs",
                "demos/fur/lit-fur/shells.rs",
                "demos/kit/vulkan/pass.rs",
                "demos/fur/lit-fur/art/cub.rs",
                "demos/kit/models/noise.rs",
                "demos/kit/stages/floor.rs",
                "demos/kit/stages/studio/mod.rs",
                "demos/kit/stages/studio/lamp.rs",
            ]
        );
    }
}
