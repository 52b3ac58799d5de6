#version 450
#include "kit/transforms.glsl"
#include "lib/color.glsl"
#include "lib/dielectric.glsl"

layout(set = 1, binding = 0) uniform samplerCube environment;
layout(set = 1, binding = 3) uniform sampler2D marble;

layout(location = 0) in mat3 tangentToWorld;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(tangentToWorld[2]), point = eye + viewRay;
    vec3 stone = texture(marble, 0.9 * (point.xz + vec2(0.8, 0.6) * point.y)).rgb;
    vec3 light = vec3(0.2, 0.19, 0.18) + vec3(0.7, 0.58, 0.42) * max(dot(normal, vec3(-0.75, 0.6, 0.28)), 0.0);
    float fresnel = schlickReflectance(0.04, dot(normalize(viewRay), normal));
    color = vec4(tonemap(mix(stone * light, textureLod(environment, reflect(viewRay, normal), 3.0).rgb, 0.6 * fresnel)), 1.0);
}
