#version 450
#include "kit/landscape.glsl"
#include "scene.glsl"

layout(set = 0, binding = 2) uniform sampler2D paint;
layout(set = 0, binding = 3) uniform sampler2D normals;

layout(location = 0) in vec3 world;
layout(location = 1) in float firelight;
layout(location = 2) in vec3 towardsFires;
layout(location = 0) out vec4 color;

void main() {
    vec2 uv = world.xz / SIDE;
    vec3 normal = texture(normals, uv).xyz;
    vec4 land = texture(paint, uv);
    vec4 ash = vec4(vec3(0.07 + 0.25 * land.g), 1.0);
    vec3 moonlight = vec3(0.16, 0.2, 0.34) * land.a * max(dot(normal, vec3(-0.8, 0.45, 0.4)), 0.0);
    vec3 light = shadeLand(world * vec3(3.0, 0.7, 3.0), normal, ash, normalize(towardsFires), vec3(7.0, 1.8, 0.2) * firelight, vec3(0.04, 0.018, 0.02) + moonlight);
    color = vec4(mix(light, SMOG, smogAt(world)), 1.0);
}
