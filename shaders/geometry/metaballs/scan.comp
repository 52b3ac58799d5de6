#version 450
// One workgroup turns the totals of all the others into offsets. Each invocation takes a run of them.
#include "grid.glsl"
#include "prefix_sum.glsl"

void main() {
    uint groups = groupOffsets.length();
    uint run = (groups + GROUP - 1) / GROUP;
    uint first = gl_LocalInvocationIndex * run;
    uint end = min(first + run, groups);
    uint own = 0;
    for (uint group = first; group < end; group++) {
        own += groupOffsets[group];
    }
    uint offset = prefixSum(own) - own;
    for (uint group = first; group < end; group++) {
        uint total = groupOffsets[group];
        groupOffsets[group] = offset;
        offset += total;
    }
    if (gl_LocalInvocationIndex == GROUP - 1) {
        // VkDrawIndirectCommand: vertices, instances, and the first of each.
        command[0] = min(offset, vertices.length() / 2);
        command[1] = 1;
        command[2] = 0;
        command[3] = 0;
    }
}
