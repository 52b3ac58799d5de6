#version 450
// No indices: a vertex has a weight for each bone of its batch, and most of those weights are 0.
#include "kit/circus_vertex.glsl"
#include "kit/vertex.glsl"

layout(set = 2, binding = 0) uniform BatchBones {
    mat4 bones[12];
};

layout(location = 5) in vec4 weights0;
layout(location = 6) in vec4 weights4;
layout(location = 7) in vec4 weights8;

void main() {
    mat4 skin = bones[0] * weights0.x + bones[1] * weights0.y + bones[2] * weights0.z + bones[3] * weights0.w
        + bones[4] * weights4.x + bones[5] * weights4.y + bones[6] * weights4.z + bones[7] * weights4.w
        + bones[8] * weights8.x + bones[9] * weights8.y + bones[10] * weights8.z + bones[11] * weights8.w;
    emit((skin * vec4(position, 1.0)).xyz, mat3(skin) * normal, texCoord, vertexColor.rgb);
}
