#version 450
#include "kit/scenery.glsl"
#include "light.glsl"
#include "pcss.glsl"
#include "prefiltered.glsl"
#include "art/sunlight.glsl"

const uint LIT = 0, LEAKS = 2;
layout(constant_id = 1) const uint VIEW = LIT;

layout(location = 0) out vec4 color;

vec3 onMap(vec3 world) {
    vec4 clip = world_to_light * vec4(world, 1.0);
    return clip.xyz / max(clip.w, 1e-3) * vec3(0.5, 0.5, 1.0) + vec3(0.5, 0.5, 0.0);
}

void main() {
    Surface surface = scenerySurface();
    vec3 point = onMap(worldPosition);
    point.z = clamp(point.z, 0.0, 1.0);
    // A plane stays a plane on the map, so two steps along the surface give its slope there.
    vec3 normal = smoothNormal();
    vec3 across = 0.05 * normalize(cross(normal, vec3(0.6, 0.48, 0.64)) + 1e-6);
    vec3 mapNormal = cross(onMap(worldPosition + across) - point, onMap(worldPosition + cross(normal, across)) - point);
    vec2 slope = clamp(-mapNormal.xy * mapNormal.z / max(mapNormal.z * mapNormal.z, 1e-20), -4.0, 4.0);
    // A comparison reads texels up to one away, where the surface may be that much nearer.
    vec3 biased = point - vec3(0.0, 0.0, (1.0 + abs(slope.x) + abs(slope.y)) / float(textureSize(depths, 0).x));

    float lit = METHOD == PCSS ? pcss(biased, slope) : prefiltered(point);
    lit = mix(1.0, lit, darkness * withinMap(point));
    color = vec4(VIEW == LIT ? sunlight(surface, brightness * lit) : shadowAlone(normal, lit), 1.0);
    if (VIEW == LEAKS && percentageCloser(biased, slope, 1.5 * fixedPenumbra()) == 0.0) {
        color.r = sqrt(color.r);
    }
}
