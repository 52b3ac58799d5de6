#version 450
// One instance for each room: five walls that face inwards, and last the card, which is blended over them.
#include "building.glsl"

layout(location = 0) out vec3 roomPosition;
layout(location = 1) out vec3 worldPosition;
layout(location = 2) flat out ivec3 room;
layout(location = 3) flat out vec3 normal;

// Each rectangle's corner and two edges, in a room that reaches from 0 to 1.
const mat3 RECTANGLES[6] = {
    mat3(0, 0, 0, 1, 0, 0, 0, 1, 0), mat3(0, 0, 0, 0, 1, 0, 0, 0, 1), mat3(1, 0, 0, 0, 0, 1, 0, 1, 0),
    mat3(0, 0, 0, 0, 0, 1, 1, 0, 0), mat3(0, 1, 0, 1, 0, 0, 0, 0, 1), mat3(0, 0, 1.0 - CARD, 1, 0, 0, 0, 1, 0),
};
const vec2 CORNERS[6] = {vec2(0, 0), vec2(1, 0), vec2(1, 1), vec2(0, 0), vec2(1, 1), vec2(0, 1)};

void main() {
    // Half-way round a floor: the front's rooms, and then those of a side between its corners.
    int halfRound = cells.x + cells.z - 2;
    int place = gl_InstanceIndex % halfRound;
    int lap = gl_InstanceIndex / halfRound;
    bool isOnSide = place >= cells.x;
    room = ivec3(isOnSide ? place - cells.x + 1 : place, lap / 2, lap % 2 * 2 + int(isOnSide));

    mat3 rectangle = RECTANGLES[gl_VertexIndex / 6];
    roomPosition = mix(roomLeast(), roomGreatest(), rectangle * vec3(1.0, CORNERS[gl_VertexIndex % 6]));
    // The card is told by having none.
    normal = gl_VertexIndex < 30 ? cross(rectangle[1], rectangle[2]) : vec3(0.0);
    Facade facade = facadeOf(room.z);
    worldPosition = roomOrigin(facade, room) + facade.frame * roomPosition;
    gl_Position = model_to_clip * vec4(worldPosition, 1.0);
}
