#version 450
// The vector to a light is linear in position, so it interpolates exactly. Its length does not.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "falloff.glsl"

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 vertexFalloffs;
layout(location = 2) out vec3 offsets[3];

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    // In the surface's own axes the length is the same, and the normal map can use the vector too.
    mat3 axes = mat3(tangent.xyz, cross(normal, tangent.xyz) * tangent.w, normal);
    for (int i = 0; i < 3; i++) {
        offsets[i] = (lights[i].xyz - position) * axes / radius;
        vertexFalloffs[i] = falloff(offsets[i]);
    }
}
