#version 450
#include "fog.glsl"
#include "kit/landscape.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
// At the centroid: outside a sliver of a triangle, a colour can be extrapolated to below zero.
layout(location = 2) centroid in vec4 paint;
layout(location = 3) in vec2 fogCoordinates;
layout(location = 0) out vec4 color;

void main() {
    vec3 light = shadeLand(world, surfaceNormal, paint, to_sun, vec3(3.4, 2.1, 1.1), vec3(0.1, 0.16, 0.3));
    color = fogged(light, fogCoordinates, normalize(world - eye));
}
