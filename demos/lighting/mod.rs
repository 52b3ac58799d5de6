//! Models of light and of how surfaces reflect it.

mod anisotropic;
mod attenuation;
#[path = "cook-torrance/mod.rs"]
mod cook_torrance;
#[path = "cubemap-lighting/mod.rs"]
mod cubemap_lighting;
#[path = "directional-lights/mod.rs"]
mod directional_lights;
#[path = "many-lights/mod.rs"]
mod many_lights;
mod membrane;
mod minnaert;
mod pbr;
#[path = "point-lights/mod.rs"]
mod point_lights;
#[path = "projective-texture/mod.rs"]
mod projective_texture;
#[path = "radiance-transfer/mod.rs"]
mod radiance_transfer;
mod rainbow;
#[path = "shader-linker/mod.rs"]
pub mod shader_linker;
#[path = "state-program/mod.rs"]
mod state_program;
#[path = "two-sided-lighting/mod.rs"]
mod two_sided_lighting;
#[path = "two-sided-texturing/mod.rs"]
mod two_sided_texturing;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<point_lights::PointLights>(),
        Entry::of::<directional_lights::DirectionalLights>(),
        Entry::of::<many_lights::ManyLights>(),
        Entry::of::<two_sided_lighting::TwoSidedLighting>(),
        Entry::of::<two_sided_texturing::TwoSidedTexturing>(),
        Entry::of::<state_program::StateProgram>(),
        Entry::of::<cubemap_lighting::CubemapLighting>(),
        Entry::of::<attenuation::Attenuation>(),
        Entry::of::<projective_texture::ProjectiveTexture>(),
        Entry::of::<minnaert::Minnaert>(),
        Entry::of::<anisotropic::Anisotropic>(),
        Entry::of::<rainbow::Rainbow>(),
        Entry::of::<membrane::Membrane>(),
        Entry::of::<cook_torrance::CookTorrance>(),
        Entry::of::<pbr::Pbr>(),
        Entry::of::<shader_linker::ShaderLinker>(),
        Entry::of::<radiance_transfer::RadianceTransfer>(),
    ]
}
