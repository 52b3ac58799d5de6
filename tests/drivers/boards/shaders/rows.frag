#version 460
#include "board.glsl"

layout(binding = 0) uniform sampler2DArray rows;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(rows, vec3(uv, cellAt(uv) / SIDE));
}
