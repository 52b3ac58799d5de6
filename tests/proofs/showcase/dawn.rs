use crate::{
    bending_gltf::bending_gltf,
    measures::{environment, median, shown_vector},
    probe::as_model,
    raster::{fragments, share_in_place},
    rig::{Errors, Rig, hit_sphere, tonemap},
    taps::blank,
};
use vkfx::{
    kit::inputs::character::Playback,
    showcase::dawn::art::fairy::{EXPRESSIONS, FAIRY, MODIFIERS, WING},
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
