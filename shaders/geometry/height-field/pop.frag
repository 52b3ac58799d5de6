#version 450
// The second sweep, down the picture. Every element covers at least a row, so one pop a line is enough.
#include "columns.glsl"

layout(set = 1, binding = 0) uniform usampler2D lastLine;
layout(set = 2, binding = 0) uniform usampler2D stack;

layout(push_constant) uniform Push {
    uint line;
};

layout(location = 0) in vec2 screen;
layout(location = 0) out uvec4 top;

void main() {
    int column = int(gl_FragCoord.x);
    if (line == 0) {
        top = stacked(steps, 0, texelFetch(stack, ivec2(column, steps - 1), 0));
    } else {
        top = texelFetch(lastLine, ivec2(column, 0), 0);
    }
    if (line >= top.w) {
        top = texelFetch(stack, ivec2(column, top.y), 0);
    }
}
