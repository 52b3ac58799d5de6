//! The GLSL that the framework puts around an effect's own.

use super::{FRAGMENT, MANIFEST, Outside, VERTEX};
use crate::{
    demo::{Kind, Param, Setup},
    gpu::{Shader, input_locations},
    runner::Entry,
};
use anyhow::{Error, Result, anyhow};
use vkfx_shaderc::CompileError;

const DECLARATIONS: &str = "vkfx/effect.glsl";
const SCREEN: &str = "vkfx/screen.vert";
const SCREEN_WITH_UV: &str = "vkfx/screen_uv.vert";

fn declarations(params: &[Param]) -> String {
    let member = |param: &Param| {
        let type_name = match param.kind {
            Kind::Bool => "bool",
            Kind::Float { .. } => "float",
            _ => "int",
        };
        format!("    {type_name} {};\n", param.name)
    };
    let mut block: String = params.iter().map(member).collect();
    if !params.is_empty() {
        block = format!("\nlayout(set = 0, binding = 2) uniform EffectParameters {{\n{block}}};\n");
    }
    include_str!("effect.glsl").replace("PARAMETERS", &block)
}

/// The path and the text of each file that every effect can use.
pub fn provided_files(params: &[Param]) -> [(&'static str, String); 3] {
    let screen = |declaration: &str| {
        format!(
            "#version 450\n// One triangle that covers the picture.\n\n{declaration}vec2 uv;\n\n\
             void main() {{\n    uv = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2);\n    \
             gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);\n}}\n"
        )
    };
    [
        (DECLARATIONS, declarations(params)),
        (SCREEN, screen("")),
        (SCREEN_WITH_UV, screen("layout(location = 0) out ")),
    ]
}

fn without_comments(mut glsl: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = glsl.split_once('/') {
        code.extend([before, " "]);
        let end = match after.chars().next() {
            Some('/') => "\n",
            Some('*') => "*/",
            _ => "",
        };
        glsl = after.split_once(end).map_or("", |(_, rest)| rest);
    }
    code + glsl
}

/// Whether the code has a `mainImage` and leaves `main` to us.
fn is_shadertoy(glsl: &str) -> bool {
    let code = without_comments(glsl);
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let words: Vec<_> = code
        .split(|c| !is_in_name(c))
        .filter(|word| !word.is_empty())
        .collect();
    words.contains(&"mainImage") && !words.windows(2).any(|pair| pair == ["void", "main"])
}

/// The user's lines keep their numbers.
fn with_main(glsl: &str) -> String {
    let mut text = include_str!("before_main_image.glsl").to_owned();
    for line in glsl.lines() {
        let is_version = line.trim_start().starts_with("#version");
        text.extend([if is_version { "" } else { line }, "\n"]);
    }
    text + include_str!("after_main_image.glsl")
}

pub struct Program {
    pub shaders: [Shader; 2],
    pub is_shadertoy: bool,
}

impl Program {
    fn compile(setup: &Setup, draws_model: bool) -> Result<Self> {
        let text = setup.shader_source(FRAGMENT)?;
        let path = format!("{}/{FRAGMENT}", setup.folder);
        let is_shadertoy = is_shadertoy(&vkfx_shaderc::expand(&path, &|file| {
            setup.library.source(file)
        }));
        let fragment = if is_shadertoy {
            setup.shader_source(DECLARATIONS)?;
            setup.library.load_variant(&path, &with_main(&text))?
        } else {
            setup.shader(FRAGMENT)?
        };
        let vertex = match () {
            () if draws_model => VERTEX,
            () if input_locations(&fragment)?.is_empty() => SCREEN,
            () => SCREEN_WITH_UV,
        };
        Ok(Self {
            shaders: [setup.shader(vertex)?, fragment],
            is_shadertoy,
        })
    }

    /// A fault is named by the file on disk that the user must mend.
    pub fn new(setup: &Setup, entry: &Entry, outside: &Outside, draws_model: bool) -> Result<Self> {
        let on_disk = |error: Error| match error.downcast::<CompileError>() {
            Ok(CompileError(faults)) if faults[0].path == DECLARATIONS => {
                let line = faults[0].line.unwrap_or(1) as usize;
                let text = declarations(&entry.params);
                let member = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
                let path = outside.folder.join(MANIFEST);
                anyhow!(
                    "{}: GLSL cannot declare `{}`, so give that parameter another name: {}",
                    path.display(),
                    member.trim(),
                    faults[0].message
                )
            }
            Ok(CompileError(mut faults)) => {
                for fault in &mut faults {
                    if let Some(file) = entry.file_on_disk(&fault.path) {
                        fault.path = file.display().to_string();
                    }
                }
                CompileError(faults).into()
            }
            Err(other) => other,
        };
        Self::compile(setup, draws_model).map_err(on_disk)
    }
}
