#version 450
#include "kit/world_frame.glsl"
#include "push.glsl"

void main() {
    emit(patchPoint(time), texCoord * tiling);
}
