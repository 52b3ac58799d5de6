#version 450
// For both passes that draw only depth: the light's, and the eye's.
#include "scene.glsl"

layout(constant_id = 0) const bool FROM_LIGHT = true;

layout(location = 0) in vec3 position;

invariant gl_Position;

void main() {
    vec4 world = vec4(sagged(position), 1.0);
    if (FROM_LIGHT) {
        gl_Position = world_to_light * world;
    } else {
        gl_Position = world_to_clip * world;
    }
}
