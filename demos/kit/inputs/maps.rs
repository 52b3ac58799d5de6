//! Puts a model's maps on the device, with the samplers that its file asks for.

use std::{collections::HashMap, sync::Arc};
use vkfx_framework::{
    bytemuck::cast_slice,
    content::{MapKind, MapSampling, Material},
    glam::Affine2,
    gpu::Shader,
    prelude::*,
};

/// Uploads each texture once, however many materials share it.
pub struct Maps<'a> {
    gpu: &'a Gpu,
    /// By the texture's address, which the `Arc` beside the view keeps from being used again.
    uploaded: HashMap<*const Texture, (Arc<Texture>, ImageView)>,
    /// A device need allow only 4,000 samplers, and a large scene has more maps than that.
    samplers: Vec<(MapSampling, Sampler)>,
    white: Arc<Texture>,
}

impl<'a> Maps<'a> {
    pub fn new(gpu: &'a Gpu) -> Self {
        let white = Texture::from_texels(vk::Format::R8G8B8A8_UNORM, 1, 1, &[Vec4::ONE]);
        Self {
            gpu,
            uploaded: HashMap::new(),
            samplers: Vec::new(),
            white: white.into(),
        }
    }

    /// One of a material's maps for fragment shaders, or a white texel if it has none.
    pub fn binding(&mut self, index: u32, material: &Material, kind: MapKind) -> Result<Binding> {
        let (name, texture, sampling) = match material.map(kind) {
            Some((texture, sampling)) => {
                let name = format!("{} {}", material.name, name_of(kind));
                (name.trim().to_owned(), texture.clone(), sampling)
            }
            None => (
                "no map".to_owned(),
                self.white.clone(),
                MapSampling::default(),
            ),
        };
        let view = self.view(&name, texture)?;
        let sampler = self.sampler(sampling)?;
        Ok(Binding::combined_image_sampler(
            index,
            Stages::FRAGMENT,
            &view,
            &sampler,
        ))
    }

    fn view(&mut self, name: &str, texture: Arc<Texture>) -> Result<ImageView> {
        let address = Arc::as_ptr(&texture);
        if let Some((_, view)) = self.uploaded.get(&address) {
            return Ok(view.clone());
        }
        let view = self.gpu.upload_texture(name, &texture)?;
        self.uploaded.insert(address, (texture, view.clone()));
        Ok(view)
    }

    fn sampler(&mut self, sampling: MapSampling) -> Result<Sampler> {
        let wanted = MapSampling {
            uv_set: 0,
            transform: Affine2::IDENTITY,
            ..sampling
        };
        if let Some((_, sampler)) = self.samplers.iter().find(|(known, _)| *known == wanted) {
            return Ok(sampler.clone());
        }
        let sampler = self.gpu.create_sampler("map", sampler_desc(sampling))?;
        self.samplers.push((wanted, sampler.clone()));
        Ok(sampler)
    }
}

/// A glTF sampler in Vulkan's terms.
pub fn sampler_desc(sampling: MapSampling) -> SamplerDesc {
    // With a limit of 0, every sample would count as magnified. This one picks level 0 all the
    // same.
    const FIRST_LEVEL_ONLY: f32 = 0.25;
    SamplerDesc {
        filter: sampling.mag_filter,
        min_filter: Some(sampling.min_filter),
        mipmap_mode: sampling
            .mip_filter
            .unwrap_or(vk::SamplerMipmapMode::NEAREST),
        max_lod: match sampling.mip_filter {
            Some(_) => vk::LOD_CLAMP_NONE,
            None => FIRST_LEVEL_ONLY,
        },
        address_mode_v: Some(sampling.wrap_v),
        ..SamplerDesc::linear(sampling.wrap_u)
    }
}

/// A transform as the two rows that a shader multiplies `(u, v, 1)` by.
pub fn rows_of(transform: Affine2) -> [Vec3; 2] {
    let matrix = Mat3::from(transform);
    [matrix.row(0), matrix.row(1)]
}

/// Takes x and y of a normal map's vectors to the mesh's tangent space, as the columns of a 2×2
/// matrix. The mesh's tangents follow its own coordinates, and the map may be turned or mirrored
/// against those.
pub fn normal_turn(material: &Material) -> Vec4 {
    let [along_u, along_v] =
        rows_of(material.normal_sampling.transform).map(|row| row.xy().normalize_or_zero());
    // The bitangent points up the image, against v.
    vec4(along_u.x, -along_u.y, -along_v.x, along_v.y) * material.normal_scale
}

/// The `stages` with `name` defined, which makes them pass on the coordinates `varying`. It is
/// `None` if a stage from the user's `--shaders` folder knows nothing of that, since the stages
/// would then not match.
pub fn variant<const N: usize>(
    setup: &Setup,
    stages: [&str; N],
    name: &str,
    varying: &str,
) -> Result<Option<Vec<Shader>>> {
    let mut shaders = Vec::new();
    for stage in stages {
        let shader = setup.shader_defining(stage, name)?;
        let bytes: &[u8] = cast_slice(&shader.spirv);
        if !bytes
            .windows(varying.len())
            .any(|window| window == varying.as_bytes())
        {
            setup.note(format!(
                "{} has no `{varying}`, so the maps that need them are not sampled at each pixel",
                shader.path
            ));
            return Ok(None);
        }
        shaders.push(shader);
    }
    Ok(Some(shaders))
}

/// Says aloud which kinds of map the model has and this demo has no use for.
pub fn note_unused(setup: &Setup, model: &Model, used: &[MapKind]) {
    let is_present = |kind| {
        model
            .materials
            .iter()
            .any(|material| material.map(kind).is_some())
    };
    let unused = MapKind::CORE
        .into_iter()
        .filter(|kind| !used.contains(kind) && is_present(*kind));
    let names: Vec<_> = unused.map(name_of).collect();
    if !names.is_empty() {
        setup.note(format!(
            "this technique has no use for the model's {} maps; `pbr` draws them all",
            names.join(", ")
        ));
    }
}

fn name_of(kind: MapKind) -> &'static str {
    match kind {
        MapKind::Color => "color",
        MapKind::Normal => "normal",
        MapKind::MetallicRoughness => "metallic-roughness",
        MapKind::Emissive => "emissive",
        MapKind::Occlusion => "occlusion",
        _ => "other",
    }
}
