// The end of every vertex shader in the ring. The same shader draws the shadow map and the picture.
#include "kit/circus.glsl"

layout(constant_id = 0) const bool CASTS = false;

layout(location = 0) out vec3 worldPosition;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 tint;

void emit(vec3 place, vec3 facing, vec2 coordinates, vec3 color) {
    gl_Position = (CASTS ? world_to_light : world_to_clip) * vec4(place, 1.0);
    worldPosition = place;
    worldNormal = facing;
    uv = coordinates;
    tint = color;
}
