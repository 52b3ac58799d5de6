use crate::{
    bending_gltf::bending_gltf,
    measures::{Edge, bilinear, environment, median, relative_error, shown_vector},
    probe::as_model,
    raster::{Fragment, drawn_position, fragments, layers, share_in_place},
    rig::{Errors, Rig, hit_sphere, tonemap},
    taps::blank,
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx::{
    kit::inputs::character::Playback,
    showcase::dawn::art::fairy::{EXPRESSIONS, FAIRY, HAIR, MODIFIERS, WING},
};
use vkfx_framework::prelude::*;

/// The fairy on the CPU, without her wings, which leave no depth.
fn fairy_at(playback: &Playback) -> Mesh {
    let opaque = playback
        .model
        .instances()
        .filter(|(_, primitive)| primitive.material != WING);
    opaque
        .map(|(node, primitive)| playback.model.posed_mesh(&playback.pose, node, primitive))
        .collect()
}

/// A user's model at `time`, where the demo puts it.
fn placed(model: &std::sync::Arc<Model>, time: f32) -> Mesh {
    let mut playback = Playback::new(model.clone(), 0);
    let fit = Mat4::from_rotation_y(0.6) * playback.fit(0.6);
    let middle = fit
        .transform_point3(playback.mesh_at(0.0).bounds().center())
        .y;
    playback
        .mesh_at(time)
        .transformed(Mat4::from_translation(Vec3::Y * (1.23 - middle)) * fit)
}

#[test]
fn both_methods_put_the_fairy_where_the_cpu_does() {
    // Between two expressions, with a glance fading out.
    const TIME: f32 = 3.75;
    let mut playback = Playback::new(FAIRY.get().model.clone(), 0);
    playback.seek(TIME);
    let [accumulated, bone_by_bone] = ["accumulated", "bone-by-bone"].map(|method| {
        let mut rig = Rig::new("dawn", [320, 180], &format!("method={method}"));
        let picture = rig.draw(TIME.into());
        let share = share_in_place(&rig, &fairy_at(&playback));
        assert!(share > 0.97, "{method}: {share}");
        assert!(
            rig.reports().contains(&("active targets", 3.0)),
            "{:?}",
            rig.reports()
        );
        picture
    });
    let errors = Errors::between(&accumulated, &bone_by_bone);
    assert!(errors.mean < 1e-4, "{errors:?}");
}

#[test]
fn a_morphing_skinned_gltf_is_where_the_cpu_puts_it() {
    let model = bending_gltf(0.9);
    for method in ["accumulated", "bone-by-bone"] {
        let settings = format!("method={method}");
        let mut rig = Rig::with("dawn", [160, 90], &settings, |config| {
            config.inputs.model = Some(model.clone())
        });
        rig.draw(0.8);
        let share = share_in_place(&rig, &placed(&model, 0.8));
        assert!(share > 0.98, "{method}: {share}");
    }
}

#[test]
fn the_fifty_targets_differ_and_carry_occlusion() {
    let fairy = FAIRY.get();
    let targets = &fairy.model.primitives[0].morph_targets;
    assert_eq!(
        (EXPRESSIONS.len(), MODIFIERS.len(), targets.len()),
        (30, 20, 50)
    );
    for (index, target) in targets.iter().enumerate() {
        assert!(
            target.positions.iter().any(|step| step.length() > 0.003),
            "target {index} moves nothing"
        );
        assert!(
            !targets[..index].contains(target),
            "target {index} is a copy"
        );
    }

    // An open jaw lets light into the mouth: the GPU's occlusion must be the base plus that
    // target's change.
    let jaw = 49;
    let mut playback = Playback::new(fairy.model.clone(), 0);
    playback.seek(0.0);
    let (node, face) = fairy.model.instances().next().unwrap();
    playback.pose.morph_weights[node] = (0..50)
        .map(|target| f32::from(target == 2 || target == jaw))
        .collect();
    let mut mesh = fairy.model.posed_mesh(&playback.pose, node, face);
    for (at, vertex) in mesh.vertices.iter_mut().enumerate() {
        // The CPU rasteriser interpolates normals, so they carry the two values.
        let change = fairy.occlusion_changes[2][at] + fairy.occlusion_changes[jaw][at];
        vertex.normal = vec3(vertex.color.w + change, change, 0.0);
    }
    let mut rig = Rig::with(
        "dawn",
        [200, 200],
        "view=occlusion expression=3 modifier=20",
        |config| {
            config.camera = Camera::orbit(0.0, 0.0, 0.8)
                .target(0.02, 1.33, 0.1)
                .fov(7.0)
        },
    );
    rig.draw(0.0);
    let drawn = rig.image("color");
    let changed = fragments(&rig, &mesh)
        .into_iter()
        .filter(|found| found.vertex.normal.y.abs() > 0.2);
    let errors = Errors::of(changed.map(|found| {
        (
            drawn.at(found.x, found.y).xyz().map(f32::sqrt),
            Vec3::splat(found.vertex.normal.x),
        )
    }));
    assert!(errors.count > 300 && errors.mean < 0.02, "{errors:?}");
}

#[test]
fn skin_matches_the_formula() {
    // The maps' values are 0.02 for the front and 0.08 for the side.
    assert_skin_matches("", [0.08, 0.02]);
    assert_skin_matches("specular=original", [0.02, 0.08]);
}

fn assert_skin_matches(settings: &str, [grazing_gloss, head_on_gloss]: [f32; 2]) {
    // Light that is linear in the direction stays so under a cosine lobe of power p: its slope
    // shrinks by (p + 1) / (p + 2).
    let light = |direction: Vec3, slope: f32| {
        0.5 + vec3(direction.x, direction.y, -direction.z) * 0.4 * slope
    };
    let albedo = vec3(0.7, 0.5, 0.4);
    let ball = as_model(&shapes::sphere(1.0, 128).colored(albedo.extend(1.0))).unwrap();
    let mut rig = Rig::with("dawn", [240, 135], settings, |config| {
        let texel = |direction| light(direction, 1.0).extend(1.0);
        config.inputs.environment =
            Some(Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 16, texel).into());
        config.inputs.model = Some(ball.clone());
        blank(config, &["kit/glow.frag"]);
    });
    let picture = rig.draw(0.0);
    let expected = |x: u32, y: u32| {
        let (eye, ray) = rig.ray(x, y);
        let normal = hit_sphere((eye - Vec3::Y * 1.23, ray), 0.3)? / 0.3;
        let head_on = -normal.dot(ray);
        let terms = vec4(
            head_on,
            1.0 - head_on,
            head_on.powi(3),
            (1.0 - head_on).powi(3),
        );
        let blood = vec4(0.02, 0.1, 0.01, 0.6).dot(terms);
        let blood_color = vec3(1.0, 0.25, 0.1);
        let diffuse = light(normal, 2.0 / 3.0) * albedo * Vec3::ONE.lerp(blood_color, blood);
        let specular = light(ray.reflect(normal), 33.0 / 34.0)
            * (grazing_gloss + (head_on_gloss - grazing_gloss) * terms.z);
        let through = light(ray, 7.0 / 8.0) * albedo * blood_color * blood;
        (head_on > 0.25).then(|| tonemap(diffuse + specular + through))
    };
    let errors = Errors::of(
        picture
            .iter()
            .filter_map(|(x, y, found)| Some((found.xyz(), expected(x, y)?))),
    );
    assert!(errors.count > 4000 && errors.worst < 0.006, "{errors:?}");
}

