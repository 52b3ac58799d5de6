//! OBJ and MTL.

use super::{assert_near, assert_warns, png, read, read_among, texel};
use crate::content::{AlphaMode, MapKind, Model};
use ash::vk::SamplerAddressMode;
use glam::{DVec3, Vec3};

const QUAD: &str = "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
const LEFT: [f32; 2] = [0.25, 0.5];
const RIGHT: [f32; 2] = [0.75, 0.5];

pub(super) const EVERY_STATEMENT: &str = "v 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0 0 1 0 0.5\nv 0 0 1\nvt 0 1\nvn 0 0 1\no a\ns 1\nf 1 2 3\n\
    s off\nf 1/1 4/1 2/1\nvn 1 0 0\nf 1//2 3//2 4//2 2//-2\nl 1 2 3\np 4 -2\n#MRGB ff102030ff405060\n";

fn quad(statements: &str) -> Model {
    let halves = |left: [u8; 4], right: [u8; 4]| png(8, 8, |x, _| if x < 4 { left } else { right });
    let ramp = |x: u32, y: u32| {
        let gray = (4 * x + 2 * y) as u8;
        [gray, gray, gray, 255]
    };
    read_among(&[
        ("m.obj", QUAD.as_bytes()),
        ("m.mtl", format!("newmtl m\n{statements}\n").as_bytes()),
        ("red leaf.png", &halves([255, 0, 0, 255], [255, 0, 0, 0])),
        ("mask.png", &halves([0, 0, 0, 255], [255; 4])),
        ("gray.png", &halves([51, 51, 51, 255], [153, 153, 153, 255])),
        (
            "normals.png",
            &halves([128, 128, 255, 255], [218, 128, 218, 255]),
        ),
        ("two.png", &halves([128, 128, 0, 255], [218, 128, 0, 255])),
        ("ramp.png", &png(32, 32, ramp)),
    ])
}

#[test]
fn the_texels_tell_a_normal_map_from_a_height_map() {
    for keyword in ["map_Bump", "bump", "norm"] {
        let material = quad(&format!("{keyword} -bm 0.5 normals.png"))
            .materials
            .remove(0);
        assert_near(
            texel(&material, MapKind::Normal, RIGHT).truncate() * 255.0,
            [218.0, 128.0, 218.0],
            0.01,
        );
        assert_eq!(material.normal_scale, 0.5);

        // The ramp rises by 4/255 a texel to the right, and by half that downwards.
        let material = quad(&format!("{keyword} ramp.png")).materials.remove(0);
        let expected = Vec3::new(-4.0 / 255.0, 2.0 / 255.0, 1.0).normalize() * 0.5 + 0.5;
        assert_near(
            texel(&material, MapKind::Normal, LEFT).truncate(),
            expected.into(),
            0.6 / 255.0,
        );
    }
    let rebuilt = texel(&quad("norm two.png").materials[0], MapKind::Normal, RIGHT);
    assert_near(rebuilt.truncate() * 255.0, [218.0, 128.0, 218.0], 1.1);
}

#[test]
fn an_opacity_map_goes_into_the_colour_maps_alpha() {
    let cases = [
        (
            "map_d red leaf.png\nmap_Kd red leaf.png",
            [1.0, 0.0],
            AlphaMode::Mask(0.5),
        ),
        (
            "map_Kd red leaf.png\nmap_d mask.png",
            [0.0, 1.0],
            AlphaMode::Mask(0.5),
        ),
        (
            "map_Kd mask.png\nmap_d mask.png",
            [1.0, 1.0],
            AlphaMode::Mask(0.5),
        ),
        ("map_d gray.png", [0.2, 0.6], AlphaMode::Blend),
        (
            "map_d -imfchan g red leaf.png",
            [0.0, 0.0],
            AlphaMode::Mask(0.5),
        ),
    ];
    for (statements, alphas, mode) in cases {
        let material = quad(statements).materials.remove(0);
        assert_near(
            [LEFT, RIGHT].map(|at| texel(&material, MapKind::Color, at).w),
            alphas,
            0.005,
        );
        assert_eq!(material.alpha_mode, mode, "{statements}");
        let green = texel(&material, MapKind::Color, LEFT).y;
        assert_eq!(
            green,
            if statements.contains("map_Kd") {
                0.0
            } else {
                1.0
            }
        );
    }
}

#[test]
fn d_wins_over_tr_in_either_order_and_both_sides_are_drawn() {
    for (statements, alpha) in [
        ("d 0.9\nTr 0.9", 0.9),
        ("Tr 0.9\nd 1", 1.0),
        ("Tr 0.25\nKd 1 0 0", 0.75),
        ("Tr 1", 1.0),
    ] {
        let material = quad(statements).materials.remove(0);
        assert_eq!(material.color.w, alpha);
        assert_eq!(material.alpha_mode == AlphaMode::Blend, alpha < 1.0);
        assert!(material.double_sided);
    }
    assert!(
        read("obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3".into())
            .unwrap()
            .materials[0]
            .double_sided
    );
}

