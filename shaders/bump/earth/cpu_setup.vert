#version 450
// Stage 2: the CPU has turned both vectors into tangent space.
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 5) in vec3 lightFromCpu;
layout(location = 6) in vec3 eyeFromCpu;

layout(location = 0) out vec3 lightVector;
layout(location = 1) out vec3 eyeVector;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 halfVector;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    lightVector = lightFromCpu;
    eyeVector = eyeFromCpu;
    halfVector = normalize(lightVector + eyeVector);
}
