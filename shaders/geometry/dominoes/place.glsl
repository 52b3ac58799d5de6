#include "lib/hash.glsl"
#include "kit/vertex.glsl"
#include "scene.glsl"

layout(location = 0) out vec3 local;
layout(location = 1) out vec3 world;
layout(location = 2) flat out vec4 traits;
layout(location = 3) flat out mat3 turn;

void emit(vec4 place) {
    local = position;
    world = placed(position, place);
    turn = turnOf(place);
    // A piece's pips and its cut of wood follow from where it stands, so a place is all that it needs.
    traits = random4(floatBitsToUint(place.xyxy));
    // So does its arm of the spiral, and each arm is of one of three timbers.
    traits.z = mod(round(atan(place.y, place.x) * 6.0 / 6.28319 - length(place.xy) / 1.45), 3.0);
    gl_Position = world_to_clip * vec4(world, 1.0);
}
