#version 450
#include "kit/circus_vertex.glsl"
#include "push.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

void main() {
    emit(position + place, normal, texCoord, vertexColor.rgb);
}
