use crate::rig::{Errors, Rig, hit_sphere, tonemap};
use std::sync::Arc;
use vkfx_framework::{
    content::{AlphaMode, MapKind, MapSampling, Material},
    glam::Affine2,
    prelude::*,
};

const SIZE: [u32; 2] = [48, 48];

fn model(mesh: Mesh, material: Material) -> Model {
    Model {
        materials: vec![material],
        ..Model::from(mesh)
    }
}

fn plain(color: Vec3, metallic: f32, roughness: f32) -> Material {
    Material {
        color: color.extend(1.0),
        metallic,
        roughness,
        ..Material::default()
    }
}

/// `model` at rest, under a sky that is this function of the direction.
fn rig(model: Model, sky: impl Fn(Vec3) -> Vec3 + Sync, settings: &str) -> Rig {
    let cube = Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 32, |direction| {
        sky(direction).extend(1.0)
    });
    Rig::with(
        "pbr",
        SIZE,
        &format!("speed=0 tone_map=none lamps=0 {settings}"),
        |config| {
            config.inputs.model = Some(model.into());
            config.inputs.environment = Some(cube.with_mips().into());
            config.camera = Camera::orbit(0.0, 0.0, 3.2);
        },
    )
}

fn ball(material: Material) -> Model {
    model(shapes::sphere(1.0, 128), material)
}

/// Every few pixels of the ball, away from its outline, against `expected(normal, to_eye)`.
fn errors_on_ball(rig: &mut Rig, expected: impl Fn(Vec3, Vec3) -> Vec3) -> Errors {
    let picture = rig.draw(0.0);
    let pixels = (0..SIZE[1])
        .step_by(3)
        .flat_map(|y| (0..SIZE[0]).step_by(3).map(move |x| (x, y)));
    let errors = Errors::of(pixels.filter_map(|(x, y)| {
        let (eye, ray) = rig.ray(x, y);
        let normal = hit_sphere((eye, ray), 1.0).filter(|normal| normal.dot(-ray) > 0.35)?;
        Some((picture.at(x, y).xyz(), expected(normal, -ray)))
    }));
    assert!(errors.count > 80);
    errors
}

/// The GGX lobe without its Fresnel term, in the tangents of Walter and of Heitz rather than the
/// shader's cosines.
fn lobe(roughness: f32, normal: Vec3, to_eye: Vec3, to_light: Vec3) -> f32 {
    let alpha = roughness * roughness;
    let tan_squared = |direction: Vec3| normal.dot(direction).powi(-2) - 1.0;
    let halfway = (to_eye + to_light).normalize();
    let facets = alpha.powi(2)
        / (PI * normal.dot(halfway).powi(4) * (alpha.powi(2) + tan_squared(halfway)).powi(2));
    let hidden = |direction| ((1.0 + alpha.powi(2) * tan_squared(direction)).sqrt() - 1.0) / 2.0;
    facets
        / (1.0 + hidden(to_eye) + hidden(to_light))
        / (4.0 * normal.dot(to_eye) * normal.dot(to_light))
}

fn edge_weight(to_eye: Vec3, to_light: Vec3) -> f32 {
    (1.0 - (to_eye + to_light).normalize().dot(to_eye)).powi(5)
}

/// The integral of `light` × cosine over the hemisphere, on a plain grid.
fn integral(normal: Vec3, light: impl Fn(Vec3) -> Vec3) -> Vec3 {
    const STEPS: u32 = 96;
    let turn = Quat::from_rotation_arc(Vec3::Z, normal);
    let mut sum = Vec3::ZERO;
    for step in 0..STEPS * STEPS {
        let at = (UVec2::new(step % STEPS, step / STEPS).as_vec2() + 0.5) / STEPS as f32;
        let (sine, cosine) = (at.y * FRAC_PI_2).sin_cos();
        sum += light(turn * (Vec2::from_angle(at.x * TAU) * sine).extend(cosine)) * cosine * sine;
    }
    sum * PI * PI / (STEPS * STEPS) as f32
}

