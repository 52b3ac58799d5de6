#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;

void main() {
    // Depth bias does not apply to lines, so they are drawn a little towards the eye.
    gl_Position = world_to_clip * vec4(mix(position, eye, 0.0015), 1.0);
}
