#version 450
#include "card.glsl"

layout(location = 0) out vec2 uv;

void main() {
    uv = mix(corners.xy, corners.zw, vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1));
    gl_Position = vec4(uv * 2.0 - 1.0, 0.5, 1.0);
}
