#version 460
#extension GL_EXT_shader_atomic_float : require
#include "board.glsl"

const uint SHARES = 4;
layout(local_size_x = SHARES) in;
layout(binding = 0) buffer Sums { float sums[CELLS][3]; };

void main() {
    uint cell = gl_WorkGroupID.x;
    for (uint channel = 0; channel < 3 && isFilled(cell); channel++) {
        atomicAdd(sums[cell][channel], colorOf(cell)[channel] / float(SHARES));
    }
}
