#version 450
// What the lobe reflects of a white sky, for N·V across and roughness down. The Fresnel term is linear in its
// head-on and grazing values, so the table holds the factor of each, and serves every material.
#include "lib/ggx.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(set = 0, binding = 1, rgba16f) writeonly uniform image2D table;

const uint SAMPLES = 256;

void main() {
    vec2 at = (vec2(gl_GlobalInvocationID.xy) + 0.5) / vec2(imageSize(table));
    vec3 toEye = vec3(sqrt(1.0 - at.x * at.x), 0.0, at.x);
    vec2 sum = vec2(0.0);
    for (uint i = 0; i < SAMPLES; i++) {
        LobeSample drawn = sampleLobe(toEye, ggxAlpha(at.y), hammersley(i, SAMPLES));
        float edge = schlickWeight(drawn.vDotH);
        sum += drawn.weight * vec2(1.0 - edge, edge);
    }
    imageStore(table, ivec2(gl_GlobalInvocationID.xy), vec4(sum / float(SAMPLES), 0.0, 1.0));
}
