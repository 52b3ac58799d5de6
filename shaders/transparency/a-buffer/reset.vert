#version 450
// A full-screen triangle for the stencil alone, so with no outputs and no fragment shader.

void main() {
    gl_Position = vec4(vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0, 0.0, 1.0);
}
