#version 450
// Step 1: one colour, and so no shape but the outline.
#include "scene.glsl"
#include "vertex.glsl"

layout(location = 0) out vec3 shaded;

void main() {
    vec3 world = position + offset;
    gl_Position = world_to_clip * vec4(world, 1.0);
    shaded = vertexColor.rgb * 0.6;
}
