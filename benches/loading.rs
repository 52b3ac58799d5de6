//! The time and memory of reading 1 and 10 million triangles, each file in a new process.

use crate::{json_of, median};
use serde_json::json;
use std::{
    fs::{self, File},
    io::{BufWriter, Write},
    path::Path,
    process::Command,
    time::Instant,
};
use vkfx_framework::{content::load_model, prelude::*};

type Writer = fn(&Mesh, &mut dyn Write) -> Result<()>;

fn write_obj(mesh: &Mesh, file: &mut dyn Write) -> Result<()> {
    for Vertex {
        position: p,
        normal: n,
        uv,
        ..
    } in &mesh.vertices
    {
        writeln!(
            file,
            "v {:.6} {:.6} {:.6}\nvt {:.6} {:.6}\nvn {:.4} {:.4} {:.4}",
            p.x, p.y, p.z, uv.x, uv.y, n.x, n.y, n.z
        )?;
    }
    for [a, b, c] in mesh
        .indices
        .as_chunks()
        .0
        .iter()
        .map(|triangle: &[u32; 3]| triangle.map(|index| index + 1))
    {
        writeln!(file, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
    }
    Ok(())
}

fn write_glb(mesh: &Mesh, file: &mut dyn Write) -> Result<()> {
    let floats = |v: &Vertex| {
        v.position
            .to_array()
            .into_iter()
            .chain(v.normal.to_array())
            .chain(v.uv.to_array())
    };
    let vertices: Vec<f32> = mesh.vertices.iter().flat_map(floats).collect();
    let [vertices, indices]: [&[u8]; 2] = [
        bytemuck::cast_slice(&vertices),
        bytemuck::cast_slice(&mesh.indices),
    ];
    let (bounds, data_bytes) = (mesh.bounds(), vertices.len() + indices.len());
    let attribute = |offset: u32, kind: &str| json!({ "bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": mesh.vertices.len(), "type": kind });
    let mut position = attribute(0, "VEC3");
    (position["min"], position["max"]) =
        (json!(bounds.min.to_array()), json!(bounds.max.to_array()));
    let index = json!({ "bufferView": 1, "componentType": 5125, "count": mesh.indices.len(), "type": "SCALAR" });
    let json = json!({
        "asset": { "version": "2.0" }, "scenes": [{ "nodes": [0] }], "nodes": [{ "mesh": 0 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2 }, "indices": 3 }] }],
        "accessors": [position, attribute(12, "VEC3"), attribute(24, "VEC2"), index],
        "bufferViews": [
            { "buffer": 0, "byteLength": vertices.len(), "byteStride": 32 },
            { "buffer": 0, "byteOffset": vertices.len(), "byteLength": indices.len() },
        ],
        "buffers": [{ "byteLength": data_bytes }],
    }).to_string();
    let json = format!("{json:0$}", json.len().next_multiple_of(4));
    let [version, total, json_size, data_size] =
        [2, 28 + json.len() + data_bytes, json.len(), data_bytes].map(|n| (n as u32).to_le_bytes());
    let parts: [&[u8]; 10] = [
        b"glTF",
        &version,
        &total,
        &json_size,
        b"JSON",
        json.as_bytes(),
        &data_size,
        b"BIN\0",
        vertices,
        indices,
    ];
    Ok(parts.iter().try_for_each(|part| file.write_all(part))?)
}

/// Prints the seconds that it took, and the peak of resident memory in MiB where the system tells it.
pub fn load_one(path: &Path) -> Result<()> {
    let started = Instant::now();
    let triangles = load_model(path)?.primitives[0].mesh.indices.len() / 3;
    let (seconds, status) = (
        started.elapsed().as_secs_f64(),
        fs::read_to_string("/proc/self/status").unwrap_or_default(),
    );
    let peak = status
        .split("VmHWM:")
        .nth(1)
        .and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    println!(
        "{}",
        json!({ "triangles": triangles, "seconds": seconds, "mib": peak.map(|kib| kib / 1024.0) })
    );
    Ok(())
}

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for (name, write) in [("model.glb", write_glb as Writer), ("model.obj", write_obj)] {
        let (path, mut first) = (folder.path().join(name), None);
        for rows in [500, 5000] {
            let hills = shapes::surface(1000, rows, |uv| {
                vec3(uv.x, 0.1 * (20.0 * uv.x).sin() * (17.0 * uv.y).cos(), uv.y)
            });
            let mut file = BufWriter::new(File::create(&path)?);
            write(&hills, &mut file)?;
            file.into_inner()?.sync_all()?;
            let load = |_| {
                json_of(
                    Command::new(std::env::current_exe()?)
                        .arg("load-one")
                        .arg(&path),
                )
            };
            let runs: Vec<_> = (0..3).map(load).collect::<Result<_>>()?;
            let [seconds, mib] = ["seconds", "mib"].map(|field| {
                median(
                    runs.iter()
                        .map(|run| run[field].as_f64().unwrap_or(f64::NAN))
                        .collect(),
                )
            });
            let (first_seconds, first_mib) = *first.get_or_insert((seconds, mib));
            println!(
                "{name}, {} triangles, {} MiB: {seconds:.2} s ({:.1}×), peak {mib:.0} MiB ({:.1}×)",
                runs[0]["triangles"],
                path.metadata()?.len() >> 20,
                seconds / first_seconds,
                mib / first_mib
            );
        }
    }
    Ok(())
}
