#version 450
// A vertex names its four bones, so one draw can use the whole skeleton.
#include "kit/circus_vertex.glsl"
#include "kit/vertex.glsl"

layout(set = 2, binding = 0) uniform Palette {
    mat4 bones[256];
};

layout(location = 5) in uvec4 joints;
layout(location = 6) in vec4 weights;

void main() {
    mat4 skin = bones[joints.x] * weights.x + bones[joints.y] * weights.y
        + bones[joints.z] * weights.z + bones[joints.w] * weights.w;
    emit((skin * vec4(position, 1.0)).xyz, mat3(skin) * normal, texCoord, vertexColor.rgb);
}
