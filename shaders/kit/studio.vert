#version 450
#include "studio.glsl"

layout(location = 0) out vec2 screen;
layout(location = 1) out vec3 ray;

void main() {
    screen = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0;
    vec4 point = clip_to_world * vec4(screen, 0.5, 1.0);
    ray = point.xyz / point.w - eye;
    gl_Position = vec4(screen, 1.0, 1.0);
}
