use crate::{
    bending_gltf::bending_gltf,
    measures::{assert_share_alike, image_layer},
    raster::{drawn_position, share_in_place},
    rig::{Errors, Rig, tonemap},
    subjects::hit_plane,
};
use vkfx::kit::inputs::character::Playback;
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{
    content::{AlphaMode, Material, Node, PointsAndLines, Primitive, Skin, SkinWeights, Transform},
    gpu::Pixels,
    prelude::*,
};

fn reported(rig: &Rig, name: &str) -> f64 {
    rig.reports()
        .iter()
        .find(|report| report.0 == name)
        .unwrap()
        .1
}

#[test]
fn culling_and_state_sorting_change_the_counts_and_no_pixel() {
    let mut rig = Rig::new("scene-viewer", [160, 90], "inset=false");
    for camera in [
        rig.config().camera,
        Camera::orbit(-70.0, 5.0, 9.0)
            .target(0.0, 3.0, -3.0)
            .planes(3.0, 500.0),
    ] {
        rig.set_camera(camera);
        let mut frame = |cull: bool, sort: bool| {
            rig.set(&format!("cull={cull}"))
                .and_then(|()| rig.set(&format!("sort_state={sort}")))
                .unwrap();
            let counters = rig.capture(7.0).unwrap().counters();
            assert!(reported(&rig, "nodes") > 2000.0);
            (
                rig.image("output"),
                counters,
                reported(&rig, "culled nodes"),
            )
        };
        let both = frame(true, true);
        let unculled = frame(false, true);
        let unsorted = frame(true, false);
        assert_eq!(Errors::between(&both.0, &unculled.0).worst, 0.0);
        assert_eq!(Errors::between(&both.0, &unsorted.0).worst, 0.0);
        assert!(
            both.2 > 500.0
                && unculled.2 == 0.0
                && f64::from(unculled.1.draws - both.1.draws) >= both.2
        );
        assert_eq!(both.1.draws, unsorted.1.draws);
        assert!(
            unsorted.1.pipeline_binds > 10 * both.1.pipeline_binds,
            "{:?} {:?}",
            both.1,
            unsorted.1
        );
        assert!(unsorted.1.descriptor_binds > 10 * both.1.descriptor_binds);
    }
}

#[test]
fn blended_nodes_are_drawn_from_far_to_near() {
    // Two half-clear panes that only glow. The file lists the near one, which is red, first.
    let pane = |material| Primitive {
        mesh: shapes::quad(Vec2::ONE, 1),
        material,
        ..Primitive::default()
    };
    let glow = |emissive| {
        let color = vec4(0.0, 0.0, 0.0, 0.5);
        Material {
            color,
            emissive,
            metallic: 1.0,
            roughness: 1.0,
            alpha_mode: AlphaMode::Blend,
            ..Material::default()
        }
    };
    let node = |primitive, z| {
        let transform = Transform {
            translation: Vec3::Z * z,
            ..Transform::default()
        };
        Node {
            primitives: vec![primitive],
            transform,
            ..Node::default()
        }
    };
    let model = Model {
        nodes: vec![node(0, 0.1), node(1, -0.1)],
        primitives: vec![pane(0), pane(1)],
        materials: vec![glow(Vec3::X * 0.8), glow(Vec3::Y * 0.8)],
        ..Model::default()
    };
    let mut rig = Rig::with("scene-viewer", [32, 18], "inset=false", |config| {
        config.inputs.model = Some(model.into())
    });
    let sorted = rig.draw(0.0).at(16, 9).xyz();
    rig.set("sort_depth=false").unwrap();
    let swapped = sorted - rig.draw(0.0).at(16, 9).xyz();
    // On top, a pane gives half of its 0.8; underneath, a quarter.
    assert!(
        swapped.abs_diff_eq(vec3(0.2, -0.2, 0.0), 0.005),
        "{swapped}"
    );
}

#[test]
fn a_morphing_skinned_gltf_is_where_the_cpu_puts_it_and_is_not_culled_by_its_rest_box() {
    let model = bending_gltf(0.9);
    let mut playback = Playback::new(model.clone(), 0);
    let fit =
        Mat4::from_translation(Vec3::Z * -3.0) * Mat4::from_rotation_y(0.35) * playback.fit(12.0);
    let mesh = playback.mesh_at(1.0).transformed(fit);
    let tip = mesh
        .vertices
        .iter()
        .map(|vertex| vertex.position)
        .min_by(|a, b| a.x.total_cmp(&b.x))
        .unwrap();
    let mut rig = Rig::with("scene-viewer", [480, 320], "inset=false", |config| {
        config.inputs.model = Some(model)
    });
    // The second view holds only the end that has swung out of the box around the rest pose.
    for (target, fov) in [(mesh.bounds().center(), 35.0), (tip, 4.0)] {
        rig.set_camera(
            Camera::orbit(0.0, 20.0, 25.0)
                .target(target.x, target.y, target.z)
                .fov(fov)
                .planes(10.0, 60.0),
        );
        rig.draw(1.0);
        let share = share_in_place(&rig, &mesh);
        assert!(share > 0.9, "{share} at a field of {fov}");
    }
}

