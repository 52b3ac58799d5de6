#version 450
#include "lib/color.glsl"
#include "lib/studio_light.glsl"
#include "kit/transforms.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 albedo;
layout(location = 3) in float depthBelowTop;
layout(location = 0) out vec4 color;

void main() {
    float level = world.y * 28.0;
    float contour = max(1.0 - abs(fract(level) - 0.5) / (fwidth(level) + 0.02), 0.0);
    vec3 strata = mix(vec3(0.1, 0.05, 0.03), vec3(0.3, 0.17, 0.09), smoothstep(-0.6, 0.6, sin(sqrt(abs(depthBelowTop)) * 55.0)));
    vec3 paint = mix(albedo * (1.0 - 0.4 * contour), strata, smoothstep(0.02, 0.03, depthBelowTop));
    color = vec4(tonemap(studioShade(paint, normalize(surfaceNormal), normalize(eye - world), 0.55, 0.0)), 1.0);
}
