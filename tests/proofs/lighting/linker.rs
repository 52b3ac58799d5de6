//! Tests the linker, whose input is text. The proofs of what its shaders draw are in `shader_linker`.

#[path = "../../../demos/lighting/shader-linker/recipe.rs"]
mod recipe;

use rayon::prelude::*;
use recipe::{Recipe, Reflection, Space};
use std::collections::BTreeSet;
use vkfx::lighting::shader_linker::linker::{Library, link};
use vkfx_framework::gpu::Shader;

#[test]
fn every_combination_links_and_compiles() {
    let library = Library::parse(include_str!(
        "../../../shaders/lighting/shader-linker/fragments.glsl"
    ))
    .unwrap();
    let mut sources = BTreeSet::new();
    for index in 0..576 {
        let [is_eye, specular, skinning, fog] = [1, 2, 4, 8].map(|bit| index & bit != 0);
        let recipe = Recipe {
            point_lights: index / 16 % 4,
            directional_lights: index / 64 % 3,
            space: if is_eye { Space::Eye } else { Space::World },
            specular,
            skinning,
            reflection: [Reflection::Bump, Reflection::CubeMap, Reflection::None]
                [index as usize / 192],
            fog,
        };
        let program = link(&library, &recipe.request(), &["clip_position", "output"]).unwrap();
        assert_eq!(
            program.vertex.matches("// specular_").count() as u32,
            u32::from(specular) * (recipe.point_lights + recipe.directional_lights)
        );
        assert_eq!(program.vertex.contains("palette"), skinning);
        let pixel = program.pixel.replace(
            "#include \"lib/color.glsl\"",
            include_str!("../../../shaders/lib/color.glsl"),
        );
        sources.extend([("linked.vert", program.vertex), ("linked.frag", pixel)]);
    }
    sources.par_iter().for_each(|(path, source)| {
        drop(Shader::from_glsl(path, source).unwrap_or_else(|error| panic!("{error}\n{source}")))
    });
}

#[test]
fn a_faulty_library_is_refused_with_the_cause() {
    for (text, cause) in [
        ("\n//! vertex a -> float x", "line 2: a header is"),
        ("//! hull a: -> float x", "not `hull`"),
        ("//! vertex a: y -> float x", "no fragment gives `y`"),
        (
            "//! vertex a: y -> float x\n//! vertex b: x -> float y",
            "needs its own result",
        ),
        (
            "//! vertex a: -> float x\n//! vertex b: -> float x",
            "given by a and b",
        ),
        (
            "//! vertex a: y -> float x\n//! pixel b: -> float y",
            "a later stage",
        ),
    ] {
        let error = format!(
            "{:#}",
            Library::parse(text)
                .and_then(|library| link(&library, &[], &["x"]))
                .unwrap_err()
        );
        assert!(error.contains(cause), "{error}");
    }
}
