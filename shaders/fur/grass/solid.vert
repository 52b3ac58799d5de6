#version 450
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) out vec3 light;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    light = vertexColor.rgb;
}
