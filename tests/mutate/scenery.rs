//! What is only there to be looked at. The reference pictures guard it, and no proof need.

/// Within a demo's shader folder, all of this folder is scenery.
pub const FOLDER: &str = "art";

/// One line of `scenery.txt`: a file, or one function of a file that also holds the technique.
struct Item {
    demo: &'static str,
    name: &'static str,
}

fn items() -> impl Iterator<Item = Item> {
    let lines = include_str!("scenery.txt").lines();
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(':'))
        .flat_map(|(demo, names)| {
            names
                .split_whitespace()
                .map(move |name| Item { demo, name })
        })
}

/// The demo's scenery: file names, and `file#function`.
pub fn of(demo: &str) -> Vec<&'static str> {
    let own = items().filter(|item| item.demo == demo);
    own.map(|item| item.name).collect()
}

/// Whether line number `line` of the demo's `file`, whose text is `text`, is scenery.
pub fn covers(demo: &str, file: &str, text: &str, line: usize) -> bool {
    let function = function_at(text, line).map(|name| format!("{file}#{name}"));
    of(demo)
        .into_iter()
        .any(|name| name == file || Some(name) == function.as_deref())
}

/// Functions start and end in the first column.
fn function_at(text: &str, line: usize) -> Option<&str> {
    let above: Vec<&str> = text.lines().take(line).collect();
    let is_outermost = |line: &&&str| line.starts_with(|c: char| c.is_alphabetic() || c == '}');
    let (heading, _) = above.iter().rfind(is_outermost)?.split_once('(')?;
    heading.split_whitespace().last()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{fs, path::Path};

    #[test]
    fn all_the_scenery_exists() {
        let shaders = Path::new(env!("CARGO_MANIFEST_DIR")).join("shaders");
        for Item { demo, name } in items() {
            let (file, function) = name.split_once('#').unwrap_or((name, ""));
            let mut categories = fs::read_dir(&shaders).unwrap().map(|e| e.unwrap().path());
            let text = categories
                .find_map(|category| fs::read_to_string(category.join(demo).join(file)).ok())
                .unwrap_or_else(|| panic!("{demo} has no {file}"));
            let mut lines = 1..=text.lines().count();
            assert!(
                function.is_empty() || lines.any(|line| function_at(&text, line) == Some(function)),
                "{demo} has no {name}"
            );
        }
    }

    #[test]
    fn a_line_belongs_to_the_function_around_it() {
        let text = "vec3 sky(vec3 ray) {\n    return ray;\n}\n\nvoid main() {\n    sky(up);\n}\n";
        let owners = [2, 4, 6].map(|line| function_at(text, line));
        assert_eq!(owners, [Some("sky"), None, Some("main")]);
    }
}
