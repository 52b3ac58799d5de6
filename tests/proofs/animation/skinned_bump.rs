use crate::{
    bending_gltf::bending_gltf,
    raster::share_in_place,
    rig::{Errors, Rig},
};
use vkfx::kit::inputs::character::Character;
use vkfx_framework::{
    content::{Node, Skin, SkinWeights, Transform},
    prelude::*,
};

/// A ring on two bones, with the mesh turned by `mesh` and each bone by `bones`.
fn ring(mesh: Quat, bones: Quat) -> Model {
    let mut model = Model::from(shapes::torus(1.0, 0.45, 32).transformed(Mat4::from_quat(mesh)));
    let primitive = &mut model.primitives[0];
    let share =
        |vertex: &Vertex| SkinWeights::strongest([(0, vertex.uv.x), (1, 1.0 - vertex.uv.x)]);
    primitive.skin_weights = primitive.mesh.vertices.iter().map(share).collect();
    model.nodes[0].skin = Some(0);
    let bone = Node {
        transform: Transform {
            rotation: bones,
            ..Transform::default()
        },
        ..Node::default()
    };
    model.nodes.extend([bone.clone(), bone]);
    model.skins.push(Skin {
        joints: vec![(1, Mat4::IDENTITY), (2, Mat4::IDENTITY)],
    });
    model
}

#[test]
fn turning_every_bone_equals_turning_the_model() {
    let turn = Quat::from_rotation_x(1.1) * Quat::from_rotation_y(2.0);
    for method in ["dot3", "reflection"] {
        let rig = |model: Model| {
            let settings = format!("method={method}");
            Rig::with("skinned-bump", [160, 90], &settings, |config| {
                config.inputs.model = Some(model.into())
            })
        };
        let expected = rig(ring(turn, Quat::IDENTITY)).draw(0.0);
        let mut skinned = rig(ring(Quat::IDENTITY, turn));
        let errors = Errors::between(&skinned.draw(0.0), &expected);
        skinned.set("skin_basis=false").unwrap();
        let unskinned = Errors::between(&skinned.draw(0.0), &expected);
        assert!(
            errors.mean < 5e-4 && unskinned.mean > 0.02,
            "{method}: {errors:?} against {unskinned:?}"
        );
    }
}

#[test]
fn two_bones_blend_as_on_the_cpu() {
    let model = bending_gltf(0.0);
    let mut rig = Rig::with("skinned-bump", [160, 90], "speed=1", |config| {
        config.inputs.model = Some(model.clone())
    });
    rig.draw(0.8);
    let on_plinth = Mat4::from_translation(Vec3::Y * 0.65) * Mat4::from_scale(Vec3::splat(0.7));
    let share = share_in_place(
        &rig,
        &Character::new(model, 0).mesh_at(0.8).transformed(on_plinth),
    );
    assert!(share > 0.98, "{share}");
}