/// A user's model under a grey sky, seen from the front.
fn exhibit(model: Model) -> Rig {
    let sky = Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, |_| Vec4::splat(0.25));
    Rig::with("scene-viewer", [64, 64], "inset=false", |config| {
        config.inputs.model = Some(model.into());
        config.inputs.environment = Some(sky.with_mips().into());
        config.camera = Camera::orbit(0.35_f32.to_degrees(), 0.0, 25.0)
            .target(0.0, 6.0, -3.0)
            .planes(2.0, 100.0);
    })
}

#[test]
fn a_model_gets_the_sky_the_sun_and_its_own_glow_through_its_maps() {
    let texel = |texel: Vec4| {
        Some(Texture::from_texels(vk::Format::R16G16B16A16_SFLOAT, 1, 1, &[texel]).into())
    };
    let color = vec3(0.8, 0.4, 0.2);
    let material = Material {
        color: color.extend(1.0),
        specular: 0.0,
        metallic: 1.0,
        metallic_roughness_texture: texel(vec4(0.0, 1.0, 0.0, 1.0)),
        occlusion_texture: texel(Vec4::splat(0.5)),
        emissive_texture: texel(vec4(0.0, 0.1, 0.3, 1.0)),
        ..Material::default()
    };
    let mut rig = exhibit(Model {
        materials: vec![material],
        ..Model::from(shapes::quad(Vec2::ONE, 1))
    });
    let facing = (Quat::from_rotation_y(0.35) * Vec3::Z).dot(vec3(-0.74, 0.45, 0.5));
    let expected = color * (0.25 * 0.5 + 0.9 * facing) + vec3(0.0, 0.1, 0.3);
    let found = rig.draw(0.0).at(32, 32).xyz();
    assert!(found.abs_diff_eq(expected, 0.004), "{found} {expected}");
}

#[test]
fn a_model_of_only_points_and_lines_is_fitted_and_drawn() {
    let vertex = |x: f32, y: f32, color: Vec3| Vertex {
        color: color.extend(1.0),
        ..Vertex::new(vec3(x, y, 0.0), Vec3::ZERO, Vec2::ZERO)
    };
    let loose = PointsAndLines {
        vertices: vec![
            vertex(700.0, 0.0, Vec3::X),
            vertex(700.0, 100.0, Vec3::X),
            vertex(720.0, 50.0, Vec3::Y),
            vertex(680.0, 50.0, Vec3::Y),
        ],
        lines: vec![0, 1],
        points: vec![2, 3],
        ..PointsAndLines::default()
    };
    let picture = exhibit(Model {
        nodes: vec![Node {
            points_and_lines: vec![0],
            ..Node::default()
        }],
        points_and_lines: vec![loose],
        materials: vec![Material::default()],
        ..Model::default()
    })
    .draw(0.0);
    // The line is in the middle, and a point on either side of it.
    let row: Vec<f32> = (0..64)
        .map(|x| {
            (30..34)
                .map(|y| picture.at(x, y).x - picture.at(x, y).y)
                .sum()
        })
        .collect();
    let strongest = |columns: std::ops::Range<usize>, sign: f32| {
        row[columns]
            .iter()
            .map(|red| red * sign)
            .fold(0.0, f32::max)
    };
    assert!(strongest(31..33, 1.0) > 1.0, "{row:?}");
    assert!(
        strongest(18..28, -1.0) > 0.15 && strongest(36..46, -1.0) > 0.15,
        "{row:?}"
    );
}

#[test]
fn a_fifth_joint_moves_the_vertices_as_on_the_cpu() {
    let mut model = Model::from(shapes::quad(Vec2::ONE, 2));
    let primitive = &mut model.primitives[0];
    let pull = |vertex: &Vertex| SkinWeights {
        joints: [1; 4].into(),
        weights: Vec4::X * 0.4 * vertex.uv.x,
    };
    primitive.skin_weights =
        vec![SkinWeights::strongest([(0, 1.0)]); primitive.mesh.vertices.len()];
    primitive.extra_skin_weights = primitive.mesh.vertices.iter().map(pull).collect();
    model.nodes[0].skin = Some(0);
    let moved = Transform {
        translation: vec3(0.0, 1.0, 0.8),
        ..Transform::default()
    };
    model.nodes.extend([
        Node::default(),
        Node {
            transform: moved,
            ..Node::default()
        },
    ]);
    model.skins.push(Skin {
        joints: vec![(1, Mat4::IDENTITY), (2, Mat4::IDENTITY)],
    });

    let (posed, _) = model.flatten();
    let errors = Errors::between(
        &exhibit(Model::from(posed)).draw(0.0),
        &exhibit(model).draw(0.0),
    );
    assert!(errors.mean < 0.001, "{errors:?}");
}

