//! The build script's work: compile what changed, and write the table of embedded files.

use crate::{compile, dependencies, shader_kind};
use std::{
    collections::BTreeSet,
    env,
    error::Error,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::{Path, PathBuf},
};

/// Call this from `build.rs`. It compiles the shaders below `shaders`, and embeds them together with the
/// sources, READMEs and previews below `demos` and the assets that they include, for `vkfx_framework::embedded!()` to pick up.
///
/// A shader that does not compile stops the build, with its file and line.
pub fn embed(shaders: &str, demos: &str) {
    println!("cargo:rerun-if-changed={shaders}\ncargo:rerun-if-changed={demos}");
    let folder =
        |variable| PathBuf::from(env::var_os(variable).expect("embed() runs in a build script"));
    let root = folder("CARGO_MANIFEST_DIR");
    let out = folder("OUT_DIR");
    let shaders = root.join(shaders);
    let demos = root.join(demos);
    if let Err(error) = compile_changed(&shaders, &out, compiler_stamp())
        .and_then(|_| write_table(&shaders, &demos, &out))
    {
        for line in error.to_string().lines() {
            println!("cargo::error={line}");
        }
    }
}

/// Every file below `root`, as a sorted relative path with forward slashes.
fn files_below(root: &Path) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with('~') {
            continue;
        } else if entry.path().is_dir() {
            files.extend(
                files_below(&entry.path())?
                    .iter()
                    .map(|file| format!("{name}/{file}")),
            );
        } else {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}

fn output_path(out: &Path, shader: &str, extension: &str) -> PathBuf {
    out.join(format!("{}.{extension}", shader.replace('/', "~")))
}

/// Changes with the compiler's version and options. shaderc tells neither, so this takes two witnesses: the
/// build script's own file, which is linked anew when a static compiler or our options change, and the SPIR-V of
/// a small shader, whose header names the version of a compiler that is a shared library.
fn compiler_stamp() -> u64 {
    let mut hasher = DefaultHasher::new();
    if let Ok(script) = env::current_exe().and_then(fs::metadata) {
        script.len().hash(&mut hasher);
        script.modified().ok().hash(&mut hasher);
    }
    let probe = "#version 450\nvoid main() { discard; }\n";
    compile("probe.frag", &|_| Some(probe.into()))
        .ok()
        .hash(&mut hasher);
    hasher.finish()
}

/// Compiles each shader whose text, includes or compiler differ from the last build, and returns their paths.
fn compile_changed(
    shaders: &Path,
    out: &Path,
    compiler: u64,
) -> Result<Vec<String>, Box<dyn Error>> {
    let sources = |path: &str| fs::read_to_string(shaders.join(path)).ok();
    let mut compiled = Vec::new();
    let mut errors = Vec::new();
    for path in files_below(shaders)?
        .into_iter()
        .filter(|path| shader_kind(path).is_some())
    {
        let mut hasher = DefaultHasher::new();
        compiler.hash(&mut hasher);
        for file in dependencies(&path, &sources) {
            sources(&file).hash(&mut hasher);
        }
        let (stamp, stamp_path) = (
            hasher.finish().to_le_bytes(),
            output_path(out, &path, "stamp"),
        );
        if fs::read(&stamp_path).is_ok_and(|last| last == stamp) {
            continue;
        }
        match compile(&path, &sources) {
            Ok(words) => {
                let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
                fs::write(output_path(out, &path, "spv"), bytes)?;
                fs::write(stamp_path, stamp)?;
                compiled.push(path);
            }
            Err(error) => errors.push(error.to_string()),
        }
    }
    errors.dedup();
    if errors.is_empty() {
        Ok(compiled)
    } else {
        Err(errors.join("\n").into())
    }
}

/// The files of the folder `assets`, beside `demos`, that the demos include, and then their credits.
/// `new --from` copies them.
fn included_assets(demos: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    let mut names = BTreeSet::new();
    for path in files_below(demos)?
        .iter()
        .filter(|path| path.ends_with(".rs"))
    {
        let text = fs::read(demos.join(path))?;
        for after in String::from_utf8_lossy(&text).split("../assets/").skip(1) {
            names.extend(
                after
                    .split_once('"')
                    .map(|(name, _)| format!("assets/{name}")),
            );
        }
    }
    if !names.is_empty() {
        names.insert("assets/README.md".into());
    }
    let files = names
        .into_iter()
        .map(|name| (name.clone(), demos.with_file_name(name)));
    Ok(files.filter(|(_, file)| file.is_file()).collect())
}

fn write_table(shaders: &Path, demos: &Path, out: &Path) -> Result<(), Box<dyn Error>> {
    let row = |name: String, file: PathBuf| format!("({name:?}, include_bytes!({file:?})),\n");
    let mut table = String::from("&[\n");
    for path in files_below(shaders)? {
        table += &row(format!("shaders/{path}"), shaders.join(&path));
        if shader_kind(&path).is_some() {
            table += &row(format!("spirv/{path}"), output_path(out, &path, "spv"));
        }
    }
    for path in files_below(demos)? {
        table += &row(format!("demos/{path}"), demos.join(&path));
    }
    for (name, file) in included_assets(demos)? {
        table += &row(name, file);
    }
    Ok(fs::write(out.join("embedded.rs"), table + "]\n")?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_recompiles_only_what_depends_on_it() {
        let shaders = tempfile::tempdir().unwrap();
        let out = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| fs::write(shaders.path().join(name), text).unwrap();
        let build_with = |compiler| compile_changed(shaders.path(), out.path(), compiler).unwrap();
        let build = || build_with(compiler_stamp());
        write("inner.glsl", "const float A = 1.0;\n");
        write("outer.glsl", "#include \"inner.glsl\"\n");
        write(
            "user.frag",
            "#version 450\n#include \"outer.glsl\"\nvoid main() {}\n",
        );
        write("other.frag", "#version 450\nvoid main() {}\n");
        assert_eq!(build(), ["other.frag", "user.frag"]);
        assert!(build().is_empty());
        write("inner.glsl", "const float A = 2.0;\n");
        assert_eq!(build(), ["user.frag"]);
        assert_eq!(build_with(!compiler_stamp()), ["other.frag", "user.frag"]);
    }
}
