//! One Vulkan or shading idea at a time.

#[path = "clip-planes/mod.rs"]
mod clip_planes;
#[path = "cull-fragment/mod.rs"]
mod cull_fragment;
#[path = "homogeneous-texcoords/mod.rs"]
mod homogeneous_texcoords;
#[path = "lod-bias/mod.rs"]
mod lod_bias;
mod multitexture;
#[path = "quaternion-transform/mod.rs"]
mod quaternion_transform;
#[path = "render-to-texture/mod.rs"]
mod render_to_texture;
#[path = "secondary-color/mod.rs"]
mod secondary_color;
#[path = "shading-steps/mod.rs"]
mod shading_steps;
#[path = "spinning-quad/mod.rs"]
mod spinning_quad;
#[path = "texture-matrix/mod.rs"]
mod texture_matrix;
#[path = "two-vector-rotation/mod.rs"]
pub mod two_vector_rotation;
#[path = "vertex-streaming/mod.rs"]
mod vertex_streaming;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<spinning_quad::SpinningQuad>(),
        Entry::of::<shading_steps::ShadingSteps>(),
        Entry::of::<secondary_color::SecondaryColor>(),
        Entry::of::<multitexture::Multitexture>(),
        Entry::of::<texture_matrix::TextureMatrix>(),
        Entry::of::<homogeneous_texcoords::HomogeneousTexcoords>(),
        Entry::of::<lod_bias::LodBias>(),
        Entry::of::<render_to_texture::RenderToTexture>(),
        Entry::of::<quaternion_transform::QuaternionTransform>(),
        Entry::of::<two_vector_rotation::TwoVectorRotation>(),
        Entry::of::<vertex_streaming::VertexStreaming>(),
        Entry::of::<clip_planes::ClipPlanes>(),
        Entry::of::<cull_fragment::CullFragment>(),
    ]
}
