#version 450
// Coordinates in texels. Such a sampler allows only an explicit level of 0.
#include "lib/color.glsl"

layout(constant_id = 0) const uint WIDTH = 1;
layout(constant_id = 1) const uint HEIGHT = 1;

layout(set = 1, binding = 0) uniform sampler2D programme;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 glare;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(textureLod(programme, uv * vec2(WIDTH, HEIGHT), 0.0).rgb + glare), 1.0);
}
