//! Finds the items of the shared modules that one demo needs, by following its names.
//!
//! There are no types to go by. So a method is needed if its type is, and if needed code calls any
//! method of that name.

use super::items::{self, Import, Item, Kind, Mentions, Path};
use crate::{demo::Embedded, tools::rust_sources::module_of};
use anyhow::Result;
use std::collections::{BTreeMap, BTreeSet};

/// Imports that lead through more of each other than this go round in a circle.
const MOST_HOPS: u32 = 8;

pub struct Module {
    pub file: &'static str,
    pub text: &'static str,
    pub items: Vec<Item>,
}

pub type Modules = BTreeMap<Path, Module>;

fn add_module(modules: &mut Modules, path: Path, mut module: Module) {
    for item in &mut module.items {
        if let Kind::Module(inline) = &mut item.kind
            && let Some(items) = inline.take()
        {
            add_module(
                modules,
                [&path, &item.names[..]].concat(),
                Module { items, ..module },
            );
        }
    }
    modules.insert(path, module);
}

/// Those of `folder`, and those that belong to no demo.
pub fn read_modules(files: Embedded, folder: &str) -> Result<Modules> {
    let demos: Vec<_> = files
        .paths()
        .filter_map(|path| path.strip_suffix("preview.png"))
        .collect();
    let mut modules = Modules::new();
    for file in files
        .paths()
        .filter(|path| path.starts_with("demos/") && path.ends_with(".rs"))
    {
        let is_of_another_demo =
            !file.starts_with(folder) && demos.iter().any(|demo| file.starts_with(demo));
        if is_of_another_demo || file == "demos/main.rs" {
            continue;
        }
        let text = files.text(file).unwrap_or_default();
        let path = if file == "demos/lib.rs" {
            Path::new()
        } else {
            module_of(file)
        };
        let items = items::parse(file, text)?;
        add_module(&mut modules, path, Module { file, text, items });
    }
    Ok(modules)
}

/// An item, by its module and the start of its text.
type ItemId<'a> = (&'a Path, usize);

