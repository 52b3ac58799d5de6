#version 450
#include "kit/transforms.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 worldPosition;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec2 coordinates;
layout(location = 3) out vec4 worldTangent;

// The panels are given in world space.
void main() {
    worldPosition = position;
    worldNormal = normal;
    coordinates = texCoord;
    worldTangent = tangent;
    gl_Position = model_to_clip * vec4(position, 1.0);
}
