#version 450
#include "style.glsl"

layout(location = 0) in vec3 position;

layout(location = 0) out vec4 diffuseAndAlpha;
layout(location = 1) out vec3 alignment;

void main() {
    gl_Position = world_to_clip * model_to_world * vec4(position, 1.0);
    diffuseAndAlpha = vec4(0.06 * diffuse_color, 1.0);
    alignment = vec3(0.0);
}
