#version 460
#include "board.glsl"

layout(quads) in;
layout(location = 0) patch in uint cell;
layout(location = 0) out vec4 tint;

void main() {
    tint = colorOf(cell);
    gl_Position = clipPosition(cell, gl_TessCoord.xy);
}
