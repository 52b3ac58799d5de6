#version 450
#include "building.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(location = 0) out vec3 worldPosition;
layout(location = 1) flat out int side;

void main() {
    worldPosition = corner + (position + 0.5) * CELL * vec3(cells.xyz);
    // The roof is −1.
    side = abs(normal.y) > 0.5 ? -1 : int(round(abs(normal.x) * 2.0 - normal.x + abs(normal.z) - normal.z));
    gl_Position = model_to_clip * vec4(worldPosition, 1.0);
}
