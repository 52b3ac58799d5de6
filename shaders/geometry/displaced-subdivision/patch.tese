#version 450
#include "surface.glsl"
#include "place.glsl"

// Vulkan's domain has its origin at the upper left, so `cw` keeps the winding of the patch.
layout(triangles, equal_spacing, cw) in;

layout(location = 0) in mat3 corners[];

Point cornerOf(int index) {
    return Point(vec4(corners[index][0], 0.0), vec4(corners[index][1], 0.0), vec4(corners[index][2], 0.0));
}

void main() {
    Point point = surfacePoint(cornerOf(0), cornerOf(1), cornerOf(2), gl_TessCoord);
    place(point.position, point.normal.xyz, point.color.rgb);
}
