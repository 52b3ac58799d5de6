#version 450
// The field at each node. The outermost count as outside, so that the surface is closed whatever the balls do.
#include "grid.glsl"

void main() {
    uvec3 node = gridPlace(gl_GlobalInvocationID.x, CELLS + 1);
    if (node.y <= 2 * CELLS) {
        bool isOutermost = any(equal(node, uvec3(0))) || any(equal(node, uvec3(1, 2, 1) * CELLS));
        float value = fieldAt(nodePosition(node));
        samples[gl_GlobalInvocationID.x] = isOutermost ? min(value, 0.0) : value;
    }
}
