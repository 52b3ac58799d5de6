#version 460
#extension GL_EXT_multiview : require
#include "board.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Each view is one row of the board.
void main() {
    uint cell = gl_ViewIndex * SIDE + cellAt(uv) % SIDE;
    color = isFilled(cell) ? colorOf(cell) : vec4(0.0);
}
