#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;

void main() {
    gl_Position = world_to_light * vec4(position, 1.0);
}
