#version 450
#include "lib/color.glsl"

layout(location = 0) in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(dither(max(light, 0.0), gl_FragCoord.xy), 1.0);
}
