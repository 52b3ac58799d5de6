#version 450
#include "diagonal.glsl"

layout(set = 1, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec4 strq;
layout(location = 0) out vec4 color;

void main() {
    // textureProj divides by q, after interpolation.
    color = vec4(withDiagonal(textureProj(picture, strq).rgb), 1.0);
}
