#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec2 ground;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    ground = position.xz;
}
