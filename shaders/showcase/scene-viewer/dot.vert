#version 450

layout(location = 0) in vec3 centerAndRadius;
layout(location = 1) in vec4 dotColor;

layout(location = 0) out vec2 corner;
layout(location = 1) out vec4 tint;

void main() {
    corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    gl_Position = vec4(centerAndRadius.xy + corner * centerAndRadius.z, 0.0, 1.0);
    tint = dotColor;
}
