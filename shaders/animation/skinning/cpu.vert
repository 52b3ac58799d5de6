#version 450
// The CPU has already skinned the position and the normal.
#include "kit/circus_vertex.glsl"
#include "kit/vertex.glsl"

void main() {
    emit(position, normal, texCoord, vertexColor.rgb);
}
