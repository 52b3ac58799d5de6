#version 450
// A vertex shader cannot see the winding, so each vertex brings its face's normal.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "materials.glsl"

layout(location = 5) in vec3 faceNormal;

layout(location = 0) out vec3 shaded;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 toEye = -(model_to_eye * vec4(position, 1.0)).xyz;
    // 1 in front and 0 behind, the same at all three corners: a blend stands in for a branch.
    float front = step(0.0, dot(mat3(model_to_eye) * faceNormal, toEye));
    shaded = shade(mix(BACK, FRONT, front), mat3(model_to_eye) * normal * (2.0 * front - 1.0));
}
