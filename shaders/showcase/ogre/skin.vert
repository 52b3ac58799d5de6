#version 450
// The CPU has done the posing and the subdivision, so little is left.
#include "scene.glsl"

layout(location = 0) in vec4 positionAndOpenness;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 tangent;
layout(location = 3) in uint patchIndex;
layout(location = 4) in uvec2 grid;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 surfaceTangent;
layout(location = 3) out vec3 inPatchAndOpenness;
layout(location = 4) flat out int tile;

void main() {
    world = positionAndOpenness.xyz;
    surfaceNormal = normal;
    surfaceTangent = tangent;
    inPatchAndOpenness = vec3(grid / 16.0, positionAndOpenness.w);
    tile = int(patchIndex);
    gl_Position = world_to_clip * vec4(world, 1.0);
}
