#version 450
// Both passes must reach the very same depth.
invariant gl_Position;

#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool IS_PATCH = false;

layout(location = 0) out vec2 uv;

void main() {
    SurfacePoint point = IS_PATCH ? patchPoint(time) : meshPoint();
    gl_Position = model_to_clip * vec4(point.position, 1.0);
    uv = texCoord * tiling;
    passModelCoordinates(texCoord);
}
