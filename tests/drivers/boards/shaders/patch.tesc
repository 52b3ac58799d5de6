#version 460
#include "board.glsl"

layout(vertices = 1) out;
layout(location = 0) in uint cellOfVertex[];
layout(location = 0) patch out uint cell;

void main() {
    cell = cellOfVertex[0];
    // A level of 0 discards the patch.
    float level = isFilled(cellOfVertex[0]) ? 3.0 : 0.0;
    gl_TessLevelOuter = float[](level, level, level, level);
    gl_TessLevelInner = float[](level, level);
}
