#version 450
// The first sweep, front to back. Each line holds the top of every column's stack after one more sample.
#include "columns.glsl"

layout(set = 1, binding = 0) uniform usampler2D lastLine;

layout(push_constant) uniform Push {
    uint line;
};

layout(location = 0) in vec2 screen;
layout(location = 0) out uvec4 top;

void main() {
    uint column = uint(gl_FragCoord.x);
    top = line == 0 ? emptyStack() : texelFetch(lastLine, ivec2(column, 0), 0);
    uint row = firstRow(column, line);
    // A sample that rises no higher than the nearer ones is hidden.
    if (row < top.z) {
        top = stacked(line, row, top);
    }
}
