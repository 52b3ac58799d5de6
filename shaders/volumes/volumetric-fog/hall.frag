#version 450
// Surfaces take their shadows from the map itself, which is sharper than the voxels.
#include "kit/textured.glsl"
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(set = 0, binding = 1) uniform sampler2DShadow shadowMap;

layout(location = 0) out vec4 color;

void main() {
    Surface surface = readSurface();
    vec4 sunClip = world_to_sun * vec4(world + 0.02 * surfaceNormal, 1.0);
    float lit = textureLod(shadowMap, shadowCoordinates(sunClip), 0.0);
    // Sky light from the windows, and sunlight that has bounced off the floor.
    vec3 indirect = vec3(0.035, 0.05, 0.085) * (0.7 - 0.6 * surface.normal.x)
        + vec3(0.3, 0.19, 0.1) * (0.6 - 0.35 * surface.normal.y + 0.15 * surface.normal.z) / (2.0 + 0.12 * world.y * world.y);
    color = vec4(6.0 * SUN_COLOR * lit * reflected(surface, to_sun, normalize(eye - world)) + surface.albedo * indirect, 1.0);
}
