#version 450
#include "lib/color.glsl"
#include "kit/landscape.glsl"
#include "kit/day_sky.glsl"
#include "lens.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(daySky(normalize(direction), to_sun)), 1.0);
}
