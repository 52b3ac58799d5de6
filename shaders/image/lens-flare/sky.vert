#version 450
#include "pose.glsl"

layout(location = 0) out vec3 ray;
layout(location = 1) flat out vec3 toSun;

void main() {
    vec2 screen = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0;
    vec4 point = inverse(model_to_clip) * vec4(screen, 0.9, 1.0);
    ray = point.xyz / point.w - eye;
    toSun = to_sun;
    gl_Position = vec4(screen, 1.0, 1.0);
}