/// In place of `kit/gltf_maps.glsl`: one material everywhere, which passes on a share of each light
/// that it is given. `pbr`'s proofs cover what a real one does with them.
const PLAIN_MATERIAL: &str = "
    #include \"lib/pbr.glsl\"
    const bool unlit = false;
    Material readMaterial(vec3 color, vec2 uv, mat3 frame, bool hasNormalMap, bool hasOtherMaps) {
        return Material(color, vec3(0.28, 0.96, 0.0), 0.0, 0.2, 1.0, vec3(0.02), vec3(0.04), 1.0);
    }
    #define punctualLight(material, toEye, toLight, light) Light(vec3(0.03), vec3(0.05) + 0.0 * (light))
    #define splitSumReflection(material, blurred, scaleAndBias) (blurred)
    #define environmentLight(material, mirrored, ambient, scaleAndBias, compensates) Light(0.5 * (ambient), 0.5 * (mirrored))
";

fn town_sky(direction: Vec3) -> Vec3 {
    let sunward = 0.5 + 0.5 * direction.dot(vec3(-0.74, 0.45, 0.5));
    let horizon = vec3(0.5, 0.68, 0.9).lerp(vec3(0.95, 0.8, 0.62), sunward);
    vec3(0.02, 0.2, 0.62).lerp(horizon, 1.0 / (1.0 + 22.0 * direction.y.max(0.0)))
}

#[test]
fn the_town_is_lit_by_its_sky_and_the_water_mirrors_the_probe_and_fades_to_haze() {
    let mut rig = Rig::with("scene-viewer", [240, 135], "inset=false", |config| {
        config
            .shaders
            .edit("kit/gltf_maps.glsl", PLAIN_MATERIAL.into());
    });
    let picture = rig.draw(0.0);
    let depths = rig.image("depth");
    let faces: Vec<Pixels> = (0..6)
        .map(|face| image_layer(&rig, "probe", face))
        .collect();
    let probe =
        Texture::cube_from_texel_fn(vk::Format::R16G16B16A16_SFLOAT, faces[0].width, |at| {
            faces[at.z as usize].at(at.x, at.y)
        });
    let normal = vec3(0.28, 0.96, 0.0);
    let ambient = vec3(0.15, 0.13, 0.19).lerp(vec3(0.17, 0.26, 0.5), 0.98);
    // The bay, the open sea, and the land.
    let mut kinds: [Vec<(Vec3, Vec3)>; 3] = Default::default();
    for (x, y, found) in picture.iter().filter(|&(x, y, _)| depths.at(x, y).x < 1.0) {
        let (eye, ray) = rig.ray(x, y);
        let drawn = drawn_position(&rig, x, y, depths.at(x, y).x);
        let is_water = drawn.y.abs() < 0.03;
        let point = if is_water {
            hit_plane((eye, ray), Vec3::Y)
        } else {
            drawn
        };
        let mirrored = ray.reflect(normal);
        let mut blurred = ambient.lerp(town_sky(mirrored), 0.64);
        if is_water {
            // Where the mirrored ray leaves the probe's sphere.
            let from = point - Vec3::Y * 0.1;
            let room = 14.0 * 14.0 - from.reject_from_normalized(mirrored).length_squared();
            let reach = room.max(0.0).sqrt() - from.dot(mirrored);
            let seen = probe.sample_direction(
                0,
                ((from + mirrored * reach) * vec3(1.0, 1.0, -1.0)).normalize(),
            );
            let trust = smoothstep(0.0, 30.0, room) * smoothstep(0.0, 2.0, reach);
            blurred = blurred.lerp(town_sky(mirrored).lerp(seen.xyz(), trust), 0.8);
        }
        let light = 0.1 + 0.5 * (ambient + blurred);
        let hazy = point.distance(eye).min((point.length() - 22.0).max(0.0));
        let expected = tonemap(town_sky(ray.with_y(0.0)).lerp(light, (-0.003 * hazy).exp()));
        let kind = if is_water {
            usize::from(point.length() > 14.0)
        } else {
            2
        };
        kinds[kind].push((found.xyz(), expected));
    }
    for pixels in kinds {
        assert_share_alike(80, pixels);
    }
}

#[test]
fn a_model_casts_its_shadow_away_from_the_sun() {
    let to_sun = Quat::from_rotation_y(-0.35) * vec3(-0.74, 0.45, 0.5);
    let wall = shapes::quad(Vec2::splat(2.0), 1);
    let shade = shapes::quad(Vec2::splat(0.3), 1).transformed(Mat4::from_translation(0.6 * to_sun));
    let matt = Material {
        color: Vec3::splat(0.5).extend(1.0),
        specular: 0.0,
        metallic: 0.0,
        ..Material::default()
    };
    let mesh: Mesh = [wall, shade].into_iter().collect();
    let picture = exhibit(Model {
        materials: vec![matt],
        ..Model::from(mesh)
    })
    .draw(0.0);
    let [shaded, lit] = [32, 44].map(|x| picture.at(x, 32).x);
    assert!(
        (shaded - 0.5 * 0.25).abs() < 0.01 && lit > 0.2,
        "{shaded} {lit}"
    );
}
