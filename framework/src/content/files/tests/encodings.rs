//! Every encoding of a random mesh reads back as that mesh.

use super::read;
use crate::{content::Model, demo::Random};
use base64::Engine;
use glam::Vec3;
use serde_json::json;

type Triangles = Vec<[Vec3; 3]>;
type Writer = fn(&Triangles) -> Vec<u8>;

fn random_triangles(random: &mut Random) -> Triangles {
    let count = 1 + (random.unit() * 6.0) as usize;
    let mut point = || Vec3::from([(); 3].map(|()| random.range(-50.0..50.0)));
    (0..count).map(|_| [point(), point(), point()]).collect()
}

fn lines<T>(items: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    items.into_iter().map(line).collect()
}

fn float_bytes(points: impl IntoIterator<Item = Vec3>) -> Vec<u8> {
    points
        .into_iter()
        .flat_map(|point| point.to_array())
        .flat_map(f32::to_le_bytes)
        .collect()
}

fn obj(triangles: &Triangles) -> Vec<u8> {
    let vertices = |t: &[Vec3; 3]| {
        lines(t, |p| {
            format!("v {} {} \\\n {} 1 0.5 0\nvt 0 1\nvn 0 1 0\n", p.x, p.y, p.z)
        })
    };
    lines(triangles, |t| {
        format!(
            "usemtl a\n{}f -3/-3/-3 -2/-2/-2 -1/-1/-1 # one\n",
            vertices(t)
        )
    })
    .into()
}

fn stl_text(triangles: &Triangles) -> Vec<u8> {
    let vertices = |t: &[Vec3; 3]| lines(t, |p| format!("vertex {} {} {}\n", p.x, p.y, p.z));
    let facets = lines(triangles, |t| {
        format!(
            "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n",
            vertices(t)
        )
    });
    format!("solid a\n{facets}endsolid a\n").into()
}

fn stl_binary(triangles: &Triangles) -> Vec<u8> {
    let records = triangles
        .iter()
        .flat_map(|t| [vec![0; 12], float_bytes(*t), vec![0; 2]].concat());
    format!("{:80}", "solid, yet binary")
        .bytes()
        .chain((triangles.len() as u32).to_le_bytes())
        .chain(records)
        .collect()
}

fn ply_header(format: &str, count: usize) -> String {
    format!(
        "ply\nformat {format} 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n\
         element face {count}\nproperty list uchar uchar vertex_indices\nend_header\n",
        3 * count
    )
}

fn ply_text(triangles: &Triangles) -> Vec<u8> {
    let vertices = lines(triangles.as_flattened(), |p| {
        format!("{} {} {}\n", p.x, p.y, p.z)
    });
    let faces = lines(0..triangles.len(), |t| {
        format!("3 {} {} {}\n", 3 * t, 3 * t + 1, 3 * t + 2)
    });
    (ply_header("ascii", triangles.len()) + &vertices + &faces).into()
}

fn ply_binary(triangles: &Triangles) -> Vec<u8> {
    let faces = (0..triangles.len() as u8)
        .flat_map(|t| [3, 3 * t, 3 * t + 1, 3 * t + 2])
        .collect();
    [
        ply_header("binary_little_endian", triangles.len()).into(),
        float_bytes(triangles.concat()),
        faces,
    ]
    .concat()
}

/// DirectX is left-handed, with clockwise front faces.
fn left_handed(triangles: &Triangles) -> Vec<Vec3> {
    triangles
        .iter()
        .flat_map(|&[a, b, c]| [a, c, b])
        .map(|point| point.with_z(-point.z))
        .collect()
}

fn x_body(triangles: &Triangles) -> String {
    let (count, points) = (
        triangles.len(),
        lines(left_handed(triangles), |p| {
            format!("{};{};{};,\n", p.x, p.y, p.z)
        }),
    );
    let faces = lines(0..count, |t| {
        format!("3;{},{},{};,\n", 3 * t, 3 * t + 1, 3 * t + 2)
    });
    format!(
        "\nFrame a {{\nFrameTransformMatrix {{ 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1;; }}\nMesh {{\n{};\n{points}{count};\n{faces}\
         MeshMaterialList {{ 1;1;0;; Material {{ 1;0;0;1;;8;1;1;1;;0;0;0;; }} }}\n\
         SkinWeights {{ \"a\";1;0;1;1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1;; }}\n}}\n}}\n\
         AnimationSet s {{ Animation {{ {{a}} AnimationKey {{ 2;2;0;3;0,0,0;;,10;3;1,0,0;;; }} }} }}\n",
        3 * count
    )
}

fn x_text(triangles: &Triangles) -> Vec<u8> {
    format!("xof 0303txt 0032{}", x_body(triangles)).into()
}

fn x_compressed(triangles: &Triangles) -> Vec<u8> {
    let body = x_body(triangles);
    let packed = miniz_oxide::deflate::compress_to_vec(body.as_bytes(), 6);
    let sizes = [body.len() as u16, packed.len() as u16 + 2]
        .map(u16::to_le_bytes)
        .concat();
    [
        &b"xof 0303tzip0032"[..],
        &(body.len() as u32 + 16).to_le_bytes(),
        &sizes,
        b"CK",
        &packed,
    ]
    .concat()
}

