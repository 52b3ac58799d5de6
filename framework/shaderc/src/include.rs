//! Follows `#include` lines.

/// Gives the text of the shader file at a path, if there is one.
pub type Sources<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(crate) const MAX_DEPTH: usize = 32;

/// The path and text of `name`, as included by the file `from`.
pub(crate) fn resolve(name: &str, from: &str, sources: Sources) -> Option<(String, String)> {
    let beside = from
        .rsplit_once('/')
        .map(|(folder, _)| format!("{folder}/{name}"));
    let read = |path: String| {
        sources(&path)
            .filter(|text| !text.contains('\0'))
            .map(|text| (path, text))
    };
    beside.into_iter().chain([name.to_owned()]).find_map(read)
}

fn included_name(line: &str) -> Option<&str> {
    let rest = line
        .trim_start()
        .strip_prefix('#')?
        .trim_start()
        .strip_prefix("include")?;
    rest.split(['"', '<', '>']).nth(1)
}

/// The text of `path` with each include written out at its first use, and every file that went into it.
fn flatten(path: &str, sources: Sources) -> (String, Vec<String>) {
    fn visit(path: &str, text: &str, sources: Sources, out: &mut String, seen: &mut Vec<String>) {
        seen.push(path.into());
        for line in text.lines() {
            match included_name(line).and_then(|name| resolve(name, path, sources)) {
                Some((included, _)) if seen.contains(&included) => {}
                Some((included, text)) => {
                    out.push_str(&format!("// ---- {included}\n"));
                    visit(&included, &text, sources, out, seen);
                    out.push_str(&format!("// ---- end of {included}\n"));
                }
                None => out.extend([line, "\n"]),
            }
        }
    }
    let mut out = String::new();
    let mut seen = Vec::new();
    visit(
        path,
        &sources(path).unwrap_or_default(),
        sources,
        &mut out,
        &mut seen,
    );
    (out, seen)
}

/// `path` itself, then every file that it includes, directly or not.
pub fn dependencies(path: &str, sources: Sources) -> Vec<String> {
    flatten(path, sources).1
}

/// The shader as one file that needs no includes.
pub fn expand(path: &str, sources: Sources) -> String {
    flatten(path, sources).0
}
