//! Compiles GLSL to SPIR-V for vkfx: [`embed`] in a build script, [`compile`] at run time.
//!
//! Shaders are named by their path below the shader folder, with forward slashes. `#include
//! "x.glsl"` looks beside the including file first, then from the top of the folder.

mod embed;
mod include;
mod version;

pub use embed::embed;
pub use include::{Sources, dependencies, expand};

use std::{fmt, sync::LazyLock};

/// One message of the compiler.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The file at fault, which may be an include.
    pub path: String,
    /// Counted from 1; `None` when the fault is in the shader as a whole.
    pub line: Option<u32>,
    /// What is wrong.
    pub message: String,
}

/// Why a shader did not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError(pub Vec<Diagnostic>);

impl CompileError {
    fn whole_file(path: &str, message: impl ToString) -> Self {
        Self(vec![Diagnostic {
            path: path.into(),
            line: None,
            message: message.to_string(),
        }])
    }

    /// Splits shaderc's `file:line: error: message` lines.
    fn parse(path: &str, log: &str) -> Self {
        let diagnostic = |text: &str| {
            let (place, message) = text
                .split_once(": error: ")
                .or_else(|| text.split_once(": warning: "))?;
            let numbered = place
                .rsplit_once(':')
                .and_then(|(path, line)| Some((path, line.parse().ok()?)));
            let (path, line) = numbered.map_or((place, None), |(path, line)| (path, Some(line)));
            Some(Diagnostic {
                path: path.into(),
                line,
                message: message.trim().into(),
            })
        };
        let found: Vec<_> = log.lines().filter_map(diagnostic).collect();
        if found.is_empty() {
            Self::whole_file(path, log.trim())
        } else {
            Self(found)
        }
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines = self.0.iter().map(
            |Diagnostic {
                 path,
                 line,
                 message,
             }| match line {
                Some(line) => format!("{path}:{line}: {message}"),
                None => format!("{path}: {message}"),
            },
        );
        f.write_str(&lines.collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for CompileError {}

fn shader_kind(path: &str) -> Option<shaderc::ShaderKind> {
    match path.rsplit_once('.')?.1 {
        "vert" => Some(shaderc::ShaderKind::Vertex),
        "tesc" => Some(shaderc::ShaderKind::TessControl),
        "tese" => Some(shaderc::ShaderKind::TessEvaluation),
        "task" => Some(shaderc::ShaderKind::Task),
        "mesh" => Some(shaderc::ShaderKind::Mesh),
        "geom" => Some(shaderc::ShaderKind::Geometry),
        "frag" => Some(shaderc::ShaderKind::Fragment),
        "comp" => Some(shaderc::ShaderKind::Compute),
        _ => None,
    }
}

/// Compiles the shader at `path`; its extension gives the stage: `vert`, `tesc`, `tese`, `geom`,
/// `task`, `mesh`, `frag` or `comp`.
///
/// The SPIR-V is of version 1.3, or 1.5 for task and mesh shaders and for ray queries. `#pragma
/// spirv 1.6` asks for a newer one.
///
/// The SPIR-V is not optimised: drivers do that themselves, and reflection needs the names.
pub fn compile(path: &str, sources: Sources) -> Result<Vec<u32>, CompileError> {
    let fail = |message: &str| CompileError::whole_file(path, message);
    let kind = shader_kind(path).ok_or_else(|| {
        fail("a shader's name ends in .vert, .tesc, .tese, .geom, .task, .mesh, .frag or .comp")
    })?;
    let source = sources(path).ok_or_else(|| fail("there is no such shader"))?;
    // While a compiler lives, glslang keeps its table of built-ins, which takes longer to make than
    // most shaders.
    static COMPILER: LazyLock<shaderc::Result<shaderc::Compiler>> =
        LazyLock::new(shaderc::Compiler::new);
    let compiler = COMPILER
        .as_ref()
        .map_err(|error| fail(&error.to_string()))?;
    let mut options = shaderc::CompileOptions::new().map_err(|error| fail(&error.to_string()))?;
    let vulkan =
        version::vulkan_for(kind, &expand(path, sources)).map_err(|message| fail(&message))?;
    options.set_target_env(shaderc::TargetEnv::Vulkan, vulkan as u32);
    options.set_warnings_as_errors();
    options.set_include_callback(|name, _, from, depth| {
        if depth > include::MAX_DEPTH {
            return Err(format!("\"{name}\" includes itself: add an #ifndef guard"));
        }
        let (resolved_name, content) = include::resolve(name, from, sources)
            .ok_or_else(|| format!("cannot find \"{name}\""))?;
        Ok(shaderc::ResolvedInclude {
            resolved_name,
            content,
        })
    });
    if source.contains('\0') {
        return Err(fail("the file is not text"));
    }
    match compiler.compile_into_spirv(&source, kind, path, "main", Some(&options)) {
        Ok(artifact) => Ok(artifact.as_binary().to_vec()),
        Err(shaderc::Error::CompilationError(_, log)) => Err(CompileError::parse(path, &log)),
        Err(error) => Err(fail(&error.to_string())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_in_an_include_names_its_file_and_line() {
        let sources = |path: &str| match path {
            "a/main.frag" => {
                Some("#version 450\n#include \"lib/bad.glsl\"\nvoid main() {}\n".into())
            }
            "lib/bad.glsl" => Some("\n\nfloat f() { return missing; }\n".into()),
            _ => None,
        };
        let error = compile("a/main.frag", &sources).unwrap_err();
        assert_eq!(
            (error.0[0].path.as_str(), error.0[0].line),
            ("lib/bad.glsl", Some(3))
        );
        assert!(error.to_string().contains("missing"));
    }

    #[test]
    fn an_include_cycle_is_an_error() {
        let sources = |path: &str| match path {
            "main.frag" => Some("#version 450\n#include \"loop.glsl\"\nvoid main() {}\n".into()),
            _ => Some("#include \"loop.glsl\"\n".into()),
        };
        assert!(
            compile("main.frag", &sources)
                .unwrap_err()
                .to_string()
                .contains("includes itself")
        );
    }
}
