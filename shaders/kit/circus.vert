#version 450
#include "circus_vertex.glsl"
#include "vertex.glsl"

void main() {
    emit((scenery_to_world * vec4(position, 1.0)).xyz, mat3(scenery_to_world) * normal, texCoord, vertexColor.rgb);
}
