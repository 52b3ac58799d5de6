// The G-buffer, as the second subpass sees it: only this pixel's texel, and no sampler.
#include "kit/fountain.glsl"
#include "kit/gbuffer.glsl"

layout(input_attachment_index = 0, set = 1, binding = 0) uniform subpassInput albedoInput;
layout(input_attachment_index = 1, set = 1, binding = 1) uniform subpassInput normalInput;
layout(input_attachment_index = 2, set = 1, binding = 2) uniform subpassInput depthInput;

// The value of the `view` parameter.
layout(constant_id = 0) const uint VIEW = 0;
const uint VIEW_ALBEDO = 1;
const uint VIEW_NORMAL = 2;
const uint VIEW_DEPTH = 3;
const uint VIEW_OVERDRAW = 4;

Surface loadSurface(float depth) {
    return unpackSurface(subpassLoad(albedoInput), subpassLoad(normalInput), pixel_to_world * vec4(gl_FragCoord.xy, depth, 1.0));
}
