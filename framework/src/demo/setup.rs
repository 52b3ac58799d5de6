//! What a demo is given to create its resources.

use super::{ShaderLibrary, unknown};
use crate::{
    content::{Model, Texture},
    gpu::{Buffer, Gpu, ImageView, Shader},
};
use anyhow::Result;
use ash::vk;
use std::{cell::RefCell, collections::BTreeMap, sync::Arc};

/// The user's files, already read.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Inputs {
    /// As authored: neither centred nor scaled. It is only turned as `--up` says, and moved if it lay far
    /// from its [origin](Model::origin).
    pub model: Option<Arc<Model>>,
    /// 2D, as sRGB colour unless it holds floats, with mips. See [`Texture::as_data`].
    pub texture: Option<Arc<Texture>>,
    /// A linear cube, with mips.
    pub environment: Option<Arc<Texture>>,
}

/// The argument of [`Demo::new`](super::Demo::new).
pub struct Setup<'a> {
    /// The device.
    pub gpu: &'a Gpu,
    /// The size of `output`.
    pub size: vk::Extent2D,
    /// The picture: a single-sample colour attachment and transfer destination. Shaders write linear light
    /// to it. Take its format from here: it is sRGB for people and floating-point for proofs.
    pub output: &'a ImageView,
    /// The buffer that [`Frame::uniform`](super::Frame::uniform) writes to.
    pub uniforms: &'a Buffer,
    /// The user's files.
    pub inputs: &'a Inputs,
    pub(crate) library: &'a ShaderLibrary,
    pub(crate) folder: &'a str,
    /// Each shader that was asked for, with its text if the demo generated it.
    pub(crate) used: &'a RefCell<BTreeMap<String, Option<String>>>,
}

impl Setup<'_> {
    fn find(&self, name: &str) -> Result<(String, String)> {
        let mut paths = [format!("{}/{name}", self.folder), name.to_owned()].into_iter();
        paths
            .find_map(|path| self.library.source(&path).map(|text| (path, text)))
            .ok_or_else(|| {
                let prefix = format!("shaders/{}/", self.folder);
                unknown(
                    "shader",
                    name,
                    self.library
                        .embedded()
                        .paths()
                        .filter_map(|path| path.strip_prefix(&prefix)),
                )
            })
    }

    /// Names a fallback that the demo takes: what this device lacks, and what is done instead. `render`,
    /// `bench`, `compare` and the browser all pass it on, so that nobody takes one path for another.
    ///
    /// ```no_run
    /// # fn new(setup: &vkfx_framework::demo::Setup) {
    /// setup.note("no geometry shaders, so the vertex shader expands the sprites");
    /// # }
    /// ```
    pub fn note(&self, text: impl Into<String>) {
        self.gpu.note(text.into());
    }

    /// Loads a shader by its name in the demo's shader folder, or by a path such as `lib/fullscreen.vert`.
    pub fn shader(&self, name: &str) -> Result<Shader> {
        let (path, _) = self.find(name)?;
        self.used.borrow_mut().insert(path.clone(), None);
        self.library.load(&path)
    }

    /// [`Self::shader`], compiled now with `#define <name_to_define>` after its `#version` line. Use it for
    /// a variant with other inputs or bindings, which a specialization constant cannot give.
    pub fn shader_defining(&self, name: &str, name_to_define: &str) -> Result<Shader> {
        let (path, text) = self.find(name)?;
        self.used.borrow_mut().insert(path.clone(), None);
        self.library
            .load_variant(&path, &with_definition(&text, name_to_define))
    }

    /// Loads the stages of one pipeline.
    pub fn shaders<const N: usize>(&self, names: [&str; N]) -> Result<Vec<Shader>> {
        names.iter().map(|name| self.shader(name)).collect()
    }

    /// The text of a file in the shader folder, for a demo that builds shaders at run time.
    pub fn shader_source(&self, name: &str) -> Result<String> {
        let (path, text) = self.find(name)?;
        self.used.borrow_mut().insert(path, None);
        Ok(text)
    }

    /// Compiles generated GLSL as if it were the file `name` in the demo's shader folder.
    pub fn compile(&self, name: &str, glsl: &str) -> Result<Shader> {
        let path = self.show_generated(name, glsl);
        let sources = |file: &str| {
            if file == path {
                Some(glsl.to_owned())
            } else {
                self.library.source(file)
            }
        };
        let spirv = vkfx_shaderc::compile(&path, &sources)?.into();
        Ok(Shader {
            generated: Some(glsl.into()),
            ..Shader::new(&path, spirv)
        })
    }

    /// Shows generated text in the source pane, as [`Self::compile`] does, and returns its
    /// path. Call it for a shader that comes from the demo's own cache.
    pub fn show_generated(&self, name: &str, text: &str) -> String {
        let path = format!("{}/{name}", self.folder);
        self.used
            .borrow_mut()
            .insert(path.clone(), Some(text.into()));
        path
    }
}

/// `#line` keeps the compiler's messages pointing at the lines of the file.
fn with_definition(glsl: &str, name: &str) -> String {
    let mut text = String::new();
    for (line, number) in glsl.lines().zip(1..) {
        text.extend([line, "\n"]);
        if line.trim_start().starts_with("#version") {
            text += &format!("#define {name}\n#line {}\n", number + 1);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_definition_takes_effect_and_moves_no_line() {
        let glsl =
            "// A comment.\n#version 450\n#ifdef BROKEN\n#error wrong\n#endif\nvoid main() {}\n";
        let compile =
            |name| vkfx_shaderc::compile("a.frag", &|_| Some(with_definition(glsl, name)));
        assert!(compile("OTHER").is_ok());
        assert_eq!(compile("BROKEN").unwrap_err().0[0].line, Some(4));
    }
}
