// What every surface of the scene shares: its inputs, and its alpha.
#include "push.glsl"

layout(constant_id = 0) const bool SHOWS_DISTANCE = false;

layout(set = 0, binding = 0) uniform sampler2D lensTable;

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 paint;
layout(location = 4) in float axialDistance;

const float NEAREST = 0.11;
const float SIDE = 256.0;

float blurriness() {
    vec2 at = NEAREST / max(vec2(axialDistance, focus), NEAREST);
    return SHOWS_DISTANCE ? axialDistance / 2.0 : textureLod(lensTable, (at * (SIDE - 1.0) + 0.5) / SIDE, 0.0).r;
}
