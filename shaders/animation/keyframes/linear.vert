#version 450
#include "kit/circus_vertex.glsl"
#include "push.glsl"

layout(location = 5) in vec3 fromPosition;
layout(location = 6) in vec3 fromNormal;
layout(location = 7) in vec3 toPosition;
layout(location = 8) in vec3 toNormal;

void main() {
    vec3 position = mix(fromPosition, toPosition, between);
    vec3 normal = mix(fromNormal, toNormal, between);
    emit(position + place, normal, texCoord, vertexColor.rgb);
}
