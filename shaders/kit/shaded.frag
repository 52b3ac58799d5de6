#version 450
// For demos whose vertex shader does all the shading.
#include "lib/color.glsl"

layout(location = 0) in vec3 shaded;
layout(location = 0) out vec4 color;

void main() {
    // On a sliver, multisampling can extrapolate a colour to below zero.
    color = vec4(tonemap(max(shaded, 0.0)), 1.0);
}
