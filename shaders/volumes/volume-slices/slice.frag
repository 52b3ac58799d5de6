#version 450
#include "kit/volume.glsl"
#include "stack.glsl"

layout(set = 1, binding = 0) uniform sampler2DArray slices;

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 uvAndLayer;
layout(location = 0) out vec4 color;

void main() {
    vec4 voxel = textureLod(slices, uvAndLayer, 0.0);
    // Most of a slice is empty, and need not be blended.
    if (voxel.a <= threshold) {
        discard;
    }
    // A slanting ray goes farther between slices. Without this, the picture would jump when the stack changes.
    vec3 toEye = normalize(eye - point);
    float span = 2.0 * half_size[axis] / float(slice_count) / max(abs(toEye[axis]), 1e-3);
    color = classify(voxel, point, span, normalize(toEye + to_light));
}
