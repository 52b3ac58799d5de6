#version 450
// The clipper cuts the triangles before they are rasterised.
#include "distances.glsl"

out float gl_ClipDistance[4];

void main() {
    transform();
    gl_ClipDistance = float[](distances.x, distances.y, distances.z, distances.w);
}
