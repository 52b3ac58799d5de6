#version 450
#include "kit/paint_vertex.glsl"
#include "kit/world_frame.glsl"

void main() {
    emit(meshPoint(), texCoord);
    passModelCoordinates(texCoord);
}
