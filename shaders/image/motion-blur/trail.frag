#version 450
// Lit as kit/solid.frag lights the first draw.
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec3 albedo;
layout(location = 3) in float solidity;
layout(location = 0) out vec4 color;

void main() {
    vec3 lit = tonemap(studioShade(albedo * modelColor(), normalize(surfaceNormal), normalize(toEye), 0.25, 0.0));
    // Blending is in linear light, where a straight fade would seem to stop suddenly.
    float alpha = clamp(solidity, 0.0, 1.0);
    color = vec4(lit, alpha * sqrt(alpha));
    cutOutModel();
}
