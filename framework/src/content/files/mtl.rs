//! Wavefront material libraries. A fault in one is a warning, since the shape is still worth showing.

use super::{
    Companions,
    maps::{self, Channel, Map, RoughnessMap},
    statements::{number, split_keyword, statements},
};
use crate::content::{AlphaMode, MapKind, MapSampling, Material};
use anyhow::{Result, bail, ensure};
use ash::vk::SamplerAddressMode;
use glam::{Affine2, Vec2, Vec3, vec2};

/// One number, or three.
fn color(words: &str) -> Result<Vec3> {
    let values = words.split_whitespace().take(3).map(number);
    let color = match values.collect::<Result<Vec<_>>>()?[..] {
        [] => bail!("expected a number"),
        [red, green, blue] => Vec3::new(red as f32, green as f32, blue as f32),
        [gray, ..] => Vec3::splat(gray as f32),
    };
    ensure!(color.is_finite(), "expected a finite number");
    Ok(color.max(Vec3::ZERO))
}

fn scalar(words: &str) -> Result<f32> {
    Ok(color(words)?.x)
}

/// What follows a keyword such as `map_Kd`: options, and then a file's name, which may have spaces.
#[derive(Clone)]
struct MapStatement {
    file: String,
    scale: Vec2,
    offset: Vec2,
    clamps: bool,
    bump_multiplier: f32,
    channel: Option<Channel>,
    options_left_out: Vec<String>,
}

impl MapStatement {
    fn parse(mut rest: &str) -> Self {
        let mut map = Self {
            file: String::new(),
            scale: Vec2::ONE,
            offset: Vec2::ZERO,
            clamps: false,
            bump_multiplier: 1.0,
            channel: None,
            options_left_out: Vec::new(),
        };
        while let (option, after) = split_keyword(rest)
            && option.starts_with('-')
            && !after.is_empty()
        {
            rest = after;
            let option = option.to_ascii_lowercase();
            let takes_word = ["-imfchan", "-type", "-colorspace"].contains(&option.as_str());
            let mut arguments = Vec::new();
            while let (word, after) = split_keyword(rest)
                && !after.is_empty()
                && (takes_word && arguments.is_empty()
                    || number(word).is_ok()
                    || matches!(word, "on" | "off"))
            {
                arguments.push(word);
                rest = after;
            }
            map.set_option(&option, &arguments);
        }
        map.file = rest.into();
        map
    }

    fn set_option(&mut self, option: &str, arguments: &[&str]) {
        let value = |at: usize, default: f32| {
            let parsed = arguments.get(at).and_then(|word| number(word).ok());
            let parsed = parsed.map(|value| value as f32);
            parsed.filter(|value| value.is_finite()).unwrap_or(default)
        };
        match (option, arguments.first().copied().unwrap_or_default()) {
            ("-s", _) => self.scale = vec2(value(0, 1.0), value(1, 1.0)),
            ("-o", _) => self.offset = vec2(value(0, 0.0), value(1, 0.0)),
            ("-bm", _) => self.bump_multiplier = value(0, 1.0),
            ("-clamp", switch) => self.clamps = switch == "on",
            ("-imfchan", "r") => self.channel = Some(Channel::Red),
            ("-imfchan", "g") => self.channel = Some(Channel::Green),
            ("-imfchan", "b") => self.channel = Some(Channel::Blue),
            ("-imfchan", "m") => self.channel = Some(Channel::Alpha),
            ("-imfchan", "l") => self.channel = Some(Channel::Brightness),
            // These say nothing, or only how the renderer should filter.
            ("-mm", _) if value(0, 0.0) == 0.0 && value(1, 1.0) == 1.0 => {}
            ("-t", _) if value(0, 0.0) == 0.0 && value(1, 0.0) == 0.0 => {}
            ("-cc", "off") | ("-blendu" | "-blendv" | "-texres" | "-boost", _) => {}
            _ => self.options_left_out.push(option.into()),
        }
    }

    fn sampling(&self) -> MapSampling {
        let wrap = if self.clamps {
            SamplerAddressMode::CLAMP_TO_EDGE
        } else {
            SamplerAddressMode::REPEAT
        };
        let transform = Affine2::from_scale_angle_translation(self.scale, 0.0, self.offset);
        MapSampling {
            transform: maps::with_v_down(transform),
            wrap_u: wrap,
            wrap_v: wrap,
            ..MapSampling::default()
        }
    }
}

