//! `new --from`: one demo under a new name, with only the shared code, shaders and assets that it
//! needs.

use super::{
    items::Kind,
    needs::{Modules, Needs, read_modules},
    pruning::Pruner,
};
use crate::{
    demo::{Embedded, ShaderLibrary},
    runner::Entry,
    tools::rust_sources::module_of,
};
use anyhow::{Context, Result};
use std::collections::BTreeSet;

/// The crates that demos use besides the framework, as a manifest asks for them.
const DEPENDENCIES: [(&str, &str); 7] = [
    (
        "bytemuck",
        r#"{ version = "1", features = ["derive", "extern_crate_alloc"] }"#,
    ),
    ("dejavu", r#""2.37.0""#),
    ("half", r#"{ version = "2", features = ["bytemuck"] }"#),
    ("rayon", r#""1""#),
    ("serde", r#"{ version = "1", features = ["derive"] }"#),
    (
        "toml",
        r#"{ version = "1", features = ["preserve_order"] }"#,
    ),
    ("ttf-parser", r#""0.25.1""#),
];

const CREDITS: &str = "assets/README.md";

/// A crate's own part: all but its manifest and its build script.
pub struct Contents {
    /// Each with its path.
    pub files: Vec<(String, Vec<u8>)>,
    /// Lines of the manifest.
    pub dependencies: String,
}

/// Whether the string `text` names the file `path`, whole or as a format string.
fn names_file(text: &str, path: &str) -> bool {
    match (text.split_once('{'), text.rsplit_once('}')) {
        (Some((start, _)), Some((_, end)))
            if start.contains('/') && path.starts_with(start) && path.ends_with(end) =>
        {
            true
        }
        _ => text.contains(path),
    }
}

/// The demo's own shaders, those that its code names, and all that they include.
fn shader_paths(entry: &Entry, strings: &[&String]) -> BTreeSet<String> {
    let own = format!("{}/", entry.folder());
    let library = ShaderLibrary::new(entry.files);
    let all = entry
        .files
        .paths()
        .filter_map(|path| path.strip_prefix("shaders/"));
    let named = all
        .filter(|path| path.starts_with(&own) || strings.iter().any(|text| names_file(text, path)));
    named
        .flat_map(|path| library.dependencies(path))
        .map(|path| format!("shaders/{path}"))
        .collect()
}

/// The assets that the code includes, and the rows of the table that credits them.
fn assets(files: Embedded, strings: &[&String]) -> Vec<(String, Vec<u8>)> {
    let is_included = |path: &&str| {
        path.starts_with("assets/")
            && strings
                .iter()
                .any(|text| text.ends_with(&format!("/{path}")))
    };
    let paths: Vec<_> = files.paths().filter(is_included).collect();
    let mut assets: Vec<_> = paths
        .iter()
        .map(|&path| (path.into(), files.bytes(path).unwrap_or_default().into()))
        .collect();
    if let Some(credits) = files.text(CREDITS).filter(|_| !paths.is_empty()) {
        let rows = credits
            .lines()
            .filter(|line| line.starts_with('|'))
            .enumerate();
        let kept = rows.filter(|(index, row)| {
            *index < 2
                || paths
                    .iter()
                    .any(|path| row.contains(&path["assets/".len()..]))
        });
        let table: String = kept.map(|(_, row)| format!("{row}\n")).collect();
        assets.push((
            CREDITS.into(),
            format!("# Assets\n\nCopied from the folder `assets/` of vkfx.\n\n{table}").into(),
        ));
    }
    assets
}

/// The text of `lib.rs`, whose modules `pruner` gains the files of.
fn library(entry: &Entry, name: &str, modules: &Modules, pruner: &mut Pruner) -> Result<String> {
    let id = entry.info.id;
    let own = module_of(&format!("demos/{}/mod.rs", entry.folder()));
    let items = modules
        .get(&own)
        .into_iter()
        .flat_map(|module| &module.items)
        .collect::<Vec<_>>();
    let demo_type = items.iter().find_map(|item| match &item.kind {
        Kind::Impl {
            type_name,
            trait_name,
            ..
        } if trait_name.as_deref() == Some("Demo") => Some(type_name),
        _ => None,
    });
    let demo_type = demo_type
        .with_context(|| format!("`{id}` has no `impl Demo` in a mod.rs of its own to copy"))?;
    let roots = modules
        .keys()
        .filter(|path| path.len() == 1 && !own.starts_with(path));
    let shared: String = roots
        .filter_map(|root| pruner.declaration(root, "pub "))
        .map(|text| text + "\n\n")
        .collect();
    Ok(include_str!("lib.rs.in")
        .replace("SHARED\n", &shared)
        .replace("TYPE", demo_type)
        .replace("ORIGINAL", id)
        .replace("NAME", name))
}

/// The id stands in the demo's `Info`, in the presets that come with it, and in its own paths.
fn renamed(text: &str, entry: &Entry, name: &str) -> String {
    let id = entry.info.id;
    let module = module_of(&format!("demos/{}", entry.folder())).join("::");
    text.replace(&format!("id: \"{id}\""), &format!("id: \"{name}\""))
        .replace(&format!("demo = \"{id}\""), &format!("demo = \"{name}\""))
        .replace(&format!("{module}::"), "first::")
        .replace(
            &format!("#include \"{}/", entry.folder()),
            &format!("#include \"mine/{name}/"),
        )
}

pub fn contents(entry: &Entry, name: &str) -> Result<Contents> {
    let embedded = entry.files;
    let old = entry.folder();
    let folder = format!("demos/{old}/");
    let modules = read_modules(embedded, &folder)?;
    let needs = Needs::of(&modules, &folder);
    let mut pruner = Pruner::new(&needs)?;
    let library = library(entry, name, &modules, &mut pruner)?;
    let mut files = vec![
        ("demos/lib.rs".to_owned(), library.into_bytes()),
        (
            "demos/main.rs".to_owned(),
            include_bytes!("copy_main.rs.in").into(),
        ),
    ];
    files.extend(
        pruner
            .files
            .into_iter()
            .map(|(path, text)| (path, text.into_bytes())),
    );

    let strings: Vec<_> = needs
        .mentions_in(&[])
        .flat_map(|code| &code.strings)
        .collect();
    let own = embedded
        .paths()
        .filter(|path| path.starts_with(&folder))
        .map(String::from);
    for path in own.chain(shader_paths(entry, &strings)) {
        let bytes = embedded.text(&path).map_or_else(
            || embedded.bytes(&path).unwrap_or_default().into(),
            |text| renamed(text, entry, name).into(),
        );
        files.push((
            path.replacen(&format!("/{old}/"), &format!("/mine/{name}/"), 1),
            bytes,
        ));
    }
    files.extend(assets(embedded, &strings));

    let is_used = |name: &str| {
        let rust = files.iter().filter(|(path, _)| path.ends_with(".rs"));
        rust.map(|(_, bytes)| String::from_utf8_lossy(bytes))
            .any(|text| text.contains(&format!("{}::", name.replace('-', "_"))))
    };
    let used = DEPENDENCIES.iter().filter(|(name, _)| is_used(name));
    let dependencies = used
        .map(|(name, version)| format!("{name} = {version}\n"))
        .collect();
    Ok(Contents {
        files,
        dependencies,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const TOOLS: &str = r#"//! Tools.

use std::{fmt::Debug, ops::Range};
use crate::kit::heavy::weight;

const SIDE: u32 = 2;

/// A saw.
pub struct Saw {
    teeth: u32,
    span: Range<u32>,
}

impl Saw {
    pub fn new() -> Self {
        Self { teeth: SIDE, span: 0..1 }
    }

    /// Not called.
    pub fn weigh(&self, _: impl Debug) -> u32 {
        weight() + self.span.end
    }

    pub fn cut(&self) -> u32 {
        self.teeth
    }
}
"#;

    const PRUNED: &str = r#"//! Tools.

use std::ops::Range;

const SIDE: u32 = 2;

/// A saw.
#[allow(dead_code)] // Part of it is for code that this demo does not call.
pub struct Saw {
    teeth: u32,
    span: Range<u32>,
}

impl Saw {
    pub fn new() -> Self {
        Self { teeth: SIDE, span: 0..1 }
    }

    pub fn cut(&self) -> u32 {
        self.teeth
    }
}
"#;

    #[test]
    fn only_what_the_demo_reaches_is_kept() {
        const FILES: Embedded = Embedded(&[
            (
                "demos/a/b/mod.rs",
                b"use crate::kit::Saw; fn f() { Saw::new().cut(); }",
            ),
            ("demos/kit/heavy.rs", b"pub fn weight() -> u32 { 1 }"),
            (
                "demos/kit/mod.rs",
                b"pub mod heavy;\nmod tools;\npub use {heavy::weight, tools::Saw};",
            ),
            ("demos/kit/tools.rs", TOOLS.as_bytes()),
        ]);
        let modules = read_modules(FILES, "demos/a/b/").unwrap();
        let needs = Needs::of(&modules, "demos/a/b/");
        let mut pruner = Pruner::new(&needs).unwrap();
        let kit = pruner.declaration(&vec!["kit".into()], "pub ").unwrap();
        assert_eq!(
            kit,
            "pub mod kit {\n    mod tools;\n    pub use tools::Saw;\n}"
        );
        assert_eq!(pruner.files, [("demos/kit/tools.rs".into(), PRUNED.into())]);
    }
}
