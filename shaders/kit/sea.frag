#version 450
#include "lib/color.glsl"
#include "sea.glsl"

layout(push_constant) uniform Push {
    mat4 clip_to_direction;
    vec3 daylight;
    float phase;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 ray = normalize((clip_to_direction * vec4(uv * 2.0 - 1.0, 0.5, 1.0)).xyz);
    // Shafts are parallel, so they fan out from the sun: they depend only on the bearing around it.
    const vec3 SUN = vec3(-0.28, 0.8, -0.53);
    float bearing = atan(dot(ray, vec3(0.884, 0.0, -0.467)), dot(ray, vec3(-0.374, -0.6, -0.707)) + 1e-6);
    vec3 bands = sin(bearing * vec3(13.0, 29.0, 47.0) + vec3(1.0, -1.0, 1.0) * phase) * 0.5 + 0.5;
    float shafts = bands.x * (0.4 + bands.y) * (0.7 + 0.5 * bands.z) * smoothstep(0.0, 0.5, ray.y);
    float glare = pow(max(dot(ray, SUN), 0.0), 8.0);
    vec3 light = seaColor(ray) + vec3(0.1, 0.24, 0.24) * (shafts * (1.0 - glare) + 3.0 * glare * max(ray.y, 0.0));
    color = vec4(dither(tonemap(daylight * light), gl_FragCoord.xy), 1.0);
}
