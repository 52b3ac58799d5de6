#version 450
#include "kit/landscape.glsl"
#include "scene.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 point = clip_to_world * vec4(uv * 2.0 - 1.0, 0.9, 1.0);
    vec3 direction = normalize(point.xyz / point.w - eye);
    float up = max(direction.y, 0.0);
    // Smoke overhead, lit from below.
    vec2 overhead = direction.xz / (up + 0.2) * 0.04 + time * 0.002;
    float smoke = smoothstep(0.3, 0.9, textureLod(detail, overhead, 0.0).r + 0.2 * textureLod(detail, overhead * 3.7, 0.0).g);
    vec3 sky = mix(vec3(0.006, 0.004, 0.01), vec3(0.3, 0.05, 0.014) * exp(-5.0 * up), smoke);
    color = vec4(mix(sky, SMOG, exp(-14.0 * up)), 1.0);
}
