use crate::{
    bending_gltf::bending_gltf,
    directions::{LeaningMap, code, coded_environment},
    raster::share_in_place,
    rig::{Errors, Rig, plain_texture, tonemap},
    subjects::{Ball, PAINT},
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

#[test]
fn a_skinned_ball_is_lit_and_mirrors_by_its_bumped_normal() {
    let map = LeaningMap::new(150, 110);
    let to_light = vec3(-0.62, 0.5, 0.6).normalize();
    let mut model = ring(Quat::IDENTITY, Quat::IDENTITY);
    let primitive = &mut model.primitives[0];
    primitive.mesh = shapes::sphere(1.0, 96).colored(PAINT.extend(1.0));
    primitive.skin_weights =
        vec![SkinWeights::strongest([(0, 1.0)]); primitive.mesh.vertices.len()];
    let model = std::sync::Arc::new(model);
    let draw = |settings| {
        let mut rig = Rig::with("skinned-bump", [160, 120], settings, |config| {
            coded_environment(config);
            map.give_to(config);
            config.inputs.model = Some(model.clone());
            config.inputs.texture = plain_texture(Vec3::splat(0.8));
        });
        let picture = rig.draw(0.0);
        (rig, picture)
    };
    let albedo = 0.8 * PAINT;

    let (rig, picture) = draw("method=dot3");
    let ball = Ball::drawn_above(&rig, 0.9);
    ball.assert_shaded(&rig, &picture, |at| {
        let normal = at.frame() * map.normal;
        let key = vec3(1.35, 1.2, 1.0) * normal.dot(to_light).max(0.0);
        let fill = vec3(0.2, 0.22, 0.3) * (0.3 + (-normal.dot(at.incident)).max(0.0));
        tonemap(albedo * (key + fill))
    });

    let (rig, picture) = draw("method=reflection bump_scale=2");
    ball.assert_shaded(&rig, &picture, |at| {
        let normal = at.frame() * map.normal;
        let fresnel = (1.0 - normal.dot(at.incident).abs()).powi(5);
        let foil = (0.3 * albedo.powf(0.5) + 0.7 * albedo).lerp(Vec3::ONE, 0.3 * fresnel);
        let matt = albedo * (0.3 + 0.8 * normal.dot(to_light).max(0.0));
        tonemap(2.6 * code(at.incident.reflect(normal)) * foil + 0.15 * matt)
    });
}