pub struct Needs<'a> {
    pub modules: &'a Modules,
    items: BTreeSet<ItemId<'a>>,
    /// Each by its `use`, and its place in that.
    imports: BTreeSet<(ItemId<'a>, usize)>,
    /// What the needed code of each module mentions, each with the type that `Self` is there.
    pub mentions: Vec<(&'a Path, &'a Mentions, &'a str)>,
}

fn imports_of(module: &Module) -> impl Iterator<Item = (&Item, usize, &Import)> {
    module.items.iter().flat_map(|item| {
        let imports = match &item.kind {
            Kind::Use(imports) => &imports[..],
            _ => &[],
        };
        imports
            .iter()
            .enumerate()
            .map(move |(index, import)| (item, index, import))
    })
}

impl<'a> Needs<'a> {
    /// Of the demo whose files start with `folder`. Those stay whole, and are not listed.
    pub fn of(modules: &'a Modules, folder: &str) -> Self {
        let mut needs = Self {
            modules,
            items: BTreeSet::new(),
            imports: BTreeSet::new(),
            mentions: Vec::new(),
        };
        for (path, module) in modules
            .iter()
            .filter(|(_, module)| module.file.starts_with(folder))
        {
            for item in &module.items {
                needs.add(path, item, "");
                if let Kind::Impl { members, .. } = &item.kind {
                    members
                        .iter()
                        .for_each(|member| needs.add(path, member, ""));
                }
            }
        }
        let mut known = 0;
        while known < needs.items.len() {
            known = needs.items.len();
            needs.add_impls();
        }
        needs
    }

    pub fn has(&self, module: &Path, item: &Item) -> bool {
        self.items.contains(&(module, item.range.start))
    }

    pub fn has_import(&self, module: &Path, item: &Item, index: usize) -> bool {
        self.imports.contains(&((module, item.range.start), index))
    }

    /// Whether anything in the module, or below it, is needed.
    pub fn has_module(&self, module: &Path) -> bool {
        let imports = self.imports.iter().map(|(item, _)| item);
        self.items
            .iter()
            .chain(imports)
            .any(|(path, _)| path.starts_with(module))
    }

    /// What the needed code in the module, or below it, mentions.
    pub fn mentions_in(&self, module: &[String]) -> impl Iterator<Item = &'a Mentions> {
        let within = self
            .mentions
            .iter()
            .filter(move |(path, ..)| path.starts_with(module));
        within.map(|&(_, mentions, _)| mentions)
    }

    fn add(&mut self, module: &'a Path, item: &'a Item, self_type: &'a str) {
        if self.items.insert((module, item.range.start)) {
            self.mentions.push((module, &item.mentions, self_type));
            for path in &item.mentions.paths {
                self.follow(module, path, 0);
            }
        }
    }

    /// Adds what `path` names, seen from `module`, and says whether it names anything there.
    fn follow(&mut self, module: &[String], path: &[String], hops: u32) -> bool {
        let Some((first, rest)) = path.split_first() else {
            return false;
        };
        match first.as_str() {
            "crate" => return self.follow(&[], rest, hops),
            "super" => return self.follow(&module[..module.len().saturating_sub(1)], rest, hops),
            "self" => return self.follow(module, rest, hops),
            _ => {}
        }
        let modules = self.modules;
        let child = [module, &path[..1]].concat();
        let mut is_found = modules.contains_key(&child) && self.follow(&child, rest, hops);
        let Some((here, contents)) = modules
            .get_key_value(module)
            .filter(|_| hops < MOST_HOPS && !is_found)
        else {
            return is_found;
        };
        for item in &contents.items {
            if matches!(item.kind, Kind::Definition) && item.names.contains(first) {
                self.add(here, item, "");
                is_found = true;
            }
        }
        for (item, index, import) in imports_of(contents) {
            let leads_somewhere = match import.name.as_str() {
                "*" => {
                    !is_found
                        && self.is_own(here, import)
                        && self.follow(here, &[&import.path, path].concat(), hops + 1)
                }
                name if name != first => false,
                _ => {
                    !self.is_own(here, import)
                        || self.follow(here, &[&import.path, rest].concat(), hops + 1)
                }
            };
            if leads_somewhere {
                self.imports.insert(((here, item.range.start), index));
                is_found = true;
            }
        }
        is_found
    }

    /// Whether it leads into this crate.
    pub fn is_own(&self, module: &Path, import: &Import) -> bool {
        let start = &import.path[..1];
        ["crate", "super", "self"].contains(&start[0].as_str())
            || self.modules.contains_key(&[module, start].concat())
    }

    /// Whether the type or trait that `module` calls `name` is needed; `None` if it is another crate's.
    fn has_definition(&self, module: &Path, name: &String) -> Option<bool> {
        let contents = &self.modules[module];
        let is_imported = imports_of(contents).any(|(.., import)| {
            (import.name == *name || import.name == "*") && self.is_own(module, import)
        });
        let homes = self
            .modules
            .iter()
            .filter(|(path, _)| *path == module || is_imported);
        let mut definitions: Vec<_> = homes
            .flat_map(|(path, home)| {
                home.items
                    .iter()
                    .filter(|item| item.names.contains(name))
                    .map(move |item| (path, item))
            })
            .collect();
        if definitions.iter().any(|(path, _)| *path == module) {
            definitions.retain(|(path, _)| *path == module);
        }
        definitions
            .iter()
            .map(|(path, item)| self.has(path, item))
            .reduce(|a, b| a || b)
    }

    fn is_called(&self, module: &Path, type_name: &str, member: &Item) -> bool {
        let reach = if member.visibility.is_empty() {
            &module[..]
        } else {
            &[]
        };
        let mut callers = self
            .mentions
            .iter()
            .filter(|(path, ..)| path.starts_with(reach));
        callers.any(|(_, mentions, self_type)| {
            let by_path = |path: &Path| match &path[..] {
                [.., owner, name] => {
                    member.names.contains(name)
                        && (owner == type_name || (owner == "Self" && *self_type == type_name))
                }
                _ => false,
            };
            (member.is_method
                && member
                    .names
                    .iter()
                    .any(|name| mentions.members.contains(name)))
                || mentions.paths.iter().any(by_path)
        })
    }

    fn add_impls(&mut self) {
        for (path, module) in self.modules {
            for item in &module.items {
                let Kind::Impl {
                    type_name,
                    trait_name,
                    members,
                } = &item.kind
                else {
                    continue;
                };
                let names = [type_name].into_iter().chain(trait_name);
                let defined: Vec<_> = names
                    .filter_map(|name| self.has_definition(path, name))
                    .collect();
                if defined.is_empty() || defined.contains(&false) {
                    continue;
                }
                if trait_name.is_some() {
                    self.add(path, item, type_name);
                }
                for member in members {
                    if !self.has(path, member) && self.is_called(path, type_name, member) {
                        self.add(path, item, type_name);
                        self.add(path, member, type_name);
                    }
                }
            }
        }
    }
}
