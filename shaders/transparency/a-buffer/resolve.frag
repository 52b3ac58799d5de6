#version 450
// Sorts each pixel's fragments and blends them. The pipeline then blends the result over the setting.
#include "networks.glsl"

layout(constant_id = 0) const int SAMPLES = 4;
layout(constant_id = 1) const bool BITONIC = false;
layout(constant_id = 2) const int VIEW = 0;
const int COMPOSITE = 0, LAYER = 1, COUNT = 2, OVERFLOW = 3, UNSORTED = 4;

layout(set = 0, binding = 0) uniform sampler2DMSArray colors;
layout(set = 0, binding = 1) uniform sampler2DMSArray depths;
layout(set = 0, binding = 2) uniform usampler2DMSArray stencils;

layout(push_constant) uniform Push {
    uint layer;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

#define FETCH(image, slot) texelFetch(image, ivec3(gl_FragCoord.xy, (slot) / SAMPLES), (slot) % SAMPLES)

const vec3 COUNT_COLORS[9] = vec3[](
    vec3(0.02, 0.02, 0.2), vec3(0.02, 0.1, 0.6), vec3(0.0, 0.35, 0.5), vec3(0.02, 0.5, 0.15), vec3(0.3, 0.6, 0.02),
    vec3(0.8, 0.6, 0.02), vec3(0.9, 0.25, 0.01), vec3(0.8, 0.02, 0.02), vec3(1.0));

void main() {
    // The last slot's stencil started at 9, and lost one for each fragment: 0 means 9 or more.
    int arrived = 9 - int(FETCH(stencils, 7).r);
    if (arrived == 0) {
        discard;
    }
    int count = min(arrived, 8);

    // Empty slots hold rubbish, and get a depth that sorts last. Unsorted, the latest fragment is on top.
    vec2 items[8];
    for (int slot = 0; slot < 8; slot++) {
        items[slot] = vec2(2.0, slot);
        if (slot < count) {
            items[slot].x = VIEW == UNSORTED ? float(-slot) : FETCH(depths, slot).r;
        }
    }
    if (BITONIC) {
        bitonicSort(items);
    } else {
        oddEvenMergeSort(items);
    }

    color = vec4(0.0);
    for (int rank = 0; rank < 8; rank++) {
        if (rank < count && (VIEW != LAYER || rank == layer)) {
            color += (1.0 - color.a) * FETCH(colors, int(items[rank].y));
        }
    }
    if (VIEW == COUNT) {
        color = vec4(COUNT_COLORS[arrived - 1], 1.0);
    } else if (VIEW == OVERFLOW) {
        color = arrived > 8 ? vec4(1.0, 0.0, 0.0, 1.0) : vec4(vec3(0.4 * dot(color.rgb, vec3(0.333))), color.a);
    }
}
