#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"
#include "kit/transforms.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    color = vec4(tonemap(studioShade(albedo * modelColor(), normal, normalize(eye - world), 0.16, 0.12)), 1.0);
    cutOutModel();
}