#[test]
fn the_bump_turns_the_normal_that_finds_the_skins_light() {
    let light = |direction: Vec3, slope: f32| 0.4 + 0.38 * slope * direction;
    let picture = |settings: &str| {
        let settings = format!("specular=off back_light=false {settings}");
        let mut rig = Rig::with("dawn", [160, 160], &settings, |config| {
            config.inputs.environment = environment(|direction| light(direction, 1.0));
            // The veins of the leaves of her skirt.
            config.camera = Camera::orbit(0.0, 20.0, 0.8)
                .target(0.03, 0.88, 0.15)
                .fov(8.0);
        });
        rig.draw(0.0)
    };
    let [bumped, smooth] = ["world", "off"].map(|bump| picture(&format!("bump={bump}")));
    let normals = ["world", "off"].map(|bump| picture(&format!("bump={bump} view=normal")));
    let errors = bumped.iter().filter_map(|(x, y, found)| {
        let [with, without] = normals.each_ref().map(|image| shown_vector(image.at(x, y)));
        let expected = light(with, 2.0 / 3.0) / light(without, 2.0 / 3.0) - 1.0;
        let change = found.xyz() / smooth.at(x, y).xyz() - 1.0;
        (expected.length() > 0.02).then(|| change.distance(expected) / expected.length())
    });
    let error = median(errors, 2000);
    assert!(error < 0.15, "{error}");
}

/// A light that is linear in the direction stays so under a cosine lobe, with a smaller slope.
fn sloping(direction: Vec3, slope: f32) -> Vec3 {
    0.4 + 0.35 * slope * direction
}

const CLEARING: Vec3 = vec3(-0.58, 0.42, 0.698);

/// A close view of the fairy at 1 s under [`sloping`] light, with these shaders blank.
fn close_up(camera: Camera, blanked: &[&str]) -> Rig {
    let mut rig = Rig::with("dawn", [320, 320], "", |config| {
        config.inputs.environment = environment(|direction| sloping(direction, 1.0));
        config.camera = camera;
        blank(config, &["kit/glow.frag"]);
        blank(config, blanked);
    });
    rig.draw(1.0);
    rig
}

/// Her parts of one material at 1 s.
fn parts_of(material: usize) -> Mesh {
    let mut playback = Playback::new(FAIRY.get().model.clone(), 0);
    playback.seek(1.0);
    let parts = playback
        .model
        .instances()
        .filter(|(_, primitive)| primitive.material == material);
    parts
        .map(|(node, primitive)| playback.model.posed_mesh(&playback.pose, node, primitive))
        .collect()
}

