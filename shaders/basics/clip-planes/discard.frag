#version 450
#include "kit/paint.glsl"
#include "section.glsl"

// With multisampling, a pixel's centre may lie outside the triangle, where the distances are extrapolated:
// far enough, on the outline, to keep specks of what was cut away.
layout(location = 4) centroid in vec4 coveredDistances;

layout(location = 0) out vec4 color;

void main() {
    // Shading comes first, because derivatives are undefined once a neighbour has been discarded.
    color = shade();
    if (any(lessThan(coveredDistances, vec4(0.0)))) {
        discard;
    }
    cutOutModel();
}
