#version 450

layout(location = 0) in vec4 point;
layout(location = 0) out vec3 points;

void main() {
    points = point.xyz;
}
