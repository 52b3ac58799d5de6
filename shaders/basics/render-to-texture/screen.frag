#version 450
// Coordinates from 0 to 1; the sampler picks a level, if there is more than one.
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D programme;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 glare;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(texture(programme, uv).rgb + glare), 1.0);
}
