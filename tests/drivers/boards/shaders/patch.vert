#version 460

layout(location = 0) out uint cell;

void main() {
    cell = gl_VertexIndex;
}
