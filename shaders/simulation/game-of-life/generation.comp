#version 450
// All three passes in one.
#include "rules.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(set = 0, binding = 0) uniform sampler2D cells;
layout(set = 0, binding = 2, rgba8) uniform writeonly image2D next;

// Through the sampler, which decides what lies past an edge.
vec4 cellAt(ivec2 place) {
    return textureLod(cells, (vec2(place) + 0.5) / vec2(imageSize(next)), 0.0);
}

void main() {
    ivec2 place = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(place, imageSize(next)))) {
        return;
    }
    vec4 cell = cellAt(place);
    float neighbours = -life(cell);
    for (int i = 0; i < 9; i++) {
        neighbours += life(cellAt(place + ivec2(i % 3, i / 3) - 1));
    }
    imageStore(next, place, nextCell(life(cell), neighbours, cell.a));
}
