#version 450
#include "building.glsl"
#include "art/rooms.glsl"

layout(location = 0) in vec3 roomPosition;
layout(location = 1) in vec3 worldPosition;
layout(location = 2) flat in ivec3 room;
layout(location = 3) flat in vec3 normal;
layout(location = 0) out vec4 color;

void main() {
    float away = distance(worldPosition, eye);
    color = normal == vec3(0.0) ? cardColor(room, roomPosition.xy, away) : vec4(wallColor(room, roomPosition, normal, away), 1.0);
}
