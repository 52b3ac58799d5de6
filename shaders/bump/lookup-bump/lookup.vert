#version 450
// The normals are in object space, so the lights go there too. No tangent is needed, nor even a normal.
#include "kit/transforms.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 texCoord;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 lightVectors[2];
layout(location = 3) out vec3 halfVectors[2];

const vec3 DIRECTIONS[2] = vec3[](KEY_DIRECTION, vec3(0.9, 0.3, 0.3162));

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    vec3 toEye = normalize(eye - (model_to_world * vec4(position, 1.0)).xyz);
    for (int i = 0; i < 2; i++) {
        lightVectors[i] = DIRECTIONS[i] * mat3(model_to_world);
        halfVectors[i] = normalize(DIRECTIONS[i] + toEye) * mat3(model_to_world);
    }
}
