#version 450
// One point for each light; the geometry shader does the rest.

layout(location = 0) out int index;

void main() {
    index = gl_InstanceIndex;
}
