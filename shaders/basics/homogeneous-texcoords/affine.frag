#version 450
#include "diagonal.glsl"

layout(set = 1, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 st;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(withDiagonal(texture(picture, st).rgb), 1.0);
}
