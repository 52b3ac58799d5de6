#version 450
#include "kit/transforms.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec3 direction;

void main() {
    direction = position;
    gl_Position = model_to_clip * vec4(eye + 600.0 * position, 1.0);
}
