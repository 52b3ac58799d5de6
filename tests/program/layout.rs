//! The demos' crate keeps the layout that `docs/architecture.md` describes.

use crate::sandbox::ROOT;
use std::{
    fs,
    path::{Path, PathBuf},
};

/// Each may import only from those before it.
const KIT_FOLDERS: [&str; 5] = ["modelling", "models", "vulkan", "inputs", "stages"];

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// The words of a file's code, without its comments.
fn words(text: &str) -> Vec<&str> {
    let code = text.lines().filter_map(|line| line.split("//").next());
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .collect()
}

/// What follows each `root` in `text`, where that is a whole word, unlike in `packing_crate::`.
fn paths_from<'a>(root: &'a str, text: &'a str) -> impl Iterator<Item = &'a str> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(root)
        .filter(move |(start, _)| !text[..*start].ends_with(is_in_word))
        .map(|(start, root)| &text[start + root.len()..])
}

/// The names in a file's paths that start from `crate` or `super`, up to the end of their
/// statements.
fn imported_names(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let code: Vec<_> = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let code = code.join("\n");
    let mut names = Vec::new();
    for root in ["crate::", "super::"] {
        for rest in paths_from(root, &code) {
            let path = rest.split([';', '(']).next().unwrap();
            names.extend(words(path).into_iter().map(String::from));
        }
    }
    names
}

fn demos() -> PathBuf {
    Path::new(ROOT).join("demos")
}

#[test]
fn the_kit_imports_one_way_and_its_data_needs_no_device() {
    for (index, folder) in KIT_FOLDERS.into_iter().enumerate() {
        for file in rust_files(&demos().join("kit").join(folder)) {
            let imported = imported_names(&file);
            for later in &KIT_FOLDERS[index + 1..] {
                assert!(
                    !imported.iter().any(|name| name == later),
                    "{} uses {later}",
                    file.display()
                );
            }
            let text = fs::read_to_string(&file).unwrap();
            let uses_device = words(&text)
                .iter()
                .any(|word| ["Gpu", "Setup", "Commands"].contains(word));
            assert!(
                !(uses_device && folder.starts_with("model")),
                "{} uses the device",
                file.display()
            );
        }
    }
}

#[test]
fn only_the_kit_is_imported_from_the_root() {
    for file in rust_files(&demos()) {
        let text = fs::read_to_string(&file).unwrap();
        let own_path = file
            .strip_prefix(demos())
            .unwrap()
            .to_string_lossy()
            .replace('-', "_");
        for rest in paths_from("crate::", &text) {
            let start: Vec<_> = words(rest)
                .into_iter()
                .filter(|word| !word.is_empty())
                .take(2)
                .collect();
            assert!(
                start[0] == "kit" || own_path.starts_with(&start.join("/")),
                "{} reaches into {start:?}",
                file.display()
            );
        }
    }
}

#[test]
fn nothing_in_the_kit_serves_one_demo_alone() {
    let catalogue = vkfx::catalogue();
    let imports_below = |folder: PathBuf| -> Vec<String> {
        rust_files(&folder)
            .iter()
            .flat_map(|file| imported_names(file))
            .collect()
    };
    let by_demo: Vec<_> = catalogue
        .entries()
        .iter()
        .map(|entry| imports_below(demos().join(entry.folder())))
        .collect();
    let by_kit = imports_below(demos().join("kit"));
    for folder in KIT_FOLDERS {
        for entry in fs::read_dir(demos().join("kit").join(folder)).unwrap() {
            let module = entry
                .unwrap()
                .path()
                .file_stem()
                .unwrap()
                .to_string_lossy()
                .into_owned();
            let users = by_demo
                .iter()
                .filter(|names| names.contains(&module))
                .count();
            assert!(
                module == "mod" || users >= 2 || by_kit.contains(&module),
                "kit/{folder}/{module} has {users} user"
            );
        }
    }
}

#[test]
fn each_library_crate_carries_the_licences() {
    for folder in ["framework", "framework/shaderc"] {
        for name in ["LICENSE-MIT", "LICENSE-APACHE"] {
            let read = |path: String| fs::read(Path::new(ROOT).join(path)).unwrap();
            assert_eq!(
                read(format!("{folder}/{name}")),
                read(name.into()),
                "{folder}/{name}"
            );
        }
    }
}
