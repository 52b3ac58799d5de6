#version 450
// Rain water: it dims what lies under it, and mirrors the sky and the lamp.
#include "kit/transforms.glsl"
#include "bump/parallax/push.glsl"
#include "light.glsl"

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec2 coordinates;
layout(location = 3) in vec4 worldTangent;
layout(location = 0) out vec4 color;

void main() {
    vec3 mirrored = reflect(normalize(worldPosition - eye), vec3(0.0, 1.0, 0.0));
    float fresnel = 0.1 + 0.9 * pow(1.0 - clamp(mirrored.y, 0.0, 1.0), 3.0);
    float towardsLamp = max(dot(mirrored, normalize(lamp - worldPosition)), 1e-4);
    vec3 above = vec3(0.12, 0.24, 0.42) + LAMP_COLOR * (0.12 * pow(towardsLamp, 12.0) + 2.0 * pow(towardsLamp, 400.0));
    color = vec4(tonemap(above * fresnel), 0.4 * (1.0 - fresnel));
}
