#version 450
#include "scene.glsl"

layout(location = 0) out vec3 world;

void main() {
    world = vec3((gl_VertexIndex & 1) - 0.5, 0.0, (gl_VertexIndex >> 1) - 0.5) * 200.0;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