#[test]
fn a_white_surface_vanishes_under_a_white_sky_only_with_compensation() {
    for (metallic, roughness) in [(1.0, 0.1), (1.0, 0.5), (1.0, 1.0), (0.0, 0.3), (0.0, 1.0)] {
        let mut rig = rig(
            ball(plain(Vec3::ONE, metallic, roughness)),
            |_| Vec3::ONE,
            "",
        );
        let errors = errors_on_ball(&mut rig, |_, _| Vec3::ONE);
        assert!(errors.worst < 0.005, "{metallic} {roughness}: {errors:?}");
        assert!(
            rig.image("output")
                .at(0, 0)
                .xyz()
                .abs_diff_eq(Vec3::ONE, 0.002),
            "the sky is not white"
        );
        if (metallic, roughness) == (1.0, 1.0) {
            rig.set("compensation=none").unwrap();
            assert!(errors_on_ball(&mut rig, |_, _| Vec3::ONE).mean > 0.5);
        }
    }
}

#[test]
fn compensation_adds_the_series_of_later_bounces() {
    let color = vec3(0.9, 0.6, 0.2);
    let mut rig = rig(ball(plain(color, 1.0, 0.9)), |_| Vec3::ONE, "");
    let errors = errors_on_ball(&mut rig, |normal, to_eye| {
        let reflected = |f0: Vec3| {
            integral(normal, |to_light| {
                f0.lerp(Vec3::ONE, edge_weight(to_eye, to_light))
                    * lobe(0.9, normal, to_eye, to_light)
            })
        };
        let each_bounce = color.lerp(Vec3::ONE, 1.0 / 21.0) * (1.0 - reflected(Vec3::ONE));
        reflected(color)
            * (0..40)
                .map(|bounces| each_bounce.powf(bounces as f32))
                .sum::<Vec3>()
    });
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn the_table_is_the_quadrature_of_the_lobe() {
    let mut rig = Rig::new("pbr", [8, 8], "scene=chart sky=white rebake=true");
    rig.draw(0.0);
    let table = rig.image("split-sum-table");
    let texels = [8, 20, 40, 63]
        .into_iter()
        .flat_map(|x| [28, 40, 63].map(|y| (x, y)));
    let errors = Errors::of(texels.map(|(x, y)| {
        let Vec2 {
            x: cosine,
            y: roughness,
        } = (UVec2::new(x, y).as_vec2() + 0.5) / 64.0;
        let to_eye = vec3((1.0 - cosine * cosine).sqrt(), 0.0, cosine);
        let expected = integral(Vec3::Z, |to_light| {
            let edge = edge_weight(to_eye, to_light);
            vec3(1.0 - edge, edge, 0.0) * lobe(roughness, Vec3::Z, to_eye, to_light)
        });
        (table.at(x, y).xyz(), expected)
    }));
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn the_lamps_give_the_brdf_of_the_gltf_specification() {
    let lamps = [
        (vec3(-1.7, 1.0, 1.5), vec3(1.0, 0.8, 0.55)),
        (vec3(1.9, -0.7, 1.3), vec3(0.4, 0.65, 1.0)),
    ];
    let color = vec3(0.8, 0.3, 0.1);
    for (metallic, roughness) in [(0.0, 0.5), (0.6, 0.7), (1.0, 0.55)] {
        let mut rig = rig(
            ball(plain(color, metallic, roughness)),
            |_| Vec3::ZERO,
            "lamps=4",
        );
        let errors = errors_on_ball(&mut rig, |normal, to_eye| {
            let lit = lamps.map(|(lamp, tint)| {
                let to_light = (lamp - normal).normalize();
                if to_light.dot(normal) <= 0.0 {
                    return Vec3::ZERO;
                }
                let specular = Vec3::splat(lobe(roughness, normal, to_eye, to_light));
                let edge = edge_weight(to_eye, to_light);
                let paint = (color / PI).lerp(specular, 0.04 + 0.96 * edge);
                let metal = specular * color.lerp(Vec3::ONE, edge);
                paint.lerp(metal, metallic) * to_light.dot(normal) * 4.0 * tint
                    / lamp.distance_squared(normal)
            });
            lit.into_iter().sum()
        });
        assert!(
            errors.mean < 0.002 && errors.worst < 0.03,
            "{metallic}: {errors:?}"
        );
    }
}

/// Light from every side, with a broad bright patch of another colour.
fn patchy_sky(direction: Vec3) -> Vec3 {
    let patch = direction.dot(vec3(-0.6, 0.64, 0.48)).max(0.0).powi(6);
    0.25 + 0.2 * direction + vec3(2.0, 1.2, 0.3) * patch
}

#[test]
fn both_methods_approach_the_integral_over_the_sky_and_sampling_comes_nearer() {
    let color = vec3(0.9, 0.7, 0.5);
    let errors = ["split-sum", "importance-sampling"].map(|method| {
        let settings = format!("compensation=none samples=512 method={method}");
        let mut rig = rig(ball(plain(color, 1.0, 0.5)), patchy_sky, &settings);
        errors_on_ball(&mut rig, |normal, to_eye| {
            integral(normal, |to_light| {
                patchy_sky(to_light)
                    * color.lerp(Vec3::ONE, edge_weight(to_eye, to_light))
                    * lobe(0.5, normal, to_eye, to_light)
            })
        })
    });
    let [split, sampled] = errors;
    assert!(
        split.mean < 0.05 && sampled.mean < 0.008 && sampled.mean < split.mean / 2.0,
        "{errors:?}"
    );
}

#[test]
fn a_mirror_shows_the_sky_and_a_matt_surface_its_irradiance() {
    let mut mirror = rig(ball(plain(Vec3::ONE, 1.0, 0.0)), patchy_sky, "");
    let errors = errors_on_ball(&mut mirror, |normal, to_eye| {
        patchy_sky((-to_eye).reflect(normal))
    });
    assert!(errors.mean < 0.008, "{errors:?}");
    let (_, corner) = mirror.ray(2, 2);
    assert!(
        mirror
            .image("output")
            .at(2, 2)
            .xyz()
            .abs_diff_eq(patchy_sky(corner), 0.02)
    );

    let color = vec3(0.5, 0.9, 0.7);
    let matt = Material {
        specular: 0.0,
        ..plain(color, 0.0, 1.0)
    };
    let errors = errors_on_ball(&mut rig(ball(matt), patchy_sky, ""), |normal, _| {
        color * integral(normal, patchy_sky) / PI
    });
    assert!(errors.mean < 0.012, "{errors:?}");
}

/// A square that faces the camera, at the pixel where its coordinates are returned.
fn on_square(material: Material, settings: &str) -> (Vec2, Vec3) {
    let mut square = model(shapes::quad(Vec2::ONE, 1), material);
    let primitive = &mut square.primitives[0];
    primitive.second_uvs = primitive
        .mesh
        .vertices
        .iter()
        .map(|vertex| 1.0 - vertex.uv)
        .collect();
    let mut rig = rig(square, |_| Vec3::splat(0.5), settings);
    let (eye, ray) = rig.ray(17, 28);
    let point = (eye - ray * eye.z / ray.z).xy() / std::f32::consts::SQRT_2;
    (
        vec2(0.5 + point.x, 0.5 - point.y),
        rig.draw(0.0).at(17, 28).xyz(),
    )
}

#[test]
fn each_map_is_read_through_its_own_coordinates_and_factors() {
    let ramps = |uv: Vec2| vec3(uv.x, uv.y, 0.5 * (uv.x + uv.y));
    let texture = Arc::new(Texture::from_fn(
        vk::Format::R16G16B16A16_SFLOAT,
        64,
        64,
        |uv| ramps(uv).extend(1.0),
    ));
    let transform = Affine2::from_scale_angle_translation(vec2(0.5, 0.7), 0.0, vec2(0.3, 0.1));
    let base = Material {
        emissive_texture_factor: vec3(2.0, 1.0, 0.5),
        occlusion_strength: 0.7,
        normal_scale: 0.6,
        specular: 0.0,
        ..plain(vec3(0.9, 0.8, 0.7), 0.8, 0.6)
    };
    let bumped = |texel: Vec3| {
        let xy = texel.xy() * 2.0 - 1.0;
        ((xy * 0.6)
            .extend((1.0 - xy.length_squared()).sqrt())
            .normalize()
            * 0.5
            + 0.5)
            .powf(2.2)
    };
    type Expected<'a> = &'a dyn Fn(Vec3) -> Vec3;
    let cases: [(MapKind, &str, Expected); 5] = [
        (MapKind::MetallicRoughness, "roughness", &|texel| {
            Vec3::splat(0.6 * texel.y)
        }),
        (MapKind::MetallicRoughness, "metallic", &|texel| {
            Vec3::splat(0.8 * texel.z)
        }),
        (MapKind::Emissive, "emissive", &|texel| {
            texel * vec3(2.0, 1.0, 0.5)
        }),
        (MapKind::Occlusion, "occlusion", &|texel| {
            Vec3::splat(0.3 + 0.7 * texel.x)
        }),
        (MapKind::Normal, "normal", &bumped),
    ];
    for (uv_set, (kind, view, expected)) in [0, 1].into_iter().cycle().zip(cases) {
        let mut material = base.clone();
        material.set_map(
            kind,
            Some(texture.clone()),
            MapSampling {
                uv_set,
                transform,
                ..MapSampling::default()
            },
        );
        let (uv, found) = on_square(material, &format!("view={view}"));
        let uv = transform.transform_point2(if uv_set == 0 { uv } else { 1.0 - uv });
        assert!(
            found.abs_diff_eq(expected(ramps(uv)), 0.004),
            "{view}: {found}"
        );
    }

    // Together in the lit picture: a matt colour in dimmed light, and a glow on top.
    let mut material = Material {
        metallic: 0.0,
        ..base
    };
    for kind in [MapKind::Color, MapKind::Emissive, MapKind::Occlusion] {
        material.set_map(kind, Some(texture.clone()), MapSampling::default());
    }
    let (uv, found) = on_square(material, "");
    let expected =
        ramps(uv) * (vec3(0.9, 0.8, 0.7) * 0.5 * (0.3 + 0.7 * uv.x) + vec3(2.0, 1.0, 0.5));
    assert!(found.abs_diff_eq(expected, 0.004), "{found} {expected}");
}

#[test]
fn alpha_masks_or_blends_an_unlit_colour_over_the_sky() {
    let color = vec3(0.9, 0.2, 0.1);
    let sky = Vec3::splat(0.5);
    for (alpha_mode, expected) in [
        (AlphaMode::Opaque, color),
        (AlphaMode::Mask(0.2), color),
        (AlphaMode::Mask(0.4), sky),
        (AlphaMode::Blend, sky.lerp(color, 0.3)),
    ] {
        let material = Material {
            color: color.extend(0.3),
            unlit: true,
            alpha_mode,
            ..Material::default()
        };
        let (_, found) = on_square(material, "");
        assert!(
            found.abs_diff_eq(expected, 0.002),
            "{alpha_mode:?}: {found}"
        );
    }
}

#[test]
fn each_tone_map_is_its_published_curve_of_the_exposed_light() {
    let glow = vec3(0.1, 0.6, 1.5);
    let exposed = 2.0 * glow;
    let film = (0.6 * exposed).map(|x| x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14));
    for (name, expected) in [
        ("none", exposed),
        ("neutral", tonemap(exposed)),
        ("aces", film),
        ("reinhard", exposed / (1.0 + exposed)),
    ] {
        let material = Material {
            emissive: glow,
            specular: 0.0,
            ..plain(Vec3::ZERO, 0.0, 1.0)
        };
        let (_, found) = on_square(material, &format!("exposure=1 tone_map={name}"));
        assert!(found.abs_diff_eq(expected, 0.003), "{name}: {found}");
    }
}
