#version 450
#include "lib/color.glsl"
#include "kit/landscape.glsl"
#include "kit/day_sky.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 albedo;
layout(location = 2) in float sun;
layout(location = 3) in float haze;
layout(location = 0) out vec4 color;

void main() {
    float leaves = 0.3 + 1.4 * texture(detail, (world.xz + world.yy * vec2(0.4, -0.3)) * 0.9).b;
    color = vec4(tonemap(mix(albedo * leaves * (DAY_SUN * sun + DAY_AMBIENT), DAY_HAZE, haze)), 1.0);
}
