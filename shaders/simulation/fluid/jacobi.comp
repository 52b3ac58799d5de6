#version 450
// Four iterations for one read and one write of memory. A workgroup loads its tile with a rim of four cells; each
// iteration spoils one more ring of the rim, and the tile itself comes out as from four separate passes.
#include "grid.glsl"

const int ITERATIONS = 4;
const int TILE = 16;
const int SIDE = TILE + 2 * ITERATIONS;
// Each invocation has 3 × 3 of the cells.
layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 3, r32f) uniform writeonly image2D target;

shared float pressures[2][SIDE * SIDE];

int placeOf(int part) {
    return part * 64 + int(gl_LocalInvocationIndex);
}

ivec2 cellOf(int place) {
    return ivec2(gl_WorkGroupID.xy) * TILE - ITERATIONS + ivec2(place % SIDE, place / SIDE);
}

void main() {
    vec4 weights[9];
    float divergences[9];
    for (int part = 0; part < 9; part++) {
        ivec2 cell = cellOf(placeOf(part));
        pressures[0][placeOf(part)] = fetch(first, cell).r;
        divergences[part] = fetch(second, cell).r;
        weights[part] = neighbourWeights(cell);
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        barrier();
        int from = iteration % 2;
        for (int part = 0; part < 9; part++) {
            ivec4 around = clamp(placeOf(part) + ivec4(-1, -SIDE, 1, SIDE), 0, SIDE * SIDE - 1);
            vec4 neighbours = vec4(pressures[from][around.x], pressures[from][around.y], pressures[from][around.z], pressures[from][around.w]);
            pressures[1 - from][placeOf(part)] = relaxed(neighbours, weights[part], divergences[part]);
        }
    }
    for (int part = 0; part < 9; part++) {
        ivec2 cell = cellOf(placeOf(part));
        ivec2 inTile = cell - ivec2(gl_WorkGroupID.xy) * TILE;
        if (inTile == clamp(inTile, 0, TILE - 1) && all(lessThan(cell, imageSize(target)))) {
            imageStore(target, cell, vec4(pressures[ITERATIONS % 2][placeOf(part)]));
        }
    }
}
