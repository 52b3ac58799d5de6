// What the four compute passes share. Nodes are the corners of cells.
#include "field.glsl"

layout(constant_id = 0) const uint CELLS = 32;
const uint GROUP = 128;
layout(local_size_x = GROUP) in;

// Sixteen numbers for each case: a count of vertices, and the edge of each.
layout(set = 0, binding = 0) readonly buffer Cases { uint cases[]; };
layout(set = 0, binding = 1) buffer Samples { float samples[]; };
// A cell's first vertex is the sum of its own offset and its workgroup's.
layout(set = 0, binding = 2) buffer CellOffsets { uint cellOffsets[]; };
layout(set = 0, binding = 3) buffer GroupOffsets { uint groupOffsets[]; };
// A position and then a normal.
layout(set = 0, binding = 4) buffer Vertices { vec4 vertices[]; };
layout(set = 0, binding = 5) buffer Command { uint command[]; };

// x runs fastest and y slowest, so an index beyond the grid is simply too high up.
uvec3 gridPlace(uint index, uint side) {
    return uvec3(index % side, index / (side * side), index / side % side);
}

vec3 nodePosition(uvec3 node) {
    return GRID_LEAST + vec3(node) / float(CELLS);
}

float sampleAt(uvec3 node) {
    return samples[(node.y * (CELLS + 1) + node.z) * (CELLS + 1) + node.x];
}

uvec3 cornerOffset(uint corner) {
    return uvec3(corner, corner >> 1, corner >> 2) & 1;
}

// Where the cell's row starts in the table.
uint caseOf(uvec3 cell) {
    uint inside = 0;
    for (uint corner = 0; corner < 8 && cell.y < 2 * CELLS; corner++) {
        inside |= uint(sampleAt(cell + cornerOffset(corner)) > 0.0) << corner;
    }
    return 16 * inside;
}
