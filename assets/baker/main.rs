//! Ray-marches the built-in environments and the sample picture in a compute shader, into `assets/`.
//!
//! `cargo run --release --example bake-environments -- [--draft] [lake] [gallery] [picture]`

use image::{ExtendedColorType, codecs::jpeg::JpegEncoder};
use std::{fs, path::Path};
use vkfx::kit::inputs::environment::{Environment, FACE_SIDE, curve};
use vkfx_framework::{
    content::{color::to_srgb, write_atomically},
    gpu::{GpuOptions, Shader},
    prelude::*,
};

block! {
    struct Push {
        size: UVec2,
        first_row: u32,
        samples: u32,
        sun: Vec3,
        is_cube: u32,
    }
}

/// Short submissions keep a GPU's watchdog quiet.
const ROWS_PER_SUBMIT: u32 = 32;

fn assets() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/assets"))
}

fn render(gpu: &Gpu, scene: &str, push: Push) -> Result<Vec<Vec4>> {
    let read = |name| {
        let path = assets().join("baker").join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    };
    let glsl = [read("common.glsl")?, read(scene)?, read("camera.glsl")?].concat();
    let shader = Shader::from_glsl("bake.comp", &glsl)?;
    let bytes = u64::from(push.size.element_product()) * size_of::<Vec4>() as u64;
    let pixels = gpu.create_buffer(
        "pixels",
        bytes,
        BufferUsage::STORAGE_BUFFER,
        MemoryLocation::GpuOnly,
    )?;
    let set = gpu.create_descriptor_set(
        "pixels",
        &[Binding::storage_buffer(0, Stages::COMPUTE, &pixels)],
    )?;
    let desc = ComputePipelineDesc {
        set_layouts: &[&set],
        push_constants: Some(Push::LAYOUT),
        ..ComputePipelineDesc::new(&shader)
    };
    let pipeline = gpu.create_compute_pipeline("bake", &desc)?;
    for first_row in (0..push.size.y).step_by(ROWS_PER_SUBMIT as usize) {
        gpu.submit_once(|cmd| {
            cmd.bind_pipeline(&pipeline);
            cmd.bind_descriptor_set(&pipeline, 0, &set, &[]);
            cmd.push_constants(&pipeline, &Push { first_row, ..push });
            cmd.dispatch(push.size.x.div_ceil(4), ROWS_PER_SUBMIT / 8, 1);
        })?;
    }
    gpu.read_buffer(&pixels)
}

fn bake(gpu: &Gpu, name: &str, draft: bool) -> Result<()> {
    let (scene, environment, is_cube) = match name {
        "lake" => ("lake.glsl", Environment::Lake, true),
        "gallery" => ("gallery.glsl", Environment::Gallery, true),
        "picture" => ("gallery.glsl", Environment::Gallery, false),
        _ => bail!("cannot bake `{name}`: the choices are lake, gallery and picture"),
    };
    let size = if is_cube {
        UVec2::new(FACE_SIDE, 6 * FACE_SIDE)
    } else {
        UVec2::new(1280, 720)
    };
    let (size, samples) = if draft { (size / 2, 1) } else { (size, 3) };
    let push = Push {
        size,
        first_row: 0,
        samples,
        sun: environment.sun(),
        is_cube: is_cube.into(),
    };
    let encode = if is_cube { curve::encode } else { to_srgb };
    let codes = |pixel: Vec4| {
        pixel
            .xyz()
            .to_array()
            .map(|light| (encode(light) * 255.0).round() as u8)
    };
    let bytes: Vec<u8> = render(gpu, scene, push)?
        .into_iter()
        .flat_map(codes)
        .collect();

    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, 96).encode(
        &bytes,
        size.x,
        size.y,
        ExtendedColorType::Rgb8,
    )?;
    let folder = if draft {
        std::env::temp_dir()
    } else {
        assets().into()
    };
    let path = folder.join(name).with_extension("jpg");
    write_atomically(&path, &jpeg)?;
    println!("{}", path.display());
    Ok(())
}

fn main() -> Result<()> {
    let (draft, mut names): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word == "--draft");
    if names.is_empty() {
        names = ["lake", "gallery", "picture"].map(String::from).into();
    }
    let gpu = Gpu::new(&GpuOptions::default())?;
    names
        .iter()
        .try_for_each(|name| bake(&gpu, name, !draft.is_empty()))
}
