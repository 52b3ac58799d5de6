#version 450
// Two fog factors, each one multiply-add.
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) centroid out vec4 paint;
// Not yet clamped: both are linear in position, so they interpolate exactly.
layout(location = 3) out vec2 fog;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    // Clip-space w is the depth in front of the eye.
    fog.x = (gl_Position.w - fog_start) / max(fog_end - fog_start, 1e-3);
    fog.y = (valley_top - position.y) * valley_scale;
    world = position;
    surfaceNormal = normal;
    paint = vertexColor;
}
