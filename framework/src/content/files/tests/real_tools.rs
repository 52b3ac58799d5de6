//! One cone, as Blender and the compressors wrote it. `samples/README.md` has the commands.

use super::{assert_near, assert_warns, sample_path, texel};
use crate::content::{MapKind, Mesh, Model, Pose, load_model};

fn load(name: &str) -> Model {
    let model = load_model(&sample_path(name)).unwrap();
    assert_warns(&model.warnings, &[]);
    model
}

fn posed(model: &Model, time: f32) -> Mesh {
    let mut pose = Pose::rest(model);
    for clip in &model.animations {
        pose.animate(model, clip, time);
    }
    let meshes = model
        .instances()
        .map(|(node, primitive)| model.posed_mesh(&pose, node, primitive));
    meshes.collect()
}

/// Every vertex of each has its like in the other, and all triangles face the way of their normals.
#[track_caller]
fn assert_same_shape(found: &Mesh, expected: &Mesh, name: &str, compares_normals: bool) {
    assert_eq!(found.indices.len(), expected.indices.len(), "{name}");
    for (one, other) in [(found, expected), (expected, found)] {
        for vertex in &one.vertices {
            let mut alike = other.vertices.iter().filter(|it| {
                it.position.distance(vertex.position) < 0.01 && it.uv.distance(vertex.uv) < 0.002
            });
            let has_like =
                alike.any(|it| !compares_normals || it.normal.dot(vertex.normal) > 0.999);
            assert!(has_like, "{name}: {vertex:?}");
        }
    }
    for [a, b, c] in found.triangles() {
        assert!(
            (b.position - a.position)
                .cross(c.position - a.position)
                .dot(a.normal)
                > 0.0,
            "{name}"
        );
    }
}

#[test]
fn every_format_and_compression_gives_the_same_cone() {
    let expected = posed(&load("cone.glb"), 0.0);
    for name in [
        "cone.obj",
        "cone-khr.glb",
        "cone-webp.glb",
        "bend.fbx",
        "bend-draco.glb",
        "bend-meshopt.glb",
    ] {
        let model = load(name);
        assert_same_shape(&posed(&model, 0.0), &expected, name, true);
        let material = &model.materials[model.primitives[0].material];
        let green = texel(material, MapKind::Color, [0.75, 0.25]) * material.color;
        assert_near(green, [0.021, 0.578, 0.045, 1.0], 0.002);
        assert_near(material.emissive, [0.0, 0.5, 0.0], 1e-6);
        assert_near([material.roughness, material.metallic], [0.25, 0.0], 1e-3);
    }
}

#[test]
fn skins_and_morphs_move_alike_in_fbx_and_under_compression() {
    let expected = posed(&load("bend.glb"), 0.75);
    assert!(
        expected.bounds().max.x > 1.4 && expected.bounds().max.z > 1.4,
        "it should widen and bend"
    );
    for name in ["bend.fbx", "bend-draco.glb", "bend-meshopt.glb"] {
        // Blender's FBX has no normals for its blend shapes.
        assert_same_shape(
            &posed(&load(name), 0.75),
            &expected,
            name,
            name != "bend.fbx",
        );
    }
}

#[test]
fn an_fbx_carries_its_texture_within_it() {
    let model = super::read("fbx", super::sample("bend.fbx")).unwrap();
    assert_eq!(
        model.materials[0].color_texture.as_ref().unwrap().size().x,
        16
    );
}

#[test]
fn a_text_fbx_in_centimetres_comes_out_in_metres() {
    let model = load_model(&sample_path("cone-text.fbx")).unwrap();
    let in_centimetres =
        posed(&model, 0.0).transformed(glam::Mat4::from_scale(glam::Vec3::splat(100.0)));
    assert_same_shape(
        &in_centimetres,
        &posed(&load("cone.glb"), 0.0),
        "cone-text.fbx",
        true,
    );
}
