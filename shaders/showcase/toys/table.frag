#version 450
#include "light.glsl"

layout(set = 0, binding = 2) uniform sampler2D wood;
layout(set = 0, binding = 3) uniform sampler2D ambient;

const float AMBIENT_REACH = 0.6;

void main() {
    const vec3 UP = vec3(0.0, 1.0, 0.0);
    float openness = textureLod(ambient, 0.5 + 0.5 * world.xz / AMBIENT_REACH, 0.0).r;
    vec3 albedo = texture(wood, mat2(1.4, 1.0, -1.0, 1.4) * world.xz).rgb * vec3(0.78, 0.66, 0.6);
    vec3 light = 1.5 * LAMP_COLOR * TO_LAMP.y * lamplight(UP) * (0.5 + 0.5 * openness) + 1.3 * roomlight(UP) * openness * openness * pool();
    color = vec4(albedo * light, 1.0);
}
