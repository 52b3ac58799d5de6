#version 460
#extension GL_EXT_nonuniform_qualifier : require
#include "board.glsl"

layout(binding = 0) uniform texture2D cells[];
layout(binding = 1) uniform sampler nearest;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = textureLod(nonuniformEXT(sampler2D(cells[cellAt(uv)], nearest)), vec2(0.5), 0.0);
}
