#version 450
// The fog's whole cost per vertex: a distance and a height, as texture coordinates.
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) centroid out vec4 paint;
layout(location = 3) out vec2 fogCoordinates;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    fogCoordinates = tableCoordinates(position);
    world = position;
    surfaceNormal = normal;
    paint = vertexColor;
}
