#version 450
// The valley's mist lies on the land, and the distance's haze in front of both.
#include "kit/landscape.glsl"
#include "lib/color.glsl"
#include "scene.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
// At the centroid: outside a sliver of a triangle, a colour can be extrapolated to below zero.
layout(location = 2) centroid in vec4 paint;
layout(location = 3) in vec2 fog;
layout(location = 0) out vec4 color;

void main() {
    float depthFog = clamp(fog.x, 0.0, 1.0);
    // Squared, so that the mist has no visible shoreline.
    float valleyFog = clamp(fog.y, 0.0, 1.0) * clamp(fog.y, 0.0, 1.0);

    vec3 light = shadeLand(world, surfaceNormal, paint, to_sun, vec3(2.6, 1.9, 1.2), vec3(0.13, 0.2, 0.32));
    light = dither(tonemap(mix(mix(light, MIST, valleyFog), HAZE, depthFog)), gl_FragCoord.xy);
    color = vec4(view == VIEW_DEPTH_FOG ? vec3(depthFog) : view == VIEW_VALLEY_FOG ? vec3(valleyFog) : light, 1.0);
}
