//! No damage to a file makes a panic, or a result that is unsafe to draw. The same mutations are the fuzzer.

use super::{
    encodings, gltf_geometry, gltf_materials, images, older_models, read, sample, sample_path,
    volumes, wavefront,
};
use crate::{
    content::{
        Model, Pose, Texture,
        files::{Companions, Progress, disk, mtl},
    },
    demo::Random,
};
use anyhow::Result;
use serde_json::{Value, json};
use std::time::{Duration, Instant};

const MTL: &str = "newmtl a\nKd 1 0.5 0\nKs 1\nNs 10\nNi 1.2\nd 0.5\nTr 0.2\nillum 2\nmap_Kd -s 2 2 1 -o 0 1 -clamp on quarters.png\n\
    map_d -imfchan r quarters.webp\nbump -bm 2 quarters.png\nmap_Ns -mm 0 1 etc1.ktx\nmap_Ke quarters.png\n";

/// Whole files, each with its extension; `image` stands for any image.
fn examples() -> Vec<(&'static str, Vec<u8>)> {
    let mut all = encodings::examples();
    let documents = [
        gltf_materials::with_all_maps(),
        gltf_geometry::with_instances(),
        gltf_geometry::with_joints(2),
        gltf_geometry::moving_far_away(),
    ];
    all.extend(documents.map(|file| ("gltf", file.bytes())));
    all.extend(
        ["bend-draco.glb", "bend-meshopt.glb", "cone-khr.glb"].map(|name| ("glb", sample(name))),
    );
    all.extend(["bend.fbx", "cone-text.fbx"].map(|name| ("fbx", sample(name))));
    all.extend([
        ("obj", wavefront::EVERY_STATEMENT.into()),
        ("mtl", MTL.into()),
        ("ply", older_models::colored_ply().into()),
        (
            "stl",
            older_models::colored_stl(b"COLOR=abcd", [0x001f, 0x8000]),
        ),
        ("x", older_models::declared_x().into()),
        ("image", images::dds()),
        ("image", images::ktx2(0, b"KTXswizzle\0bgr1\0")),
        (
            "image",
            images::ktx1(
                [0x140b, 2, 0x1907],
                u32::to_be_bytes,
                images::BOTTOM_UP,
                &[60; 16],
            ),
        ),
    ]);
    all.extend(images::QUARTERS.map(|name| ("image", sample(name))));
    all.extend(volumes::examples().into_iter().map(|file| ("nrrd", file)));
    all
}

fn mutate_bytes(bytes: &mut Vec<u8>, random: &mut Random) {
    const INSERTS: [&[u8]; 12] = [
        b"-",
        b"99999999",
        b"4294967295",
        b"1e39",
        b"nan",
        b"{",
        b"}",
        b"\n",
        b"0",
        b" ",
        &[0xff; 4],
        &[0; 4],
    ];
    // Headers are small, and decide the most.
    let reach = if random.index(3) == 0 {
        bytes.len().min(200)
    } else {
        bytes.len()
    };
    let at = random.index(reach);
    let insert = INSERTS[random.index(INSERTS.len())];
    match random.index(6) {
        0 => bytes[at] = random.index(256) as u8,
        1 => bytes[at] = b'0' + random.index(10) as u8,
        2 => bytes[at] ^= 1 << random.index(8),
        3 | 4 => {
            for (byte, new) in bytes[at..].iter_mut().zip(insert) {
                *byte = *new;
            }
        }
        _ => {
            _ = bytes.splice(
                at..(at + random.index(5)).min(bytes.len()),
                insert.iter().copied(),
            )
        }
    }
}

fn leaves_of(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(items) => items.iter_mut().flat_map(leaves_of).collect(),
        Value::Object(fields) => fields.values_mut().flat_map(leaves_of).collect(),
        leaf => vec![leaf],
    }
}

/// Most changes to JSON's bytes only break its syntax, so this changes its values. `None` if it is no glTF.
fn mutate_gltf(bytes: &[u8], random: &mut Random) -> Option<Vec<u8>> {
    let container = gltf::Glb::from_slice(bytes).ok();
    let mut document: Value =
        serde_json::from_slice(container.as_ref().map_or(bytes, |it| &it.json)).ok()?;
    for _ in 0..=random.index(3) {
        let mut leaves = leaves_of(&mut document);
        let others = json!([
            -1,
            0.5,
            1e38,
            1e300,
            65536,
            4_294_967_295_u32,
            u64::MAX,
            5121,
            5126,
            "VEC4",
            "SCALAR",
            null
        ]);
        let chosen = random.index(leaves.len());
        *leaves[chosen] = match random.index(2) {
            0 => random.index(9).into(),
            _ => others[random.index(12)].clone(),
        };
    }
    let json = document.to_string().into_bytes();
    match container {
        Some(whole) => gltf::Glb {
            json: json.into(),
            ..whole
        }
        .to_vec()
        .ok(),
        None => Some(json),
    }
}

fn mutated(whole: &[u8], seed: u64) -> Vec<u8> {
    let mut random = Random::new(seed);
    if seed.is_multiple_of(2)
        && let Some(bytes) = mutate_gltf(whole, &mut random)
    {
        return bytes;
    }
    let mut bytes = whole.to_vec();
    for _ in 0..=random.index(3) {
        mutate_bytes(&mut bytes, &mut random);
    }
    bytes
}

