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
    // 0 unless some vertex has a fifth joint.
    uint extra_weights;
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

// The sum of four weighted bones, from a list of joints and weights for each vertex.
mat4 fourBones(uint list) {
    uint at = list + 2u * uint(gl_VertexIndex);
    mat4 sum = mat4(0.0);
    for (int i = 0; i < 4; i++) {
        uint bone = bones + 4u * vertexData[at][i];
        sum += uintBitsToFloat(vertexData[at + 1u][i])
            * mat4(deformations[bone], deformations[bone + 1u], deformations[bone + 2u], deformations[bone + 3u]);
    }
    return sum;
}

mat4 vertexMatrix() {
    if (SKINNED) {
        mat4 skin = fourBones(weights);
        if (extra_weights != 0u) {
            // The first four weights add up to 1 by themselves. A bone's last element is 1, so there the others' add up.
            mat4 extra = fourBones(extra_weights);
            skin = (1.0 - extra[3][3]) * skin + extra;
        }
        return matrix * skin;
    }
    return matrix;
}
