#version 450
// The CPU has found the silhouette, and chosen each vertex's copy with w = 1 or w = 0.
#include "extrusion.glsl"

layout(location = 0) in vec4 point;

void main() {
    gl_Position = volumeCorner(point.xyz, point.w == 0.0);
}