/// One material's statements. They may come in any order, and some overrule others.
#[derive(Default)]
struct Draft {
    material: Material,
    dissolve: Option<f32>,
    transparency: Option<f32>,
    exponent: Option<f32>,
    roughness: Option<f32>,
    illumination: Option<u32>,
    ambient: Option<f32>,
    color_map: Option<MapStatement>,
    ambient_map: Option<MapStatement>,
    opacity_map: Option<MapStatement>,
    emissive_map: Option<MapStatement>,
    normal_map: Option<MapStatement>,
    bump_map: Option<MapStatement>,
    exponent_map: Option<MapStatement>,
    roughness_map: Option<MapStatement>,
    metallic_map: Option<MapStatement>,
    occlusion_map: Option<MapStatement>,
}

struct Library<'a, 'b> {
    name: &'a str,
    /// Blender writes its own roughness and metal into `Ns`, `map_Ns`, `Ka` and `refl`.
    is_from_blender: bool,
    companions: &'a mut Companions<'b>,
}

impl Library<'_, '_> {
    fn leave_out(&mut self, what: &str) {
        let library = self.name;
        self.companions
            .warn(format!("{library}: {what} is left out"));
    }

    fn statement(&mut self, draft: &mut Draft, keyword: &str, rest: &str) -> Result<()> {
        let material = &mut draft.material;
        let map = || Some(MapStatement::parse(rest)).filter(|map| !map.file.is_empty());
        match keyword.to_ascii_lowercase().as_str() {
            "kd" => material.color = color(rest)?.extend(1.0),
            "ks" => maps::set_phong_specular(material, color(rest)?),
            "ke" => material.emissive = color(rest)?,
            "d" => draft.dissolve = Some(scalar(rest)?.min(1.0)),
            "tr" => draft.transparency = Some(scalar(rest)?),
            "ns" => draft.exponent = Some(scalar(rest)?),
            "pr" => draft.roughness = Some(scalar(rest)?.min(1.0)),
            "pm" => material.metallic = scalar(rest)?.min(1.0),
            // Exporters write 1 for "no refraction", and do not mean "no reflection" by it.
            "ni" if scalar(rest)? > 1.0 => material.ior = scalar(rest)?,
            "ka" => draft.ambient = scalar(rest).ok(),
            "illum" => draft.illumination = Some(scalar(rest)? as u32),
            "map_kd" => draft.color_map = map(),
            "map_ka" => draft.ambient_map = map(),
            "map_d" => draft.opacity_map = map(),
            "map_ke" => draft.emissive_map = map(),
            "norm" | "map_kn" | "map_norm" | "map_normal" => draft.normal_map = map(),
            "bump" | "map_bump" => draft.bump_map = map(),
            "map_ns" => draft.exponent_map = map(),
            "map_pr" => draft.roughness_map = map(),
            "map_pm" => draft.metallic_map = map(),
            "refl" | "map_refl" if self.is_from_blender => draft.metallic_map = map(),
            "map_ao" => draft.occlusion_map = map(),
            // These change nothing, or only tune what is warned of below.
            "" | "ni" | "pcr" | "anisor" | "sharpness" | "map_aat" => {}
            "ps" | "pc" | "aniso" if scalar(rest)? == 0.0 => {}
            "tf" if color(rest)? == Vec3::ONE => {}
            _ => self.leave_out(&format!("`{keyword}`")),
        }
        Ok(())
    }

    fn load(&mut self, statement: Option<&MapStatement>, is_data: bool) -> Option<Map> {
        let statement = statement?;
        for option in &statement.options_left_out {
            self.leave_out(&format!("the option `{option}` of `{}`", statement.file));
        }
        let folder_length = self.name.rfind(['/', '\\']).map_or(0, |slash| slash + 1);
        let path = format!("{}{}", &self.name[..folder_length], statement.file);
        Some(Map {
            texture: self.companions.texture(&path, is_data)?,
            sampling: statement.sampling(),
        })
    }

    /// A map of single numbers, made grey if `-imfchan` chooses one of its channels.
    fn load_gray(&mut self, statement: Option<&MapStatement>) -> Option<Map> {
        let map = self.load(statement, true)?;
        let Some(channel) = statement?.channel else {
            return Some(map);
        };
        maps::combine(
            self.companions,
            &format!("gray from {channel:?}"),
            MapKind::Occlusion,
            [Some(&map), None],
            |texel, _| Vec3::splat(channel.of(texel)).extend(1.0),
        )
    }

