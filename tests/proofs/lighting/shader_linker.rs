#[path = "../../../demos/lighting/shader-linker/recipe.rs"]
mod recipe;

use crate::{
    probe::as_model,
    rig::{Errors, Rig},
};
use rayon::prelude::*;
use recipe::{Recipe, Reflection, Space};
use std::collections::BTreeSet;
use vkfx::lighting::shader_linker::linker::{Library, link};
use vkfx_framework::{gpu::Shader, prelude::*};

/// A rig that is quick to rebuild.
fn light_rig(settings: &str) -> Rig {
    Rig::with("shader-linker", [32, 32], settings, |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 8));
        config.inputs.environment = Some(
            Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, |_| Vec4::ONE)
                .with_mips()
                .into(),
        );
    })
}

fn figure(rig: &mut Rig, name: &str) -> f64 {
    rig.draw(0.0);
    rig.reports()
        .iter()
        .find(|report| report.0 == name)
        .unwrap()
        .1
}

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
fn every_interface_between_the_stages_passes_validation() {
    // Lights and their space change only the body of the vertex shader.
    let mut rig = light_rig("point_lights=3 directional_lights=2");
    for reflection in ["bump", "cube-map", "none"] {
        rig.set(&format!("reflection={reflection}")).unwrap();
        for change in ["fog=true", "skinning=false", "fog=false", "skinning=true"] {
            rig.set(change).unwrap();
            rig.draw(0.0);
        }
    }
}

#[test]
fn eye_and_world_space_agree() {
    let mut rig = Rig::new(
        "shader-linker",
        [160, 120],
        "point_lights=3 directional_lights=2",
    );
    let [world, eye, matt] = ["space=world", "space=eye", "specular=false"].map(|setting| {
        rig.set(setting).unwrap();
        rig.draw(0.4)
    });
    assert!(
        Errors::between(&world, &eye).worst < 0.004,
        "{:?}",
        Errors::between(&world, &eye)
    );
    assert!(Errors::between(&eye, &matt).worst > 0.1);
}

#[test]
fn a_repeated_request_is_a_cache_hit_and_unused_fragments_cost_nothing() {
    let mut rig = light_rig("point_lights=1 directional_lights=2");
    let first = [
        "cache hit",
        "repeats dropped",
        "unused dropped",
        "SPIR-V instructions",
    ]
    .map(|name| figure(&mut rig, name));
    assert_eq!(first[..3], [0.0, 4.0, 0.0]);
    rig.set("specular=false").unwrap();
    assert_eq!(
        ["cache hit", "unused dropped"].map(|name| figure(&mut rig, name)),
        [0.0, 4.0]
    );
    assert!(figure(&mut rig, "SPIR-V instructions") < first[3]);
    rig.set("specular=true").unwrap();
    assert_eq!(
        ["cache hit", "SPIR-V instructions"].map(|name| figure(&mut rig, name)),
        [1.0, first[3]]
    );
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
