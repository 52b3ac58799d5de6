//! PLY, STL and DirectX.

use super::{assert_near, assert_refused, assert_warns, png, read, read_among, texel};
use crate::content::{AlphaMode, MapKind, Model, load_model};
use glam::{Vec3, Vec4};
use std::io::Write;

const PLY_VERTICES: &str = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n";

fn first_colors(model: &Model) -> Vec<Vec4> {
    let (mesh, _) = model.flatten();
    let of_triangle = |[first, second, third]: [&crate::content::Vertex; 3]| {
        assert!(first.color == second.color && first.color == third.color);
        first.color
    };
    mesh.triangles().map(of_triangle).collect()
}

pub(super) fn colored_ply() -> String {
    format!(
        "{PLY_VERTICES}property float intensity\nelement face 2\nproperty list uchar int vertex_indices\nproperty uchar red\n\
         property uchar green\nproperty uchar blue\nproperty uchar alpha\nelement edge 1\nproperty int vertex1\n\
         property int vertex2\nelement material 1\nproperty float power\nend_header\n\
         0 0 0 1\n1 0 0 1\n1 1 0 1\n0 1 0 1\n3 0 1 2 255 0 0 255\n3 0 2 3 0 0 255 51\n1 3\n8\n"
    )
}

#[test]
fn ply_faces_keep_their_own_colours_at_shared_vertices() {
    let model = read("ply", colored_ply().into()).unwrap();
    assert_eq!(
        first_colors(&model),
        [Vec4::new(1.0, 0.0, 0.0, 1.0), Vec4::new(0.0, 0.0, 1.0, 0.2)]
    );
    assert_eq!(model.materials[0].alpha_mode, AlphaMode::Blend);
    assert_eq!(model.points_and_lines[0].lines.len(), 2);
    assert_warns(&model.warnings, &["`intensity`", "`material`"]);
}

#[test]
fn a_ply_without_faces_is_a_cloud_whose_floats_may_run_to_255() {
    let cloud = format!(
        "{PLY_VERTICES}property float red\nproperty float green\nproperty float blue\nend_header\n{}",
        "0 0 0 255 0 0\n1 0 0 0 255 0\n0 1 0 0 0 255\n0 0 1 0 0 0\n"
    );
    let model = read("ply", cloud.into()).unwrap();
    let set = &model.points_and_lines[0];
    assert_eq!(set.points.len(), 4);
    assert_eq!(set.vertices[1].color, Vec4::new(0.0, 1.0, 0.0, 1.0));
}

#[test]
fn ply_faces_choose_among_several_textures() {
    let file = format!(
        "{PLY_VERTICES}comment TextureFile a.png\ncomment TextureFile b.png\nelement face 1\nproperty list uchar int vertex_indices\n\
         property list uchar float texcoord\nproperty int texnumber\nend_header\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 6 0 0 1 0 1 1 1\n"
    );
    let [black, white] = [0, 255].map(|gray| png(1, 1, |_, _| [gray; 4]));
    let model = read_among(&[
        ("m.ply", file.as_bytes()),
        ("a.png", &black),
        ("b.png", &white),
    ]);
    let material = &model.materials[model.primitives[0].material];
    assert_eq!(texel(material, MapKind::Color, [0.5; 2]), Vec4::ONE);
}

pub(super) fn colored_stl(title: &[u8], colors: [u16; 2]) -> Vec<u8> {
    let mut file = title.to_vec();
    file.resize(80, b' ');
    file.extend(2_u32.to_le_bytes());
    for color in colors {
        file.extend(bytemuck::cast_slice(&[
            Vec3::ZERO,
            Vec3::ZERO,
            Vec3::X,
            Vec3::Y,
        ]));
        file.extend(color.to_le_bytes());
    }
    file
}

#[test]
fn stl_colours_are_read_in_both_conventions() {
    let colors = |title: &[u8], bits| first_colors(&read("stl", colored_stl(title, bits)).unwrap());
    let [red, green, blue] = [Vec3::X, Vec3::Y, Vec3::Z].map(|it| it.extend(1.0));
    assert_eq!(colors(b"", [0x801f, 0xfc00]), [blue, red]);
    assert_eq!(
        colors(b"COLOR=\x00\xff\x00\xff", [0x001f, 0x8000]),
        [red, green]
    );
    assert_near(colors(b"", [0, 0])[0], [0.7, 0.7, 0.7, 1.0], 0.0);

    let mut miscounted = colored_stl(b"", [0; 2]);
    miscounted[80] = 1;
    assert_warns(&read("stl", miscounted).unwrap().warnings, &["1 more"]);
}

#[test]
fn too_many_triangles_are_refused_by_the_header_alone() {
    let start = [&[0; 80][..], &51_000_000_u32.to_le_bytes()].concat();
    assert_refused(
        super::super::stl::binary_count(&start, 84 + 50 * 51_000_000),
        "the limit is 50000000",
    );
    let header = format!(
        "{PLY_VERTICES}element face 51000000\nproperty list uchar int vertex_indices\nend_header\n"
    );
    assert_refused(
        super::super::ply::check_start(header.as_bytes(), 1 << 30),
        "the limit is 50000000",
    );
}

#[test]
fn the_public_reader_still_promises_a_triangle() {
    let mut file = tempfile::NamedTempFile::with_suffix(".obj").unwrap();
    file.write_all(b"v 0 0 0\nv 1 0 0\nl 1 2\n").unwrap();
    assert_refused(load_model(file.path()), "no triangles");
}

/// The words of `DeclData` are the bits of a normal along +z and of two coordinates, for each vertex.
pub(super) fn declared_x() -> String {
    let vertex = |u: f32| format!("0,0,{},{},0", 1_f32.to_bits(), u.to_bits());
    format!(
        "xof 0303txt 0032\nMesh {{ 3; 0;0;0;, 1;0;0;, 0;1;0;; 1; 3;0,1,2;;\n\
         DeclData {{ 2; 2;0;3;0;, 1;0;5;0;; 15; {},{},{}; }}\n\
         MeshMaterialList {{ 1;1;0;; Material {{ 1;1;1;1;; 8; 0;0;0;; 0;1;0;; EffectInstance {{ \"a.fx\"; }} }} }} }}\n",
        vertex(0.25),
        vertex(0.5),
        vertex(0.75)
    )
}

#[test]
fn a_directx_mesh_has_its_declared_attributes_and_its_whole_material() {
    let model = read("x", declared_x().into()).unwrap();
    let vertices = &model.primitives[0].mesh.vertices;
    let vertex = vertices.iter().find(|it| it.position == Vec3::X).unwrap();
    assert_eq!((vertex.normal, vertex.uv.x), (Vec3::NEG_Z, 0.5));
    assert_eq!(
        (model.materials[0].emissive, model.materials[0].specular),
        (Vec3::Y, 0.0)
    );
    assert_warns(&model.warnings, &["`EffectInstance`"]);
}
