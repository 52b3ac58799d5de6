#version 450
#include "kit/vertex.glsl"
#include "lens.glsl"

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec4 paint;
layout(location = 3) out float haze;

void main() {
    vec3 inEyeSpace = (world_to_eye * vec4(position, 1.0)).xyz;
    gl_Position = throughLens(inEyeSpace);
    // Light is worked out in the world, which the lens does not touch.
    world = position;
    surfaceNormal = normal;
    paint = vertexColor;
    haze = hazeAt(inEyeSpace);
}
