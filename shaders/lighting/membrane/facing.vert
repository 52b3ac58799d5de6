#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out float facing;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    facing = dot(mat3(model_to_world) * normal, normalize(eye - (model_to_world * vec4(position, 1.0)).xyz));
}
