#version 450
#include "coat.glsl"
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(location = 0) in vec3 worldNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec4 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(worldNormal);
    vec3 view = normalize(toEye);
    vec3 furred = albedo.rgb * modelColor() * coatLight(normal, view) * depthShade(max(1.0 - albedo.a, 0.0) * 0.6);
    color = vec4(tonemap(albedo.a > 0.0 ? furred : studioShade(albedo.rgb, normal, view, 0.05, 0.0)), 1.0);
    cutOutModel();
}
