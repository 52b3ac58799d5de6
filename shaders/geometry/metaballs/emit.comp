#version 450
// A vertex lies where a straight line between its edge's two samples crosses 0. Every cell around an edge goes along
// it in the same direction, and so finds the very same point.
#include "grid.glsl"

void main() {
    uvec3 cell = gridPlace(gl_GlobalInvocationID.x, CELLS);
    uint row = caseOf(cell);
    uint first = groupOffsets[gl_WorkGroupID.x] + cellOffsets[gl_GlobalInvocationID.x];
    for (uint index = 0; index < cases[row] && 2 * (first + index) < vertices.length(); index++) {
        uint edge = cases[row + 1 + index];
        uvec3 lower = cell + cornerOffset(edge % 8);
        uvec3 upper = lower + cornerOffset(1 << edge / 8);
        float share = sampleAt(lower) / (sampleAt(lower) - sampleAt(upper));
        vec3 position = mix(nodePosition(lower), nodePosition(upper), share);
        vertices[2 * (first + index)] = vec4(position, 1.0);
        vertices[2 * (first + index) + 1] = vec4(normalAt(position), 0.0);
    }
}
