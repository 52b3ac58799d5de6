#version 450
// Light both sides, and leave the choice until later.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "materials.glsl"

layout(location = 0) out vec3 frontColor;
layout(location = 1) out vec3 backColor;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 eyeNormal = mat3(model_to_eye) * normal;
    frontColor = shade(FRONT, eyeNormal);
    backColor = shade(BACK, -eyeNormal);
}
