#version 450
// kit/gbuffer.frag, for what lies behind the layer before.
#include "kit/gbuffer.glsl"
#include "kit/textured.glsl"

layout(set = 2, binding = 0) uniform sampler2D previousDepth;

layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;

void main() {
    Surface surface = readSurface();
    if (gl_FragCoord.z <= texelFetch(previousDepth, ivec2(gl_FragCoord.xy), 0).r) {
        discard;
    }
    albedo = packAlbedo(surface);
    normal = packNormal(surface);
}
