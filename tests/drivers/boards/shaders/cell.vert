#version 460
#include "board.glsl"

layout(location = 0) out vec4 tint;

void main() {
    uint cell = gl_VertexIndex / 4;
    tint = colorOf(cell);
    gl_Position = clipPosition(cell, vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1 & 1));
}
