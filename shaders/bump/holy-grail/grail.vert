#version 450
#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"
#include "push.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 eyeVector;
layout(location = 2) out vec3 lightVectors[LIGHTS];

// The key, a fill, a rim light, and the glow of the floor.
const vec3 DIRECTIONS[LIGHTS] = vec3[](vec3(-0.7, 0.3, 0.65), vec3(0.8, -0.2, 0.5), vec3(0.3, 0.9, -0.1), vec3(-0.3, -0.9, 0.2));

void main() {
    gl_Position = view == UNWRAPPED ? vec4(texCoord * 2.0 - 1.0, 0.5, 1.0) : model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    mat3 tangentToWorld = mat3(model_to_world) * meshPoint().frame;
    eyeVector = (eye - (model_to_world * vec4(position, 1.0)).xyz) * tangentToWorld;
    for (int i = 0; i < LIGHTS; i++) {
        lightVectors[i] = DIRECTIONS[i] * tangentToWorld;
    }
    passModelCoordinates(texCoord);
}
