//! Which version of SPIR-V suits a shader.
//!
//! The oldest that can express it is best. In 1.6, `discard` and workgroup sizes come to need
//! optional features.

use shaderc::{EnvVersion, ShaderKind};

/// These exist only from SPIR-V 1.4 on.
const LATE_EXTENSIONS: [&str; 3] = [
    "GL_EXT_mesh_shader",
    "GL_EXT_ray_query",
    "GL_EXT_ray_tracing",
];

/// The Vulkan whose newest SPIR-V that is: 1.1 has 1.3, 1.2 has 1.5, and 1.3 has 1.6. `glsl` has
/// its includes written out.
pub fn vulkan_for(kind: ShaderKind, glsl: &str) -> Result<EnvVersion, String> {
    let mut needs_1_5 = matches!(kind, ShaderKind::Task | ShaderKind::Mesh);
    let mut needs_1_6 = false;
    for directive in glsl
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix('#'))
    {
        let words: Vec<_> = directive
            .split([' ', '\t', ':'])
            .filter(|word| !word.is_empty())
            .collect();
        match words[..] {
            ["extension", name, ..] => needs_1_5 |= LATE_EXTENSIONS.contains(&name),
            ["pragma", "spirv", "1.3", ..] => {}
            ["pragma", "spirv", "1.5", ..] => needs_1_5 = true,
            ["pragma", "spirv", "1.6", ..] => needs_1_6 = true,
            ["pragma", "spirv", ..] => return Err("`#pragma spirv` takes 1.3, 1.5 or 1.6".into()),
            _ => {}
        }
    }
    Ok(if needs_1_6 {
        EnvVersion::Vulkan1_3
    } else if needs_1_5 {
        EnvVersion::Vulkan1_2
    } else {
        EnvVersion::Vulkan1_1
    })
}

#[cfg(test)]
mod tests {
    use crate::{CompileError, compile};

    fn minor_version(path: &str, included: &str) -> Result<u8, CompileError> {
        let sources = |file: &str| {
            let main = "#version 460\n#include \"head.glsl\"\nvoid main() {}\n";
            Some(if file == path {
                main.into()
            } else {
                format!("{included}\n")
            })
        };
        let [_, _major, minor, _] = compile(path, &sources)?[1].to_be_bytes();
        Ok(minor)
    }

    #[test]
    fn each_shader_gets_the_oldest_version_that_can_express_it() {
        assert_eq!(minor_version("a.frag", ""), Ok(3));
        assert_eq!(
            minor_version("a.frag", "// #extension GL_EXT_ray_query : require"),
            Ok(3)
        );
        assert_eq!(
            minor_version("a.frag", "#extension GL_EXT_ray_query: require"),
            Ok(5)
        );
        assert_eq!(
            minor_version("a.task", "#extension GL_EXT_mesh_shader : require"),
            Ok(5)
        );
        assert_eq!(minor_version("a.comp", "#pragma spirv 1.6"), Ok(6));
        assert!(minor_version("a.comp", "#pragma spirv 2").is_err());
    }
}
