#version 450
// Step 3: a highlight at each vertex. It is lost whenever it falls between vertices.
#include "scene.glsl"
#include "vertex.glsl"

layout(location = 0) out vec3 shaded;

void main() {
    vec3 world = position + offset;
    gl_Position = world_to_clip * vec4(world, 1.0);
    vec3 toLight = normalize(light - world);
    shaded = vertexColor.rgb * (ambient(normal) + lambert(normal, toLight));
    shaded += blinnPhong(normal, toLight, normalize(eye - world));
}