#[test]
fn maps_have_their_own_scale_offset_and_clamp() {
    let model = quad(
        "map_Kd -s 2 3 1 -o 0.25 0.5 0 -clamp on gray.png\nmap_Ke red leaf.png\nmap_Pr gray.png\nmap_Pm mask.png",
    );
    let material = &model.materials[0];
    // The corner with `vt 1 1` is at (2.25, 3.5) with v up.
    let uv = model.primitives[0].mesh.vertices[2].uv;
    assert_near(uv, [2.25, -2.5], 1e-6);
    assert_near(
        material.emissive_sampling.transform.transform_point2(uv),
        [1.0, 0.0],
        1e-6,
    );
    assert_eq!(
        material.color_sampling.wrap_v,
        SamplerAddressMode::CLAMP_TO_EDGE
    );
    assert_eq!(material.emissive_factor(), Vec3::ONE);
    let packed = texel(material, MapKind::MetallicRoughness, RIGHT);
    assert_near(
        [packed.y * material.roughness, packed.z * material.metallic],
        [0.6, 1.0],
        0.005,
    );
    assert_warns(&model.warnings, &[]);
}

#[test]
fn colours_that_are_baked_into_vertices_wrap_as_their_map_does() {
    // The whole quad lies to the right of the image, whose right half is white.
    let darkest = |option: &str| {
        let mesh = quad(&format!("map_Kd -o 1 0 {option} mask.png")).colored_mesh();
        mesh.vertices
            .iter()
            .map(|it| it.color.x)
            .fold(1.0, f32::min)
    };
    assert_eq!([darkest("-clamp on"), darkest("-clamp off")], [1.0, 0.0]);
}

#[test]
fn a_statement_or_option_that_is_not_read_is_named() {
    let model = quad(
        "Ka 1 1 1\nPs 0\nTf 1 1 1\nPc 0.5\ndisp gray.png\nmap_Ks gray.png\nmap_Kd -mm 0.2 1 gray.png\nillum 7\nKd spectral a.rfl",
    );
    assert_warns(
        &model.warnings,
        &[
            "`Pc`",
            "`disp`",
            "`map_Ks`",
            "`-mm`",
            "`illum 7`",
            "`spectral`",
        ],
    );
    let model = read(
        "obj",
        format!("{EVERY_STATEMENT}cstype bspline\nsurf 0 1 0 1 1 2 3 4\nend\n").into(),
    )
    .unwrap();
    assert_warns(&model.warnings, &["`surf`"]);
    let set = &model.points_and_lines[0];
    assert_eq!((set.points.len(), set.lines.len()), (2, 4));
}

#[test]
fn smoothing_groups_decide_the_normals_that_a_file_lacks() {
    let normal_at_ridge = |smoothing: &str, height: f32| {
        let roof = format!(
            "v 0 {height} 0\nv 0 {height} 1\nv 1 0 0\nv -1 0 0\n{smoothing}\nf 1 2 3\nf 2 1 4\n"
        );
        read("obj", roof.into()).unwrap().primitives[0]
            .mesh
            .vertices[0]
            .normal
    };
    assert_near(normal_at_ridge("s 1", 1.0), [0.0, 1.0, 0.0], 1e-6);
    assert_near(normal_at_ridge("", 1.0), [0.707, 0.707, 0.0], 1e-3);
    assert_near(normal_at_ridge("", 0.1), [0.0, 1.0, 0.0], 1e-6);
    assert_near(normal_at_ridge("s off", 0.1), [0.0995, 0.995, 0.0], 1e-3);

    let model = read("obj", EVERY_STATEMENT.into()).unwrap();
    let [stated, ..] = model.primitives[0].mesh.triangles().nth(2).unwrap();
    assert!(
        [Vec3::X, Vec3::Z].contains(&stated.normal),
        "`vn` keeps its number among generated ones"
    );
}

#[test]
fn map_coordinates_keep_their_millimetres_in_every_text_format() {
    let corners = [
        "512345.001 120.5 5412345.001",
        "512345.002 120.5 5412345.001",
        "512345.001 120.5 5412345.003",
    ];
    let lines = |prefix: &str| corners.map(|it| format!("{prefix}{it}\n")).concat();
    let header = "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double z\n\
                  element face 1\nproperty list uchar int vertex_indices\nend_header";
    let files = [
        ("obj", format!("{}v 0 0 0\nf 1 2 3\n", lines("v "))),
        ("ply", format!("{header}\n{}3 0 1 2\n", lines(""))),
        (
            "stl",
            format!(
                "solid\nfacet\nouter loop\n{}endloop\nendfacet\nendsolid\n",
                lines("vertex ")
            ),
        ),
    ];
    for (extension, text) in files {
        let model = read(extension, text.into()).unwrap();
        let last = model.primitives[0].mesh.vertices[2].position.as_dvec3() + model.origin;
        assert!(
            last.distance(DVec3::new(512_345.001, 120.5, 5_412_345.003)) < 1e-7,
            "{extension}"
        );
    }
}