fn x_binary(triangles: &Triangles) -> Vec<u8> {
    let count = triangles.len() as u32;
    let list = |kind: u8, count: u32, bytes: Vec<u8>| {
        [&[kind, 0][..], &count.to_le_bytes(), &bytes].concat()
    };
    let integers = |numbers: Vec<u32>| {
        list(
            6,
            numbers.len() as u32,
            numbers.into_iter().flat_map(u32::to_le_bytes).collect(),
        )
    };
    let faces = [count]
        .into_iter()
        .chain((0..count).flat_map(|t| [3, 3 * t, 3 * t + 1, 3 * t + 2]));
    let (name, points) = (
        list(1, 4, b"Mesh".into()),
        list(7, 9 * count, float_bytes(left_handed(triangles))),
    );
    [
        b"xof 0303bin 0032".into(),
        name,
        vec![10, 0],
        integers(vec![3 * count]),
        points,
        integers(faces.collect()),
        vec![11, 0],
    ]
    .concat()
}

/// The first position is given by a sparse accessor.
fn gltf(triangles: &Triangles) -> Vec<u8> {
    let (count, mut points) = (3 * triangles.len(), triangles.concat());
    points.push(points[0]);
    points[0] = Vec3::ZERO;
    let data = base64::engine::general_purpose::STANDARD.encode(float_bytes(points));
    let sparse = json!({
        "count": 1, "indices": { "bufferView": 0, "componentType": 5125 }, "values": { "bufferView": 0, "byteOffset": 12 * count },
    });
    let file = json!({
        "asset": { "version": "2.0" }, "scenes": [{ "nodes": [0] }], "nodes": [{ "children": [1] }, { "mesh": 0 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "targets": [{ "POSITION": 0 }] }] }],
        "accessors": [{
            "bufferView": 0, "componentType": 5126, "count": count, "type": "VEC3",
            "min": [-50, -50, -50], "max": [50, 50, 50], "sparse": sparse,
        }],
        "bufferViews": [{ "buffer": 0, "byteLength": 12 * count + 12 }],
        "buffers": [{ "byteLength": 12 * count + 12, "uri": format!("data:application/octet-stream;base64,{data}") }],
    });
    format!("{file:#}").into()
}

const TEXT: [(&str, Writer); 5] = [
    ("obj", obj),
    ("stl", stl_text),
    ("ply", ply_text),
    ("x", x_text),
    ("gltf", gltf),
];
const BINARY: [(&str, Writer); 4] = [
    ("stl", stl_binary),
    ("ply", ply_binary),
    ("x", x_binary),
    ("x", x_compressed),
];

/// Each triangle starting at its leftmost corner, which keeps its winding.
fn canonical(mut triangles: Triangles) -> Triangles {
    for triangle in &mut triangles {
        let first = (0..3)
            .min_by(|&a, &b| triangle[a].x.total_cmp(&triangle[b].x))
            .unwrap();
        triangle.rotate_left(first);
    }
    triangles
}

fn triangles_of(model: &Model) -> Triangles {
    let meshes = model.primitives.iter().map(|primitive| &primitive.mesh);
    canonical(
        meshes
            .flat_map(|mesh| mesh.triangles())
            .map(|corners| corners.map(|vertex| vertex.position))
            .collect(),
    )
}

#[test]
fn every_format_gives_back_its_triangles_with_their_winding() {
    for seed in 0..40 {
        let triangles = random_triangles(&mut Random::new(seed));
        for (index, (extension, write)) in TEXT.into_iter().chain(BINARY).enumerate() {
            let model = read(extension, write(&triangles)).unwrap();
            assert_eq!(
                triangles_of(&model),
                canonical(triangles.clone()),
                "writer {index}, seed {seed}"
            );
        }
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let triangles = random_triangles(&mut Random::new(1));
    for (extension, write) in TEXT {
        let text = String::from_utf8(write(&triangles)).unwrap();
        let marked = format!("\u{feff}{text}");
        let variants = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "  \n").into(),
            text.trim_end().into(),
        ];
        for (index, bytes) in variants.into_iter().enumerate() {
            let model = read(extension, bytes)
                .unwrap_or_else(|error| panic!("{extension} {index}: {error:#}"));
            assert_eq!(
                triangles_of(&model),
                canonical(triangles.clone()),
                "{extension} {index}"
            );
        }
    }
}

/// A small file from each writer above, with its extension.
pub(super) fn examples() -> Vec<(&'static str, Vec<u8>)> {
    let triangles = random_triangles(&mut Random::new(2));
    let writers = TEXT.into_iter().chain(BINARY);
    writers
        .map(|(extension, write)| (extension, write(&triangles)))
        .collect()
}

#[test]
fn an_error_names_the_place_and_a_huge_count_is_refused() {
    let error =
        |extension, text: &str| format!("{:#}", read(extension, text.into()).err().unwrap());
    assert_eq!(
        error("obj", "v 0 0 0\nv 1 x 0\n"),
        "line 2: `x` is not a number"
    );
    assert!(error("ply", &ply_header("ascii", 900_000_000)).contains("2700000000"));
    assert!(
        error(
            "x",
            &format!("xof 0303txt 0032{}", "Frame {".repeat(100_000))
        )
        .contains("256")
    );
}
