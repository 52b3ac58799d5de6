#version 450
// Each workgroup counts a square in shared memory, so that it needs only one global atomic for each bin.
#define METER_ACCESS
#include "lib/color.glsl"
#include "meter.glsl"

// One invocation for each bin, and 4 × 4 pixels for each invocation.
layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 0) uniform sampler2D scene;

shared uint ownCounts[BINS];

void main() {
    ownCounts[gl_LocalInvocationIndex] = 0;
    barrier();
    for (int part = 0; part < 16; part++) {
        ivec2 pixel = ivec2(gl_WorkGroupID.xy * 32 + gl_LocalInvocationID.xy) + 8 * ivec2(part % 4, part / 4);
        if (all(lessThan(pixel, textureSize(scene, 0)))) {
            float stop = log2(max(luminance(texelFetch(scene, pixel, 0).rgb), 1e-9));
            atomicAdd(ownCounts[clamp(int((stop - DARKEST_STOP) * BINS_PER_STOP), 0, BINS - 1)], 1);
        }
    }
    barrier();
    atomicAdd(counts[gl_LocalInvocationIndex], ownCounts[gl_LocalInvocationIndex]);
}
