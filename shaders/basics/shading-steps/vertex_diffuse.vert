#version 450
// Step 2: Lambert's law at each vertex.
#include "scene.glsl"
#include "vertex.glsl"

layout(location = 0) out vec3 shaded;

void main() {
    vec3 world = position + offset;
    gl_Position = world_to_clip * vec4(world, 1.0);
    vec3 toLight = normalize(light - world);
    shaded = vertexColor.rgb * (ambient(normal) + lambert(normal, toLight));
}
