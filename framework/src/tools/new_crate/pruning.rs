//! Writes the shared modules again, with only what a demo needs of them.

use super::{
    items::{self, Import, Item, Kind, Mentions, Path},
    needs::{Module, Needs},
};
use anyhow::Result;
use std::collections::BTreeSet;

const LINE_WIDTH: usize = 100;
const PARTLY_USED: &str =
    "#[allow(dead_code)] // Part of it is for code that this demo does not call.\n";

/// The names that `vkfx_framework::prelude` brings in.
fn prelude_names() -> Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for module in items::parse("lib.rs", include_str!("../../lib.rs"))? {
        if let Kind::Module(Some(items)) = module.kind {
            for item in items {
                if let Kind::Use(imports) = item.kind {
                    names.extend(imports.into_iter().map(|import| import.name));
                }
            }
        }
    }
    Ok(names)
}

/// The imports as one tree, without the first `depth` names, which they share.
fn use_tree(imports: &[&Import], depth: usize) -> String {
    let branches: Vec<String> = imports
        .chunk_by(|a, b| a.path.get(depth).is_some() && a.path.get(depth) == b.path.get(depth))
        .map(|branch| {
            let Import { path, name } = branch[0];
            let alias = if path.last() == Some(name) {
                String::new()
            } else {
                format!(" as {name}")
            };
            match path.get(depth) {
                None if name == "*" => "*".into(),
                None => format!("self{alias}"),
                Some(last) if branch.len() == 1 && path.len() == depth + 1 && name != "*" => {
                    format!("{last}{alias}")
                }
                Some(step) => format!("{step}::{}", use_tree(branch, depth + 1)),
            }
        })
        .collect();
    match &branches[..] {
        [only] => only.clone(),
        _ => format!("{{{}}}", branches.join(", ")),
    }
}

/// Every item of the module, and every member of its `impl`s.
fn all_items(module: &Module) -> impl Iterator<Item = &Item> {
    module.items.iter().flat_map(|item| match &item.kind {
        Kind::Impl { members, .. } => [item].into_iter().chain(&members[..]),
        _ => [item].into_iter().chain(&[][..]),
    })
}

fn starts_a_path(mentions: &Mentions, name: &String) -> bool {
    mentions.paths.iter().any(|path| path.first() == Some(name))
}

pub struct Pruner<'a> {
    needs: &'a Needs<'a>,
    prelude: BTreeSet<String>,
    /// Each file's path and text.
    pub files: Vec<(String, String)>,
}

impl<'a> Pruner<'a> {
    pub fn new(needs: &'a Needs) -> Result<Self> {
        Ok(Self {
            needs,
            prelude: prelude_names()?,
            files: Vec::new(),
        })
    }

