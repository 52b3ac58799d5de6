#version 450
#include "lib/color.glsl"
#include "dusk.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(dither(dusk(normalize(direction)), gl_FragCoord.xy), 1.0);
}
