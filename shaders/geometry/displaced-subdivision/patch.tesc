#version 450
// Each invocation passes on a corner, and finds the level of the edge opposite it.
#include "surface.glsl"

layout(vertices = 3) out;

layout(location = 0) in mat3 corners[];
layout(location = 0) out mat3 patchCorners[];

float levelOpposite(int corner) {
    return edgeLevel(corners[(corner + 1) % 3][0], corners[(corner + 2) % 3][0]);
}

void main() {
    patchCorners[gl_InvocationID] = corners[gl_InvocationID];
    gl_TessLevelOuter[gl_InvocationID] = levelOpposite(gl_InvocationID);
    if (gl_InvocationID == 0) {
        gl_TessLevelInner[0] = max(max(levelOpposite(0), levelOpposite(1)), levelOpposite(2));
    }
}