/// Does what demos do with a model, which panics if an index is out of range.
fn assert_safe_to_draw(model: &Model) {
    let mesh = model.colored_mesh();
    assert!(
        mesh.indices
            .iter()
            .all(|&index| (index as usize) < mesh.vertices.len())
    );
    for primitive in &model.primitives {
        let count = primitive.mesh.vertices.len();
        let lengths = [
            primitive.second_uvs.len(),
            primitive.skin_weights.len(),
            primitive.extra_skin_weights.len(),
        ];
        assert!(lengths.iter().all(|length| [0, count].contains(length)));
        assert!(
            primitive
                .morph_targets
                .iter()
                .all(|it| it.positions.len() == count && it.normals.len() == count)
        );
        assert!(
            primitive
                .mesh
                .vertices
                .iter()
                .all(|it| it.position.is_finite() && it.normal.is_finite())
        );
    }
    for set in &model.points_and_lines {
        assert!(set.material < model.materials.len() && set.lines.len().is_multiple_of(2));
        assert!(
            set.points
                .iter()
                .chain(&set.lines)
                .all(|&index| (index as usize) < set.vertices.len())
        );
    }
    let mut pose = Pose::rest(model);
    for clip in &model.animations {
        pose.animate(model, clip, 0.4);
    }
    for (node, primitive) in model.instances() {
        model.posed_mesh(&pose, node, primitive);
    }
}

fn read_and_use(extension: &str, bytes: &[u8]) -> Result<()> {
    match extension {
        "image" => {
            let texture = Texture::decode(bytes)?;
            for level in 0..texture.mip_levels() {
                texture.texel(level, texture.level_size(level) - 1);
            }
        }
        "nrrd" => {
            let volume = volumes::parse("a.nrrd", bytes)?;
            assert_eq!(volume.values.len(), volume.size.element_product() as usize);
            assert!(volume.spacing.is_finite() && volume.spacing.min_element() > 0.0);
        }
        "mtl" => {
            let path = sample_path("a.obj");
            let progress = Progress::default();
            let mut companions = Companions::beside(&path, &progress);
            for material in mtl::read(&disk::decode_text(bytes), "a.mtl", &mut companions) {
                assert!(material.color.is_finite() && material.roughness.is_finite());
            }
        }
        _ => assert_safe_to_draw(&read(extension, bytes.into())?),
    }
    Ok(())
}

/// Whether the file was refused. A decoder's panic becomes an error for users, and is a failure here.
fn is_refused(extension: &str, bytes: &[u8]) -> bool {
    let outcome = read_and_use(extension, bytes).map_err(|error| format!("{error:#}"));
    assert!(
        !outcome
            .as_ref()
            .is_err_and(|it| it.contains(disk::DECODER_PANICKED))
    );
    outcome.is_err()
}

#[test]
fn a_cut_or_mutated_file_is_refused_or_safe_to_use() {
    const CUTS: usize = 400;
    for (index, (extension, whole)) in examples().iter().enumerate() {
        assert!(!is_refused(extension, whole), "example {index}");
        let cuts = (0..whole.len()).step_by(whole.len().div_ceil(CUTS));
        let cuts = cuts.map(|length| whole[..length].to_vec());
        let damaged = cuts.chain((0..1000).map(|seed| mutated(whole, seed)));
        let refused = damaged.filter(|bytes| is_refused(extension, bytes)).count();
        assert!(
            refused > 100 || *extension == "mtl",
            "example {index}: only {refused} were refused"
        );
    }
}

/// Tries new seeds for `VKFX_FUZZ_SECONDS` on each kind of file. What fails, or takes over 5 s, is saved in
/// the temporary folder as `vkfx-fuzz-*`; after a crash, `vkfx-fuzz-latest` is what caused it.
#[test]
#[ignore = "runs for minutes"]
fn fuzz() {
    let seconds = std::env::var("VKFX_FUZZ_SECONDS").map_or(20, |it| it.parse().unwrap());
    let folder = std::env::temp_dir();
    let examples = examples();
    let mut seed = std::time::UNIX_EPOCH.elapsed().unwrap().as_nanos() as u64;
    let mut failures = 0;
    for kind in [
        "gltf", "glb", "fbx", "obj", "mtl", "ply", "stl", "x", "image", "nrrd",
    ] {
        let started = Instant::now();
        let first_seed = seed;
        let files: Vec<_> = examples
            .iter()
            .filter(|(extension, _)| *extension == kind)
            .collect();
        while started.elapsed().as_secs() < seconds && failures < 20 {
            seed += 1;
            let (_, whole) = files[Random::new(!seed).index(files.len())];
            let bytes = mutated(whole, seed);
            std::fs::write(folder.join("vkfx-fuzz-latest"), &bytes).unwrap();
            let began = Instant::now();
            let has_panicked = std::panic::catch_unwind(|| is_refused(kind, &bytes)).is_err();
            if has_panicked || began.elapsed() > Duration::from_secs(5) {
                failures += 1;
                std::fs::write(folder.join(format!("vkfx-fuzz-{seed}.{kind}")), &bytes).unwrap();
            }
        }
        println!("{kind}: {} files", seed - first_seed);
    }
    assert_eq!(failures, 0, "see {}", folder.display());
}
