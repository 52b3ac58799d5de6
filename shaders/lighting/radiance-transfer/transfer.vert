#version 450
// The integral of a product of two functions is the dot product of their coefficients.
#include "sky.glsl"

layout(set = 2, binding = 1) readonly buffer Baked { vec4 transfer[]; };

void main() {
    light = vec3(0.0);
    for (uint index = 0; index < bands * bands; index++) {
        light += sky[index].rgb * transfer[gl_VertexIndex * COUNT + index].rgb;
    }
    gl_Position = placeScenery();
}
