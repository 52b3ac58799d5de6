#version 450
#include "vkfx/effect.glsl"

layout(location = 0) in vec3 worldNormal;
layout(location = 0) out vec4 color;

void main() {
    float facing = abs(dot(normalize(worldNormal), normalize(iEye)));
    color = vec4(vec3(0.9, 0.3, 0.1) * facing, 1.0);
}
