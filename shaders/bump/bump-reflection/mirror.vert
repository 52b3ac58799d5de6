#version 450
// Both passes must reach the very same depth.
invariant gl_Position;

#include "kit/paint_vertex.glsl"
#include "kit/world_frame.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool IS_PATCH = false;

void main() {
    emit(IS_PATCH ? patchPoint(time) : meshPoint(), texCoord * tiling);
    passModelCoordinates(texCoord);
}
