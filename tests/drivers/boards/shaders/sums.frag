#version 460
#include "board.glsl"

layout(binding = 0) readonly buffer Sums { float sums[CELLS][3]; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    uint cell = cellAt(uv);
    color = vec4(sums[cell][0], sums[cell][1], sums[cell][2], 1.0);
}
