#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) out vec2 vertexCoordinates;
layout(location = 1) out vec3 paint;
layout(location = 2) out vec3 surfaceNormal;
layout(location = 3) out vec3 toEye;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    surfaceNormal = mat3(model_to_world) * normal;
    toEye = eye - (model_to_world * vec4(position, 1.0)).xyz;
    vertexCoordinates = rampCoordinates(surfaceNormal, toEye);
    paint = vertexColor.rgb;
}
