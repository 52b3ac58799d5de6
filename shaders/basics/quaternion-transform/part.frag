#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec4 material;
layout(location = 0) out vec4 color;

void main() {
    vec3 albedo = material.rgb * modelColor();
    color = vec4(tonemap(studioShade(albedo, normalize(surfaceNormal), normalize(toEye), 0.3, material.a)), 1.0);
    cutOutModel();
}
