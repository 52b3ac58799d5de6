// A building's grid of rooms. Room space has its origin at the lower left of a room's front, and z towards the street.
#ifndef BUILDING_GLSL
#define BUILDING_GLSL
#include "kit/transforms.glsl"

layout(push_constant) uniform Push {
    ivec4 cells;
    vec3 corner;
    float depth;
    float lights;
    float blinds;
    bool has_furniture;
};

const vec3 CELL = vec3(4.0, 3.0, 4.0);
// Half the thickness of the walls and floors between rooms.
const vec2 WALL = vec2(0.15, 0.1);
// How far back the card stands, as a share of the room's depth.
const float CARD = 0.5;

struct Facade {
    // Its lower left corner.
    vec3 origin;
    // Right, up and out.
    mat3 frame;
    int columns;
};

// Sides 0 to 3 face +Z, +X, −Z and −X.
Facade facadeOf(int side) {
    vec3 outward = vec3(side == 1, 0.0, side == 0) - vec3(side == 3, 0.0, side == 2);
    vec3 right = vec3(outward.z, 0.0, -outward.x);
    vec3 halfSize = 0.5 * CELL * vec3(cells.x, 0.0, cells.z);
    return Facade(corner + halfSize * (1.0 + outward - right), mat3(right, vec3(0.0, 1.0, 0.0), outward), side % 2 == 0 ? cells.x : cells.z);
}

vec3 roomLeast() {
    return vec3(WALL, -depth);
}

vec3 roomGreatest() {
    return vec3(CELL.xy - WALL, 0.0);
}

// A room is known by its column, its floor and its side.
vec3 roomOrigin(Facade facade, ivec3 room) {
    return facade.origin + facade.frame * vec3(vec2(room.xy) * CELL.xy, 0.0);
}

#endif
