#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec3 eyeNormal;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    eyeNormal = mat3(model_to_eye) * normal;
}
