#version 450
#include "kit/world_frame.glsl"

void main() {
    emit(meshPoint(), texCoord);
}
