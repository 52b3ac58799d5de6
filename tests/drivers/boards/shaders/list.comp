#version 460
// Lists a draw for each filled cell. Those of the other cells follow, where only a wrong count would reach them.
#include "board.glsl"

layout(local_size_x = 1) in;
layout(constant_id = 0) const bool IS_INDEXED = false;

// Five words suit both kinds of draw.
layout(binding = 0) writeonly buffer Draws { uint draws[CELLS][5]; };
layout(binding = 1) buffer Counts { uint empty; uint filled; };

void main() {
    uint cell = gl_WorkGroupID.x;
    uint place = isFilled(cell) ? atomicAdd(filled, 1) : CELLS - 1 - atomicAdd(empty, 1);
    draws[place] = IS_INDEXED ? uint[](4, 1, 0, 4 * cell, 0) : uint[](4, 1, 4 * cell, 0, 0);
}
