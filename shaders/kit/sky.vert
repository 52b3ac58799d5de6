#version 450
#include "sky.glsl"

layout(location = 0) out vec3 ray;

void main() {
    vec2 screen = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0;
    ray = (clip_to_direction * vec4(screen, 0.5, 1.0)).xyz;
    gl_Position = vec4(screen, 1.0, 1.0);
}
