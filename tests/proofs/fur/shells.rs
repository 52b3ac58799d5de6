//! What the proofs of the demos with shells share.

use crate::{measures::image_layer, rig::Rig};
use vkfx_framework::gpu::Pixels;

/// Each of three shells, as its height and its slice of the strands.
pub fn three_shells(rig: &Rig) -> [(f32, Pixels); 3] {
    [1.0, 2.0, 3.0].map(|shell: f32| {
        let height = shell / 3.0;
        (
            height,
            image_layer(rig, "strands", (height * 31.0).round() as u32),
        )
    })
}

/// For a stand-in that finds a hair with `strandSlice(strands, at.xy, at.z)`.
pub const STRANDS: &str = "#include \"kit/strands.glsl\"
    layout(set = 1, binding = 0) uniform sampler2DArray strands;
    layout(location = 0) in vec3 at;";
