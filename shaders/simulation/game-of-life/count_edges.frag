#version 450
// Pass 1. Red keeps the afterglow, green counts neighbours in eighths, and blue is the cell itself.
#include "rules.glsl"

layout(set = 0, binding = 0) uniform sampler2D cells;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    float neighbours = life(textureOffset(cells, uv, ivec2(-1, 0))) + life(textureOffset(cells, uv, ivec2(1, 0)))
        + life(textureOffset(cells, uv, ivec2(0, -1))) + life(textureOffset(cells, uv, ivec2(0, 1)));
    vec4 cell = texture(cells, uv);
    result = vec4(cell.a, neighbours / 8.0, life(cell), 1.0);
}
