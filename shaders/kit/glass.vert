#version 450
#include "glass.glsl"
#include "kit/paint_vertex.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 color;

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec4 tint;

// Passes with different pipelines compare each other's depths.
invariant gl_Position;

void main() {
    vec4 clip = toClip(position);
    gl_Position = clip.z < 0.0 ? clip : vec4((snapToSubpixel(clip) / size * 2.0 - 1.0) * clip.w, clip.zw);
    surfaceNormal = mat3(model_to_world) * normal;
    tint = color;
    passModelCoordinates(texCoord);
}
