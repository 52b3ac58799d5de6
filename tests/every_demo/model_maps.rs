//! A model's maps are sampled at each pixel, or else the demo says what it does with them.

use crate::{SMALL, skinned};
use std::sync::Arc;
use vkfx_framework::{
    content::{MapKind, MapSampling},
    prelude::*,
    runner::{Entry, Picture, Session},
};

/// A box of twelve triangles. Each face has the whole map, whose `band` is far from every vertex.
fn banded_box(kind: MapKind, plain: Vec4, band: Vec4) -> Model {
    let turn = Mat4::from_rotation_y(0.5) * Mat4::from_rotation_x(0.4);
    let mut model = skinned(shapes::cuboid(Vec3::ONE, 1).transformed(turn));
    let texel = |uv: Vec2| {
        if (0.4..0.6).contains(&uv.x) {
            band
        } else {
            plain
        }
    };
    let texture = Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 40, 40, texel).with_mips();
    model.materials[0].set_map(kind, Some(texture.into()), MapSampling::default());
    model
}

fn draw(gpu: &Gpu, entry: &Entry, model: Model) -> Result<(Picture, Vec<String>)> {
    let mut config = entry.config(SMALL);
    config.inputs.model = Some(Arc::new(model));
    let mut session = Session::new(gpu, config)?;
    session.render(entry.preview_time())?;
    Ok((session.picture()?, session.notes().to_vec()))
}

pub fn shows_or_names_the_models_maps(gpu: &Gpu, entry: &Entry) -> Result<()> {
    let flat = vec4(0.5, 0.5, 1.0, 1.0);
    let mut cases = vec![(MapKind::Color, "color", Vec4::ONE, vec4(0.1, 0.0, 0.0, 1.0))];
    if entry.category == "bump" {
        cases.push((MapKind::Normal, "normal", flat, vec4(0.85, 0.5, 0.85, 1.0)));
    }
    for (kind, name, plain, band) in cases {
        let (banded, notes) = draw(gpu, entry, banded_box(kind, plain, band))?;
        if notes
            .iter()
            .any(|note| note.contains(&format!("model's {name} maps")))
        {
            ensure!(
                LEAVE_OUT.contains(&(entry.info.id, kind)),
                "it could sample {name} maps, but says: {notes:?}"
            );
            continue;
        }
        let (unbanded, _) = draw(gpu, entry, banded_box(kind, plain, plain))?;
        ensure!(
            banded != unbanded,
            "the {name} map is not sampled between vertices, and no note says so"
        );
    }
    Ok(())
}

/// The techniques that have no place for a kind of map, as `docs/files.md` lists them.
const LEAVE_OUT: &[(&str, MapKind)] = &[
    ("ambient-aperture", MapKind::Normal),
    ("bump-refraction", MapKind::Color),
    ("cook-torrance", MapKind::Color),
    ("displaced-subdivision", MapKind::Color),
    ("fog-volume", MapKind::Color),
    ("membrane", MapKind::Color),
    ("ogre", MapKind::Color),
    ("offset-bump", MapKind::Color),
    ("shader-linker", MapKind::Color),
    ("texture-matrix", MapKind::Color),
    ("two-sided-lighting", MapKind::Color),
    ("wireframe", MapKind::Color),
];