    fn finish(&mut self, draft: &Draft) -> Material {
        let mut material = draft.material.clone();
        // Exporters disagree on whether `Tr 1` is clear or opaque, and nobody means to be invisible.
        let from_transparency = draft.transparency.filter(|&it| it < 1.0).map(|it| 1.0 - it);
        material.color.w = draft.dissolve.or(from_transparency).unwrap_or(1.0);
        if material.color.w < 1.0 {
            material.alpha_mode = AlphaMode::Blend;
        }
        let from_exponent = draft.exponent.map(|exponent| {
            if self.is_from_blender {
                (1.0 - (exponent / 1000.0).sqrt()).max(0.0)
            } else {
                maps::roughness_of_exponent(exponent)
            }
        });
        if let Some(roughness) = draft.roughness.or(from_exponent) {
            material.roughness = roughness;
        }
        self.add_color_maps(draft, &mut material);
        self.add_surface_maps(draft, &mut material);

        match draft.illumination {
            // Scans have their light in their texture. Without one, a 0 is nearly always an oversight.
            Some(0) if material.color_texture.is_some() => material.unlit = true,
            Some(0) => self.leave_out("`illum 0`, which asks for no lighting,"),
            Some(1) => material.specular = 0.0,
            // Blender marks a metal so, and puts how metallic it is in `Ka`.
            Some(3 | 6) if self.is_from_blender => {
                material.metallic = material.metallic.max(draft.ambient.unwrap_or(0.0).min(1.0))
            }
            // Maya writes 4 for every material, and Blender 9 for a transparent one.
            None | Some(2 | 4 | 9) => {}
            Some(model) => self.leave_out(&format!("the ray tracing of `illum {model}`")),
        }
        material
    }

    fn add_color_maps(&mut self, draft: &Draft, material: &mut Material) {
        if let Some(map) = self.load(draft.color_map.as_ref(), false) {
            map.store(material, MapKind::Color);
            // Maya writes a black colour where a texture takes its place.
            if material.color.truncate() == Vec3::ZERO {
                material.color = Vec3::ONE.extend(material.color.w);
            }
        }
        if let Some(ambient) = &draft.ambient_map
            && (draft.color_map.as_ref()).is_none_or(|color| color.file != ambient.file)
        {
            self.leave_out("`map_Ka`");
        }
        if let Some(statement) = &draft.opacity_map
            && let Some(map) = self.load_gray(Some(statement))
        {
            let is_color_map = statement.channel.is_none()
                && matches!(&draft.color_map, Some(color) if color.file == statement.file);
            let channel = Channel::for_opacity(&map.texture, is_color_map);
            maps::set_opacity(material, &map, channel, self.companions);
        }
        if let Some(map) = self.load(draft.emissive_map.as_ref(), false) {
            map.store(material, MapKind::Emissive);
            if material.emissive != Vec3::ZERO {
                material.emissive_texture_factor = std::mem::take(&mut material.emissive);
            }
        }
    }

    fn add_surface_maps(&mut self, draft: &Draft, material: &mut Material) {
        if let (Some(normal), Some(bump)) = (&draft.normal_map, &draft.bump_map)
            && normal.file != bump.file
        {
            self.leave_out("a `bump` map beside a `norm` map");
        }
        if let Some(statement) = draft.normal_map.as_ref().or(draft.bump_map.as_ref())
            && let Some(map) = self.load_gray(Some(statement))
        {
            maps::set_bumps(material, map, self.companions);
            material.normal_scale = statement.bump_multiplier;
        }
        if let Some(map) = self.load_gray(draft.occlusion_map.as_ref()) {
            map.store(material, MapKind::Occlusion);
        }
        let is_gloss = draft.roughness_map.is_none() && !self.is_from_blender;
        let roughness =
            self.load_gray(draft.roughness_map.as_ref().or(draft.exponent_map.as_ref()));
        let roughness = roughness.map(|map| RoughnessMap { map, is_gloss });
        let metallic = self.load_gray(draft.metallic_map.as_ref());
        maps::set_metallic_roughness(material, metallic, roughness, self.companions);
    }
}

pub(super) fn read(text: &str, name: &str, companions: &mut Companions) -> Vec<Material> {
    let mut library = Library {
        name,
        is_from_blender: text.starts_with("# Blender"),
        companions,
    };
    let mut drafts = Vec::<Draft>::new();
    for (line, statement) in statements(text) {
        let (keyword, rest) = split_keyword(&statement);
        if keyword.eq_ignore_ascii_case("newmtl") {
            let mut draft = Draft::default();
            draft.material.name = rest.into();
            drafts.push(draft);
        } else if let Some(draft) = drafts.last_mut()
            && let Err(error) = library.statement(draft, keyword, rest)
        {
            library.leave_out(&format!("`{keyword}` on line {line} ({error})"));
        }
    }
    drafts.iter().map(|draft| library.finish(draft)).collect()
}
