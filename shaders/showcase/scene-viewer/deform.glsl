// Morphs and skins a vertex, if the pipeline is specialised for that. Both read storage buffers, so every
// pipeline has the same vertex input.
#include "kit/vertex.glsl"
#include "scene.glsl"

layout(push_constant) uniform Push {
    mat4 matrix;
    uint bones;
    uint weights;
    uint amounts;
    uint differences;
    uint target_count;
};

// The columns of the bones, and the morph weights in fours.
layout(set = 0, binding = 0) readonly buffer Deformations {
    vec4 deformations[];
};

// Joints as they are, and everything else as the bits of floats.
layout(set = 0, binding = 1) readonly buffer VertexData {
    uvec4 vertexData[];
};

void morph(inout vec3 point, inout vec3 facing) {
    if (MORPHED) {
        for (uint i = 0u; i < target_count; i++) {
            float amount = deformations[amounts + i / 4u][i % 4u];
            uint at = differences + 2u * (uint(gl_VertexIndex) * target_count + i);
            point += amount * uintBitsToFloat(vertexData[at].xyz);
            facing += amount * uintBitsToFloat(vertexData[at + 1u].xyz);
        }
    }
}

mat4 vertexMatrix() {
    if (SKINNED) {
        uint at = weights + 2u * uint(gl_VertexIndex);
        mat4 skin = mat4(0.0);
        for (int i = 0; i < 4; i++) {
            uint bone = bones + 4u * vertexData[at][i];
            skin += uintBitsToFloat(vertexData[at + 1u][i])
                * mat4(deformations[bone], deformations[bone + 1u], deformations[bone + 2u], deformations[bone + 3u]);
        }
        return matrix * skin;
    }
    return matrix;
}
