#version 450
// Triangles that face away from the light go to infinity, and stretch the quads that tie them to those that stay.
#include "extrusion.glsl"

layout(location = 0) in vec4 point;
layout(location = 1) in vec4 plane;

void main() {
    bool isLit = dot(plane, vec4(light_position, 1.0)) > 0.0;
    gl_Position = volumeCorner(point.xyz, !isLit);
}
