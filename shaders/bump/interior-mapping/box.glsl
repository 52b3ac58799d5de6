// Which room lies behind a fragment of the box, and where the eye's ray enters it.
#include "building.glsl"
#include "art/facade.glsl"

layout(location = 0) in vec3 worldPosition;
layout(location = 1) flat in int side;
layout(location = 0) out vec4 color;

struct Entry {
    ivec3 room;
    // Both in room space.
    vec3 point;
    vec3 direction;
    // The brick, frame, blind and glass, premultiplied.
    vec4 front;
};

Entry enter() {
    Facade facade = facadeOf(max(side, 0));
    vec2 onFacade = ((worldPosition - facade.origin) * facade.frame).xy;
    Entry entry;
    entry.room = ivec3(floor(onFacade / CELL.xy), side);
    entry.point = vec3(mod(onFacade, CELL.xy), 0.0);
    entry.direction = normalize(worldPosition - eye) * facade.frame;
    // A corner room has its window in the front or the back.
    bool hasWindow = side % 2 == 0 || (entry.room.x > 0 && entry.room.x < facade.columns - 1);
    entry.front = facadeColor(entry.room, entry.point.xy, worldPosition, facade.frame[2], hasWindow);
    return entry;
}
