#version 450
layout(location = 0) in vec3 axis;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(axis, 1.0);
}
