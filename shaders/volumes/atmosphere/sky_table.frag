#version 450
// The sky is smooth, so a small picture of it serves a screen of any size.
#include "tabled_multiple.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(marchFromEye(skyDirection(placeInTable(uv, gl_FragCoord.xy)), 1e9, steps).light, 1.0);
}
