#version 450
// Stone by moonlight, and by the glow of the fog, taken as one lamp at its centre.
#include "kit/textured.glsl"
#include "scene.glsl"

layout(location = 0) out vec4 color;

void main() {
    const vec3 NIGHT = vec3(0.006, 0.009, 0.022);
    Surface surface = readSurface();
    vec3 toEye = normalize(eye - world);
    vec3 toFog = fog_center - world;
    vec3 light = vec3(0.5, 2.6, 2.6) / (1.5 + dot(toFog, toFog)) * reflected(surface, normalize(toFog), toEye)
        + vec3(0.26, 0.17, 0.12) * reflected(surface, vec3(-0.7, 0.4, 0.59), toEye)
        + vec3(0.012, 0.018, 0.04) * surface.albedo;
    color = vec4(mix(NIGHT, light, exp(-0.035 * dot(world.xz, world.xz))), 1.0);
}
