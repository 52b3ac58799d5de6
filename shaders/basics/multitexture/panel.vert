#version 450
// One triangle over the viewport, with a set of coordinates for each texture.
#include "push.glsl"

layout(location = 0) out vec2 baseUv;
layout(location = 1) out vec2 lightUv;

void main() {
    vec2 corner = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0;
    gl_Position = vec4(corner, 0.0, 1.0);
    vec2 point = corner * vec2(aspect, 1.0);
    baseUv = 0.5 + 0.5 * point;
    float c = cos(0.2 * time), s = sin(0.2 * time);
    lightUv = 0.5 + 0.48 * mat2(c, s, -s, c) * (point - vec2(0.4 * sin(0.6 * time - 0.6), 0.0));
}
