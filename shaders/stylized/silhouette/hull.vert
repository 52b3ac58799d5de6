#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) centroid out float facing;

void main() {
    vec4 swollen = vec4(position + normal * push, 1.0);
    gl_Position = model_to_clip * swollen;
    facing = dot(mat3(model_to_world) * normal, normalize(eye - (model_to_world * swollen).xyz));
}