/// The vertex shader works out how squarely a surface is seen. This keeps `term` of that cosine in
/// the tangents' w, to be blended as the shader's is.
fn with_facing(mut mesh: Mesh, eye: Vec3, term: fn(f32) -> f32) -> Mesh {
    for vertex in &mut mesh.vertices {
        let to_eye = (eye - vertex.position).normalize();
        vertex.tangent.w = term(vertex.normal.normalize().dot(to_eye).abs());
    }
    mesh
}

fn looking_at(mesh: &Mesh, yaw: f32, fov: f32) -> Camera {
    let [x, y, z] = mesh.bounds().center().to_array();
    Camera::orbit(yaw, 10.0, 1.5).target(x, y, z).fov(fov)
}

#[test]
fn the_wings_are_a_film_whose_colour_follows_its_thickness_and_angle() {
    let wings = parts_of(WING);
    let camera = looking_at(&wings, 160.0, 12.0);
    let rig = close_up(camera, &[]);
    let wings = with_facing(wings, camera.eye(), |cosine| cosine);
    let [samples, depths, pattern] = ["color", "depth", "wing"].map(|name| rig.image(name));
    let mut expected = close_up(camera, &["showcase/dawn/wing.frag"]).image("color");
    let mut pixels = Vec::new();
    for Fragment { x, y, vertex, .. } in layers(&rig, &wings) {
        if rig.view().view_projection.project_point3(vertex.position).z > depths.at(x, y).x {
            continue;
        }
        let ray = rig.ray(x, y).1;
        let normal = vertex.normal.normalize();
        let [vein, thickness, speck, _] = bilinear(&pattern, vertex.uv, Edge::Repeat).to_array();
        let outward = vertex.uv.y.clamp(0.0, 1.0);
        let path = 0.9 * outward + 0.16 * thickness + 0.9 * vertex.tangent.w;
        let film = 0.55 + 0.45 * (TAU * path * vec3(0.85, 1.0, 1.2)).map(f32::cos);
        let tint = (film * vec3(0.6, 0.8, 1.3)).lerp(vec3(1.2, 1.0, 0.6), vein);
        let opacity = (0.12 + 0.3 * outward * outward) * (1.0 - vein) + 0.6 * vein;
        let light = 0.8 * tint * 0.36
            + sloping(ray.reflect(normal), 33.0 / 34.0) * film * 0.1
            + sloping(CLEARING, 33.0 / 34.0) * speck * (1.0 + (5.0 + 60.0 * thickness).sin())
            + sloping(ray, 7.0 / 8.0) * tint * 0.1;
        let pixel = &mut expected.data[(320 * y + x) as usize];
        *pixel = pixel.lerp(tonemap(vertex.color.w * light).extend(1.0), opacity);
        pixels.push((x, y));
    }
    let error = relative_error(
        pixels
            .iter()
            .map(|&(x, y)| (samples.at(x, y).xyz(), expected.at(x, y).xyz())),
    );
    assert!(error < 0.035, "{error}");
}

#[test]
fn the_hair_has_two_bands_of_highlight_and_glows_at_its_edge() {
    let hair = parts_of(HAIR);
    let rig = close_up(looking_at(&hair, -40.0, 2.0), &["showcase/dawn/wing.frag"]);
    let [samples, depths, strands] = ["color", "depth", "strands"].map(|name| rig.image(name));
    let hair = with_facing(hair, rig.view().eye, |cosine| (1.0 - cosine).powi(3));
    let mut pixels = fragments(&rig, &hair);
    pixels.retain(|at| {
        drawn_position(&rig, at.x, at.y, depths.at(at.x, at.y).x).distance(at.vertex.position)
            < 0.001
    });
    let error = relative_error(pixels.iter().map(|&Fragment { x, y, vertex, .. }| {
        let ray = rig.ray(x, y).1;
        let normal = vertex.normal.normalize();
        let strand = bilinear(&strands, vertex.uv, Edge::Repeat);
        let albedo = vertex.color.xyz() * (0.35 + 0.9 * strand.x);
        let cosine = vertex
            .tangent
            .xyz()
            .normalize()
            .dot((CLEARING - ray).normalize())
            + 0.45 * (strand.y - 0.5);
        let band = |shift: f32, power: i32| (1.0 - (cosine + shift).powi(2)).max(0.0).powi(power);
        let sheen =
            vec3(0.11, 0.08, 0.05) * strand.x * band(-0.06, 90) + 0.22 * albedo * band(0.14, 22);
        let thin = vertex.tangent.w;
        let light = sloping(normal, 2.0 / 3.0) * albedo * 0.8
            + sloping(CLEARING, 33.0 / 34.0) * sheen * smoothstep(-0.1, 0.7, normal.dot(CLEARING))
            + sloping(ray, 7.0 / 8.0) * thin * (albedo + vec3(0.25, 0.14, 0.03));
        (samples.at(x, y).xyz(), tonemap(vertex.color.w * light))
    }));
    assert!(error < 0.06, "{error}");
}
