// The board that every test demo draws: 4 by 4 cells, of which every other one has a colour.
const uint SIDE = 4, CELLS = SIDE * SIDE;

bool isFilled(uint cell) {
    return (cell % SIDE + cell / SIDE) % 2 == 0;
}

vec4 colorOf(uint cell) {
    return vec4(vec2(cell % SIDE, cell / SIDE) / float(SIDE - 1), 1.0, 1.0);
}

// `corner` runs from 0 to 1 across the cell.
vec4 clipPosition(uint cell, vec2 corner) {
    return vec4((vec2(cell % SIDE, cell / SIDE) + corner) / float(SIDE) * 2.0 - 1.0, 0.0, 1.0);
}

// `uv` runs from 0 to 1 across the board.
uint cellAt(vec2 uv) {
    uvec2 place = min(uvec2(uv * float(SIDE)), SIDE - 1);
    return place.y * SIDE + place.x;
}
