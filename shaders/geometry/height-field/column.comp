#version 450
// With a loop and scattered writes, no stack is needed: each element is painted as soon as it is found.
#include "columns.glsl"

layout(local_size_x = 32) in;

layout(set = 1, binding = 0, rgba16ui) writeonly uniform uimage2D visible;

void main() {
    uint column = gl_GlobalInvocationID.x;
    if (column >= size.x) {
        return;
    }
    uvec4 top = emptyStack();
    for (uint stepIndex = 0; stepIndex <= steps && top.z > 0; stepIndex++) {
        uint row = stepIndex < steps ? firstRow(column, stepIndex) : 0;
        if (row < top.z) {
            top = stacked(stepIndex, row, top);
            for (; row < top.w; row++) {
                imageStore(visible, ivec2(column, row), top);
            }
        }
    }
}