    fn own_mentions(&self, path: &Path) -> impl Iterator<Item = &'a Mentions> {
        let own = self
            .needs
            .mentions
            .iter()
            .filter(move |(module, ..)| *module == path);
        own.map(|&(_, mentions, _)| mentions)
    }

    /// Globs of other crates, and traits, are used without being named.
    fn is_used_unnamed(&self, path: &Path, module: &Module, import: &Import) -> bool {
        let mut mentions = self.own_mentions(path);
        match (import.name.as_str(), import.path[0].as_str()) {
            ("*", "rayon") => mentions.any(|code| {
                code.members
                    .iter()
                    .any(|name| name.split('_').any(|part| part == "par"))
            }),
            ("*", "vkfx_framework") => {
                mentions.any(|code| self.prelude.iter().any(|name| starts_a_path(code, name)))
            }
            _ => {
                let mut code = all_items(module).filter(|item| !matches!(item.kind, Kind::Use(_)));
                !self.needs.is_own(path, import)
                    && mentions.next().is_some()
                    && !code.any(|item| starts_a_path(&item.mentions, &import.name))
            }
        }
    }

    fn imports(&self, path: &Path, module: &Module, item: &Item, imports: &[Import]) -> String {
        let is_kept = |&(index, import): &(usize, &Import)| {
            self.needs.has_import(path, item, index)
                || (item.visibility.is_empty() && self.is_used_unnamed(path, module, import))
        };
        let kept: Vec<_> = imports
            .iter()
            .enumerate()
            .filter(is_kept)
            .map(|(_, import)| import)
            .collect();
        if kept.len() == imports.len() {
            return module.text[item.range.clone()].into();
        }
        let before = &module.text[item.range.start..item.visibility.start];
        let statement = |imports: &[&Import]| {
            format!(
                "{}use {};",
                &module.text[item.visibility.clone()],
                use_tree(imports, 0)
            )
        };
        match statement(&kept) {
            _ if kept.is_empty() => String::new(),
            line if line.len() <= LINE_WIDTH => format!("{before}{line}"),
            _ => {
                let lines = kept
                    .chunk_by(|a, b| a.path[..a.path.len() - 1] == b.path[..b.path.len() - 1])
                    .map(statement);
                format!("{before}{}", lines.collect::<Vec<_>>().join("\n"))
            }
        }
    }

    fn definition(&self, path: &Path, module: &Module, item: &Item) -> String {
        let dropped = || {
            let items = all_items(module).filter(|item| !self.needs.has(path, item));
            items.map(|item| &item.mentions)
        };
        let is_left_unread = |field: &String| {
            let reads = |code: &Mentions| code.members.contains(field);
            dropped().any(reads) && !self.needs.mentions_in(path).any(reads)
        };
        let may_have_lost_a_variant = item.is_enum
            && module.text[item.visibility.clone()].trim() != "pub"
            && dropped().any(|code| starts_a_path(code, &item.names[0]));
        let is_partly_used =
            may_have_lost_a_variant || item.private_fields.iter().any(is_left_unread);
        let attribute = if is_partly_used { PARTLY_USED } else { "" };
        let text = module.text;
        format!(
            "{}{attribute}{}",
            &text[item.range.start..item.visibility.start],
            &text[item.visibility.start..item.range.end]
        )
    }

    fn implementation(
        &self,
        path: &Path,
        module: &Module,
        item: &Item,
        members: &[Item],
    ) -> String {
        let text = module.text;
        let (Some(first), Some(last)) = (members.first(), members.last()) else {
            return text[item.range.clone()].into();
        };
        let kept = members.iter().filter(|member| self.needs.has(path, member));
        let body: String = kept.map(|member| &text[member.range.clone()]).collect();
        format!(
            "{}\n{}{}",
            &text[item.range.start..first.range.start],
            body.trim_start_matches(['\r', '\n']),
            &text[last.range.end..item.range.end]
        )
    }

    fn body(&mut self, path: &Path, module: &Module, has_header: bool) -> String {
        let mut text = String::new();
        for item in &module.items {
            text += &match &item.kind {
                Kind::Header if has_header => module.text[item.range.clone()].to_owned() + "\n",
                Kind::Use(imports) => self.imports(path, module, item, imports),
                Kind::Module(_) => {
                    let child = [path, &item.names[..]].concat();
                    self.declaration(&child, &module.text[item.visibility.clone()])
                        .map_or(String::new(), |line| format!("\n{line}"))
                }
                _ if !self.needs.has(path, item) => String::new(),
                Kind::Impl { members, .. } => self.implementation(path, module, item, members),
                Kind::Header | Kind::Definition => self.definition(path, module, item),
            };
        }
        text.replacen("\n\n\n", "\n\n", 1).trim().into()
    }

    /// What declares the module in its parent, if it is needed. One that holds only other modules
    /// is written there, and any other gets its file.
    pub fn declaration(&mut self, path: &Path, visibility: &str) -> Option<String> {
        let needs = self.needs;
        let module = needs.modules.get(path).filter(|_| needs.has_module(path))?;
        let name = path.last()?;
        if module.items.iter().any(|item| needs.has(path, item)) {
            let text = self.body(path, module, true);
            self.files.push((module.file.into(), text + "\n"));
            return Some(format!("{visibility}mod {name};"));
        }
        let body = self.body(path, module, false);
        let lines: String = body
            .lines()
            .filter(|line| !line.is_empty())
            .map(|line| format!("    {line}\n"))
            .collect();
        Some(format!("{visibility}mod {name} {{\n{lines}}}"))
    }
}
