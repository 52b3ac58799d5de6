#version 450
// Each cell's number of vertices, summed within the workgroup.
#include "grid.glsl"
#include "prefix_sum.glsl"

void main() {
    uint count = cases[caseOf(gridPlace(gl_GlobalInvocationID.x, CELLS))];
    uint sum = prefixSum(count);
    cellOffsets[gl_GlobalInvocationID.x] = sum - count;
    if (gl_LocalInvocationIndex == GROUP - 1) {
        groupOffsets[gl_WorkGroupID.x] = sum;
    }
}
