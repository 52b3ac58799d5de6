#version 450
// The normal is the mesh's own: a bumped one would lean into the flat depths around it, and be occluded by them.
#include "kit/scenery.glsl"
#include "art/daylight.glsl"

layout(location = 0) out vec4 eyeNormal;
layout(location = 1) out vec4 ambient;
layout(location = 2) out vec4 direct;

void main() {
    Surface surface = scenerySurface();
    eyeNormal = vec4(mat3(model_to_eye) * smoothNormal(), 1.0);
    ambient = vec4(roomLight(surface), 1.0);
    direct = vec4(sunlight(surface), 1.0);
}
