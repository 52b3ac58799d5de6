#version 450
// Pass 3: green and blue are coordinates in the rules.
#include "rules.glsl"

layout(set = 0, binding = 0) uniform sampler2D counts;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec4 counted = texture(counts, uv);
    result = nextCell(round(counted.b), round(counted.g * 8.0), counted.r);
}
