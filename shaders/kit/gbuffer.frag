#version 450
// Stores the surface and lights nothing.
#include "gbuffer.glsl"
#include "textured.glsl"

layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;

void main() {
    Surface surface = readSurface();
    albedo = packAlbedo(surface);
    normal = packNormal(surface);
}
