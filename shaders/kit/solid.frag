#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(push_constant) uniform Push {
    vec3 tint;
    float roughness;
    float metal;
};

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    color = vec4(tonemap(studioShade(albedo * modelColor() * tint, normal, normalize(toEye), roughness, metal)), 1.0);
    cutOutModel();
}
