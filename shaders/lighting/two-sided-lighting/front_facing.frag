#version 450
// The rasteriser knows the side, so light here, with the normal turned towards it.
#include "lib/color.glsl"
#include "materials.glsl"

layout(location = 0) in vec3 eyeNormal;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(gl_FrontFacing ? eyeNormal : -eyeNormal);
    color = vec4(tonemap(shade(gl_FrontFacing ? FRONT : BACK, normal)), 1.0);
}
