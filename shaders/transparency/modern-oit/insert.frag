#version 450
// Puts the fragment at the front of its pixel's list. Links are an index plus one, so 0 ends a list.
#include "kit/glass.glsl"
#include "kit/paint.glsl"

// A shader with side effects is otherwise run before the depth test.
layout(early_fragment_tests) in;

// Layer 0 has the heads, and layer 1 marks the pixels that lost a fragment.
layout(set = 1, binding = 0, r32ui) uniform uimage2DArray heads;
// The colour in xy, the depth in z, and the link in w.
layout(set = 1, binding = 1) writeonly buffer Nodes {
    uvec4 nodes[];
};
layout(set = 1, binding = 2) buffer Counter {
    uint count;
};

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec4 tint;

void main() {
    vec4 color = shadeGlass(tint * modelTexel(), surfaceNormal, gl_FragCoord.xy);
    // It counts on past the pool's end, which tells the host how large a pool was needed.
    uint index = atomicAdd(count, 1u);
    if (index < uint(nodes.length())) {
        uint next = imageAtomicExchange(heads, ivec3(gl_FragCoord.xy, 0), index + 1u);
        nodes[index] = uvec4(packHalf2x16(color.rg), packHalf2x16(color.ba), floatBitsToUint(gl_FragCoord.z), next);
    } else {
        imageAtomicOr(heads, ivec3(gl_FragCoord.xy, 1), 1u);
    }
}
